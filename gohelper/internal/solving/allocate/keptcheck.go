package allocate

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// checkKept returns, for each kept vehicle, the first call that it cannot make whatever the others do.
func checkKept(net *supply.Net) (faults []KeptFault) {
	if !net.Has(problem.KeptStops) {
		return nil
	}
	free := supply.NewNet(net.Without(problem.KeptStops))
	visited := map[int]bool{}
	for v, vehicle := range net.Vehicles {
		if vehicle.Kept == nil || len(vehicle.Kept.Calls) == 0 {
			continue
		}
		r := keptRoute{free, free.FleetOf(v), vehicle.Kept.Calls, make([]float64, len(net.Cargo)), visited}
		copy(r.aboard, net.OutsetOf(v).Load)
		if call, cause := r.firstFault(); cause != "" {
			faults = append(faults, KeptFault{v, call, cause})
		}
	}
	return faults
}

// checkKeptInTime is checkKept for the hard ends and the ways that close, of which a net knows nothing.
func checkKeptInTime(p *problem.Problem) (faults []KeptFault) {
	for v, vehicle := range p.Vehicles {
		if vehicle.Kept == nil || len(vehicle.Kept.Calls) == 0 {
			continue
		}
		driver, calls := itinerary.NewDriver(p, v), roundtrip.Timed(p, nil, vehicle.Kept.Calls, 0)
		makes := func(count int) bool {
			_, found := driver.Drive(driver.Outset(), calls[:count], count == len(calls))
			return found
		}
		if makes(len(calls)) {
			continue
		}
		call := sort.Search(len(calls)-1, func(i int) bool { return !makes(i + 1) })
		faults = append(faults, KeptFault{v, call, fmt.Sprintf(
			"It cannot work at %s and get away before a site or a way closes, or it must stop.", p.Sites[calls[call].Site].ID)})
	}
	return faults
}

// keptRoute is a vehicle's calls while they are checked.
type keptRoute struct {
	*supply.Net
	fleet   *roundtrip.Fleet
	calls   []problem.Call
	aboard  []float64
	visited map[int]bool // the sites at which any kept vehicle calls
}

func (r *keptRoute) firstFault() (call int, cause string) {
	for i := range r.calls {
		if cause := cmp.Or(r.faultOfSite(i), r.faultOfLoad(r.calls[i])); cause != "" {
			return i, cause
		}
	}
	last := len(r.calls) - 1
	if slices.Max(r.aboard) > leftOver {
		return last, fmt.Sprintf("It still has cargo aboard after %s.", r.Sites[r.calls[last].Site].ID)
	}
	if r.fleet.Begins(r.calls, false) {
		return 0, ""
	}
	call = sort.Search(last, func(i int) bool { return !r.fleet.Makes(r.calls[:i+1]) })
	return call, fmt.Sprintf("It has not the hours or the fuel to work at %s and get away.", r.Sites[r.calls[call].Site].ID)
}

func (r *keptRoute) faultOfSite(index int) string {
	call, from := r.calls[index], r.fleet.Start.Site
	if index > 0 {
		from = r.calls[index-1].Site
	}
	site, times := &r.Sites[call.Site], r.fleet.Kind.Times
	visitsAgain := site.Simultaneous && !call.Fetches && r.visited[call.Site] && (index == 0 || from != call.Site)
	r.visited[call.Site] = r.visited[call.Site] || !call.Fetches
	switch {
	case r.fleet.BarredBy(call.Site) != nil:
		cause, _ := problem.NotAdmitted(site.ID, r.fleet.Kind.ID)
		return cause
	case !times.Has(from, call.Site):
		return fmt.Sprintf("It has no way from %s to %s.", r.Sites[from].ID, site.ID)
	case index == len(r.calls)-1 && r.fleet.GoesHome && !times.Has(call.Site, r.fleet.Depot):
		return fmt.Sprintf("It has no way home from %s.", site.ID)
	case visitsAgain:
		return fmt.Sprintf("%s takes a single visit, and this would be its second.", site.ID)
	}
	return ""
}

func (r *keptRoute) faultOfLoad(call problem.Call) string {
	site, hold := &r.Sites[call.Site], r.EmptyHold(r.fleet.Kind)
	for cargo, load := range call.Load {
		id := r.Cargo[cargo].ID
		r.aboard[cargo] += load
		switch {
		case load != 0 && !r.fleet.Carries(cargo):
			return fmt.Sprintf("It does not carry the %s that it moves at %s.", id, site.ID)
		case r.aboard[cargo] < -leftOver:
			return fmt.Sprintf("It unloads more %s at %s than it has aboard.", id, site.ID)
		case load < 0 && site.Kind == problem.Port && !r.Transfers(call.Site, cargo):
			return fmt.Sprintf("%s does not allow %s.", site.ID, id)
		case r.aboard[cargo] > leftOver && hold.Refuses(cargo):
			return fmt.Sprintf("After %s it holds %s and a cargo that is kept apart from it.", site.ID, id)
		}
		hold.Stow(cargo, r.aboard[cargo]-leftOver)
	}
	if !hold.Fits() {
		return fmt.Sprintf("Its load after %s is too heavy or too large for it.", site.ID)
	}
	return ""
}
