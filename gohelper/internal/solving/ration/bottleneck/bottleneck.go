// Package bottleneck says what holds a plan's rations down. It goes by what the plan uses up, and so proves nothing:
// whatif tries the remedies.
package bottleneck

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/shortage"
)

// The kinds of limit, as plan.json has them.
const (
	vehicles    = "vehicles"
	berths      = "berths"
	storage     = "storage"
	stock       = "stock"
	distance    = "distance"
	hours       = "hours"
	unreachable = "unreachable"
)

const rounding = 1e-6

// Find returns the limits of each daily cargo of which a node is short, the main one first. The problem has all demand.
func Find(p *problem.Problem, pl plan.Plan, unserved []plan.Unserved, names shortage.Names) (limits []planfile.RationLimit) {
	if !p.Has(problem.DailyNeeds) {
		return nil
	}
	rations := plan.Rations(p, pl)
	slices.SortStableFunc(rations, func(a, b plan.Ration) int { return cmp.Compare(a.Share(), b.Share()) })
	for cargo := range p.Cargo {
		f := finder{p: p, pl: pl, names: names, cargo: cargo, now: pl.Past.Now()}
		f.findCutOff(unserved)
		for _, r := range rations {
			if r.Cargo == cargo && r.Share() < 1-rounding && !f.isCutOff[r.Site] {
				f.short = append(f.short, r)
			}
		}
		if len(f.short) > 0 {
			f.explain()
		}
		limits = append(limits, f.limits...)
	}
	return limits
}

// finder looks at one cargo.
type finder struct {
	p     *problem.Problem
	pl    plan.Plan
	names shortage.Names
	cargo int
	now   float64

	isCutOff map[int]bool
	short    []plan.Ration // of the other nodes, the worst off first
	limits   []planfile.RationLimit
}

const noSite = -1

func (f *finder) add(kind string, site int, message, remedy string) {
	limit := planfile.RationLimit{Cargo: f.p.Cargo[f.cargo].ID, Kind: kind, Message: message, Remedy: remedy}
	if site != noSite {
		limit.Site = f.p.Sites[site].ID
	}
	f.limits = append(f.limits, limit)
}

func (f *finder) site(site int) string { return f.names.Site(f.p.Sites[site].ID) }

func (f *finder) cargoName() string { return f.names.Cargo(f.p.Cargo[f.cargo].ID) }

func (f *finder) measure(quantity float64) string {
	return f.names.Measure(f.p.Cargo[f.cargo].ID, quantity)
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*min(share, 1)) }

// findCutOff names the first of the nodes that neither more stock nor more time would help.
func (f *finder) findCutOff(unserved []plan.Unserved) {
	f.isCutOff = map[int]bool{}
	var first *plan.Unserved
	for i, u := range unserved {
		if u.Cargo == f.cargo && f.p.Cargo[f.cargo].Daily && !slices.Contains([]plan.Reason{plan.NoStock, plan.Time, plan.SingleVisit}, u.Reason) {
			f.isCutOff[u.Site], first = true, cmp.Or(first, &unserved[i])
		}
	}
	if first == nil {
		return
	}
	who := f.site(first.Site)
	if len(f.isCutOff) > 1 {
		who = fmt.Sprintf("%s and %d more", who, len(f.isCutOff)-1)
	}
	f.add(unreachable, first.Site, fmt.Sprintf("No %s can be brought to %s. %s", f.cargoName(), who, first.Cause), first.Remedy)
}

func (f *finder) explain() {
	before := len(f.limits)
	isOwn := f.findOwn(&f.short[0])
	if isOwn && len(f.short) == 1 {
		return
	}
	isAllGone, emptied := f.findStock()
	if isAllGone {
		return
	}
	first := len(f.limits)
	berthUse := f.findBerths()
	second := len(f.limits)
	if vehicleUse := f.findVehicles(); vehicleUse > 0 {
		if vehicleUse > berthUse {
			f.limits = slices.Concat(f.limits[:first], f.limits[second:], f.limits[first:second])
		}
		f.findFarNode()
		f.findSmallTanks()
	}
	if len(f.limits) == before && (emptied == noSite || lacksOnlyBeforeFirstDrop(&f.short[0])) {
		f.findLastResort(&f.short[0])
	}
	if emptied != noSite {
		f.add(stock, emptied, fmt.Sprintf("%s runs out of %s.", f.site(emptied), f.cargoName()), "Provide more there. The rest of the stock lies elsewhere.")
	}
}

// findOwn reports whether a node would be short whatever the others got.
func (f *finder) findOwn(r *plan.Ration) bool {
	node, name := &f.p.Sites[r.Site], f.site(r.Site)
	switch {
	case node.Simultaneous:
		f.add(storage, r.Site, fmt.Sprintf("%s takes a single visit in all the days.", name), `Allow several visits: set its "split" to true.`)
	case r.Need.Room < 1 && !f.p.Continuous:
		f.add(storage, r.Site, fmt.Sprintf("%s has no room for one whole unit of %s.", name, f.cargoName()), `Raise its "keeps", or use a smaller unit.`)
	case node.Closes.Set && float64(f.p.Days-f.p.DayOf(node.Closes.Minute))*r.Need.PerDay > r.Need.Room:
		f.add(hours, r.Site, fmt.Sprintf("%s closes at %s, and can store only %s for the days after.", name, f.names.Moment(node.Closes.Minute), f.measure(r.Need.Room)),
			`Give it more storage ("keeps"), or correct its "closes".`)
	case f.p.DayOf(node.Opens) > int(r.Need.Held/r.Need.PerDay) && lacksOnlyBeforeFirstDrop(r):
		f.add(hours, r.Site, fmt.Sprintf("%s opens only at %s.", name, f.names.Moment(node.Opens)), `Correct its "opens", or give what it holds as "days_left".`)
	default:
		return false
	}
	return true
}

func firstDrop(r *plan.Ration) int {
	return slices.IndexFunc(r.Days, func(day plan.RationDay) bool { return day.Brought > 0 })
}

func lacksOnlyBeforeFirstDrop(r *plan.Ration) bool {
	first := firstDrop(r)
	return first > 0 && !slices.ContainsFunc(r.Days[first:], func(day plan.RationDay) bool { return day.Used < r.Need.PerDay-rounding })
}

// findStock reports whether all the stock is gone. If not, it returns the largest warehouse that runs out, or noSite.
func (f *finder) findStock() (isAllGone bool, emptied int) {
	const nearly = 0.001
	total, left, emptied := 0.0, 0.0, noSite
	for site, taken := range plan.Moved(f.p, f.pl.Routes, math.Inf(1)) {
		if had := f.p.Sites[site].Quantity[f.cargo]; f.p.Sites[site].Kind == problem.Warehouse && had > 0 {
			total, left = total+had, left+had-taken[f.cargo]
			if had-taken[f.cargo] <= nearly*had && (emptied == noSite || had > f.p.Sites[emptied].Quantity[f.cargo]) {
				emptied = site
			}
		}
	}
	lacking := 0.0
	for _, r := range f.short {
		lacking += (1 - r.Share()) * r.Need.PerDay * float64(f.p.Days)
	}
	if left > nearly*total || left >= lacking {
		return false, emptied
	}
	f.add(stock, noSite, fmt.Sprintf("The stock runs out: the warehouses have %s in all.", f.measure(total)),
		fmt.Sprintf("Provide %s more.", f.measure(math.Ceil(lacking-left-rounding))))
	return true, noSite
}

// findSmallTanks speaks of storage where most visits to the worst-off node fill it up.
func (f *finder) findSmallTanks() {
	if r := &f.short[0]; isOftenFull(r) {
		f.addStorage(r)
	}
}

func isOftenFull(r *plan.Ration) bool {
	visits, full := 0, 0
	for _, day := range r.Days {
		if day.Brought > 0 {
			visits++
		}
		if day.Brought > 0 && day.Held > min(0.98*r.Need.Room, r.Need.Room-1) {
			full++
		}
	}
	return 2*full >= visits && full > 0
}

func (f *finder) addStorage(r *plan.Ration) {
	f.add(storage, r.Site, fmt.Sprintf("%s can store only %s, and runs out between visits.", f.site(r.Site), f.measure(r.Need.Room)),
		`Give it more storage ("keeps"), so that each visit can bring more.`)
}

// findLastResort speaks of the worst-off node where nothing is used up.
func (f *finder) findLastResort(r *plan.Ration) {
	switch name := f.site(r.Site); {
	case lacksOnlyBeforeFirstDrop(r):
		f.add(distance, r.Site, fmt.Sprintf("The first %s gets to %s only on day %d.", f.cargoName(), name, firstDrop(r)+1),
			`Provide stock or a vehicle nearer to it, or give what it holds as "days_left".`)
	case isOftenFull(r):
		f.addStorage(r)
	default:
		f.add(hours, r.Site, fmt.Sprintf("The vehicles have time left, but no further trip to %s was found that fits their hours and the open sites and ways.", name),
			"Add a vehicle or lengthen the hours, and check when the sites and ways that it needs are open.")
	}
}
