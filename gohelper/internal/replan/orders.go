package replan

import (
	"iter"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// orders is what one crew was to do from the moment on, and what it is to do now.
type orders struct {
	earlier, route planfile.Route
	was, is        []planfile.Stop // the stops with cargo
	first          int             // the index in route of the first stop that is not fixed
}

// crewChanges goes by ids, since a vehicle, or a site that it was to call at, may be gone.
func (s *Situation) crewChanges(d *planfile.Document, halted []planfile.Halted) []planfile.CrewChange {
	var refs []planfile.VehicleRef
	all := map[string]*orders{}
	of := func(ref planfile.VehicleRef) *orders {
		if all[ref.Vehicle] == nil {
			refs, all[ref.Vehicle] = append(refs, ref), &orders{}
		}
		return all[ref.Vehicle]
	}
	for v := range s.earlier {
		o := of(s.ref(v))
		if o.first = s.begun(&s.earlier[v]); o.first > 0 && s.earlier[v].Stops[o.first-1].CollectsAt(s.Today, s.At) {
			o.first--
		}
	}
	for _, r := range s.Earlier.Routes {
		o := of(s.refOf(r))
		o.earlier, o.was = r, cargoStops(r.Stops[min(o.first, len(r.Stops)):])
	}
	for _, r := range d.Routes {
		o := of(s.refOf(r))
		o.route, o.is = r, cargoStops(r.Stops[min(o.first, len(r.Stops)):])
	}
	changes := []planfile.CrewChange{}
	for _, ref := range refs {
		var halt *planfile.Halted
		if i := slices.IndexFunc(halted, func(h planfile.Halted) bool { return h.Vehicle == ref.Vehicle }); i >= 0 {
			halt = &halted[i]
		}
		o := all[ref.Vehicle]
		if change := s.changeOf(o, halt); change != "" {
			changes = append(changes, planfile.CrewChange{VehicleRef: ref, Change: change, Message: ref.VehicleName + ": " + s.message(o, change, halt)})
		}
	}
	return changes
}

// cargoStops returns the stops that move cargo, with those that follow each other at one site as one.
func cargoStops(stops []planfile.Stop) (joined []planfile.Stop) {
	for _, stop := range stops {
		n := len(joined)
		switch {
		case len(stop.Load) == 0 || stop.Mark == string(plan.Lost):
		case n > 0 && joined[n-1].Site == stop.Site && joined[n-1].Mark == stop.Mark && !undoes(stop, joined[n-1]):
			for cargo, load := range stop.Load {
				joined[n-1].Load[cargo] += load
			}
			joined[n-1].Finish = stop.Finish
		default:
			stop.Load = maps.Clone(stop.Load)
			joined = append(joined, stop)
		}
	}
	return joined
}

func undoes(stop, before planfile.Stop) bool {
	for cargo, load := range stop.Load {
		if load*before.Load[cargo] < 0 {
			return true
		}
	}
	return false
}

func sameCargo(a, b planfile.Stop) bool {
	return a.Site == b.Site && maps.EqualFunc(a.Load, b.Load, func(x, y float64) bool { return math.Abs(x-y) < 10*negligible })
}

// turnsBack returns the stop to which the crew has to turn back now, or nil.
func (o *orders) turnsBack() *planfile.Stop {
	isTurn := func(stops []planfile.Stop) bool {
		return o.first < len(stops) && stops[o.first].Mark == string(plan.TurnedBack)
	}
	if isTurn(o.route.Stops) && !isTurn(o.earlier.Stops) {
		return &o.route.Stops[o.first]
	}
	return nil
}

// changeOf returns nothing for a crew that can go on with the sheet that it has.
func (s *Situation) changeOf(o *orders, halt *planfile.Halted) string {
	isOut := halt != nil && halt.Ending == string(plan.OutOfService)
	switch {
	case isOut && (halt.Since < s.At || o.earlier.Ending == halt.Ending):
		return ""
	case isOut, halt != nil && o.route.Ending != o.earlier.Ending && len(o.is) == 0:
		return planfile.Halts
	case len(o.was) == 0 && len(o.is) > 0:
		return planfile.CalledOut
	case len(o.was) > 0 && len(o.is) == 0:
		return planfile.StoodDown
	case !slices.EqualFunc(o.was, o.is, sameCargo) || o.turnsBack() != nil || o.route.Ending != o.earlier.Ending:
		return planfile.Redirected
	}
	sameTime := func(a, b planfile.Stop) bool { return math.Abs(a.Finish-b.Finish) < noticeable }
	if !slices.EqualFunc(o.was, o.is, sameTime) || math.Abs(o.route.Duration-o.earlier.Duration) >= noticeable ||
		!slices.Equal(s.pauses(o.earlier), s.pauses(o.route)) || len(s.otherWays(o)) > 0 {
		return planfile.Retimed
	}
	return ""
}

// otherWays returns the sites to which a leg that the crew still has takes another time than it did. However small the
// difference, the way on its old sheet may lead into a flood.
func (s *Situation) otherWays(o *orders) (names []string) {
	earlier := maps.Collect(s.legsAhead(o.earlier))
	for pair, minutes := range s.legsAhead(o.route) {
		was, found := earlier[pair]
		if name := s.Names.Site(pair[1]); found && math.Abs(was-minutes) > 0.01 && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// legsAhead yields the ends and the minutes of the legs that are not over.
func (s *Situation) legsAhead(r planfile.Route) iter.Seq2[[2]string, float64] {
	return func(yield func([2]string, float64) bool) {
		from := planfile.Stop{Site: r.Depot, Depart: r.Start}
		for _, to := range append(slices.Clip(r.Stops), planfile.Stop{Site: r.Depot, Arrive: r.Duration}) {
			isLeg := to.Arrive >= s.At && to.Arrive > from.Depart && to.Mark != string(plan.TurnedBack)
			if isLeg && !yield([2]string{from.Site, to.Site}, to.Arrive-to.Delay-from.Depart) {
				return
			}
			from = to
		}
	}
}

// pauses returns the sites at which a route has yet to sleep or refuel.
func (s *Situation) pauses(r planfile.Route) (sites []string) {
	for _, stop := range r.Stops {
		if stop.OffHours && stop.Depart > s.At || stop.Refuel && stop.Begin >= s.At {
			sites = append(sites, stop.Site)
		}
	}
	return slices.Compact(sites)
}
