package plan

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/problem"
)

// Fault is a broken rule.
type Fault struct {
	Rule    int
	Message string
}

func (f Fault) String() string { return fmt.Sprintf("rule %d: %s", f.Rule, f.Message) }

// What the verifier forgives as rounding.
const (
	timeSlack     = 1e-5
	durationSlack = 1e-3
	quantitySlack = 1e-5
	limitSlack    = 1e-4
)

// Verify returns every rule that a plan breaks. Nodes must get exactly p's quantities.
func Verify(p *problem.Problem, pl Plan) []Fault {
	v := verifier{p: p}
	used := map[int]bool{}
	for _, r := range pl.Routes {
		if r.Vehicle < 0 || r.Vehicle >= len(p.Vehicles) {
			return []Fault{{1, "a route belongs to no vehicle"}}
		}
		if used[r.Vehicle] {
			v.fail(1, "%s has more than one route", vehicleName(p, r.Vehicle))
		}
		used[r.Vehicle] = true
		v.checkTimes(r)
		v.checkLoads(r)
	}
	v.checkSites(pl)
	return append(v.faults, verifyPorts(p, pl)...)
}

type verifier struct {
	p      *problem.Problem
	faults []Fault
}

func (v *verifier) fail(rule int, format string, args ...any) {
	v.faults = append(v.faults, Fault{rule, fmt.Sprintf(format, args...)})
}

func (v *verifier) failAt(rule int, r Route, index int, format string, args ...any) {
	v.fail(rule, "%s, stop %d at %s: %s", vehicleName(v.p, r.Vehicle), index+1,
		v.p.Sites[r.Stops[index].Site].ID, fmt.Sprintf(format, args...))
}

// near is false for NaN, so that a NaN is a fault.
func near(a, b, slack float64) bool { return math.Abs(a-b) <= slack }

func (v *verifier) checkTimes(r Route) {
	for i, s := range r.Stops {
		if v.p.Sites[s.Site].Kind == problem.Depot {
			v.failAt(1, r, i, "a depot is never a stop")
		}
		if due := arrival(v.p, r, i); math.IsInf(due, 1) {
			v.failAt(2, r, i, "the vehicle has no way there from the site before")
		} else if !near(s.Arrive, due, timeSlack) {
			v.failAt(2, r, i, "arrives at %.6f, but the travel time gives %.6f", s.Arrive, due)
		}
		if done := s.Arrive + Handling(v.p, r.Vehicle, s); !near(max(s.Depart, done), s.Depart, timeSlack) {
			v.failAt(3, r, i, "leaves at %.6f, but handling takes until %.6f", s.Depart, done)
		}
	}
	if due := duration(v.p, r); math.IsInf(due, 1) {
		v.fail(2, "%s has no way back to its depot", vehicleName(v.p, r.Vehicle))
	} else if !near(r.Duration, due, durationSlack) {
		v.fail(11, "%s has duration %.3f, but its route ends at %.3f", vehicleName(v.p, r.Vehicle), r.Duration, due)
	}
}

func (v *verifier) checkLoads(r Route) {
	kind := v.p.TypeOf(r.Vehicle)
	aboard := make([]float64, len(v.p.Cargo))
	for i, s := range r.Stops {
		weight, volume := 0.0, 0.0
		for c, cargo := range v.p.Cargo {
			aboard[c] += s.Load[c]
			weight += aboard[c] * cargo.Weight
			volume += aboard[c] * cargo.Volume
			if s.Load[c] != 0 {
				v.checkMove(r, i, c)
			}
			if s.Load[c] < 0 && aboard[c] < -quantitySlack {
				v.failAt(5, r, i, "unloads %g more %s than is aboard", -aboard[c], cargo.ID)
			}
		}
		if weight > kind.MaxWeight+limitSlack {
			v.failAt(5, r, i, "the load weighs %g, above the limit of %g", weight, kind.MaxWeight)
		}
		if volume > kind.MaxVolume+limitSlack {
			v.failAt(5, r, i, "the load has volume %g, above the limit of %g", volume, kind.MaxVolume)
		}
	}
	for c, left := range aboard {
		if left > quantitySlack {
			v.fail(5, "%s ends with %g %s aboard", vehicleName(v.p, r.Vehicle), left, v.p.Cargo[c].ID)
		}
	}
}

// checkMove judges one cargo's loading or unloading at one stop.
func (v *verifier) checkMove(r Route, index, c int) {
	cargo, site, load := v.p.Cargo[c], &v.p.Sites[r.Stops[index].Site], r.Stops[index].Load[c]
	if !v.p.TypeOf(r.Vehicle).Carries(c) {
		v.failAt(4, r, index, "this vehicle type does not carry %s", cargo.ID)
	}
	if !v.p.Continuous && load != math.Round(load) {
		v.failAt(4, r, index, "moves %g %s, but units are whole", math.Abs(load), cargo.ID)
	}
	if site.Kind == problem.Port {
		if site.Quantity[c] <= 0 {
			v.failAt(9, r, index, "the port does not allow %s", cargo.ID)
		}
		return
	}
	source, sink := cargo.StoreKind(), problem.Node
	if cargo.Pickup {
		source, sink = sink, source
	}
	if load > 0 && site.Kind != source {
		v.failAt(6, r, index, "%s cannot be loaded at a %s", cargo.ID, site.Kind)
	}
	if load < 0 && site.Kind != sink {
		v.failAt(6, r, index, "%s cannot be unloaded at a %s", cargo.ID, site.Kind)
	}
}

func (v *verifier) checkSites(pl Plan) {
	cargoes := len(v.p.Cargo)
	visits, loaded := make([]int, len(v.p.Sites)), make([]float64, len(v.p.Sites)*cargoes)
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			visits[s.Site]++
			for c, load := range s.Load {
				loaded[s.Site*cargoes+c] += load
			}
		}
	}
	for i, site := range v.p.Sites {
		if site.Simultaneous && visits[i] > 1 {
			v.fail(8, "%s takes a single visit, but gets %d", site.ID, visits[i])
		}
		for c, cargo := range v.p.Cargo {
			moved := math.Abs(loaded[i*cargoes+c])
			switch {
			case site.Kind == problem.Node && !near(moved, site.Quantity[c], quantitySlack):
				v.fail(7, "%s is served %g %s instead of %g", site.ID, moved, cargo.ID, site.Quantity[c])
			case site.Kind == problem.Port && !near(moved, 0, quantitySlack):
				v.fail(9, "%s does not end empty: deposits and collections of %s differ by %g", site.ID, cargo.ID, moved)
			case site.Kind == cargo.StoreKind() && moved > site.Quantity[c]+quantitySlack:
				v.fail(6, "%s handles %g %s, above its %g", site.ID, moved, cargo.ID, site.Quantity[c])
			}
		}
	}
}

// verifyPorts checks rule 10. It adds up the transfers afresh at every corner, and so
// does not share the scheduler's arithmetic.
func verifyPorts(p *problem.Problem, pl Plan) []Fault {
	cargoes := len(p.Cargo)
	transfers := make([][]Transfer, len(p.Sites)*cargoes)
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for c, load := range s.Load {
				if load != 0 && p.Sites[s.Site].Kind == problem.Port {
					perUnit := max(p.TypeOf(r.Vehicle).Handling[c], 0)
					at := s.Site*cargoes + c
					transfers[at] = append(transfers[at], NewTransfer(load, perUnit, s.Arrive-timeSlack/2, s.Depart))
				}
			}
		}
	}
	v := verifier{p: p}
	for at, list := range transfers {
		if worst := lowestStock(list); worst.Quantity < -limitSlack {
			v.fail(10, "%s is %.4g %s short at minute %.3f: it is collected before it has arrived",
				p.Sites[at/cargoes].ID, -worst.Quantity, p.Cargo[at%cargoes].ID, worst.Time)
		}
	}
	return v.faults
}

// lowestStock looks where the stock can turn upwards: as a deposit starts, or a collection ends.
func lowestStock(transfers []Transfer) StockPoint {
	var lowest StockPoint
	for _, corner := range transfers {
		at := StockPoint{Time: corner.Start}
		if corner.Quantity < 0 {
			at.Time = corner.End
		}
		for _, t := range transfers {
			switch {
			case t.Quantity > 0 && at.Time <= t.Start:
			case at.Time >= t.End:
				at.Quantity += t.Quantity
			case at.Time > t.Start:
				at.Quantity += t.Quantity * (at.Time - t.Start) / (t.End - t.Start)
			}
		}
		if at.Quantity < lowest.Quantity {
			lowest = at
		}
	}
	return lowest
}
