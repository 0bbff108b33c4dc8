package replan

import (
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// resolveEarlier puts the earlier plan into today's indices. What the scenario no longer has may be dropped from
// the future, but not from the past.
func (s *Situation) resolveEarlier() {
	file := s.log.File(s.PlanFile)
	if c := s.Earlier.Continuation; c != nil && s.At < c.At {
		file.Faultf("this plan is fixed until %s, from when it was continued; give a later --at or, to go back to %s, "+
			"the plan that it continues", s.Time(c.At), s.Time(s.At))
		return
	}
	k := s.knownIDs()
	if !s.checkTimesGiven(file) || !k.checkSameScenario(file, s.Earlier) {
		return
	}
	known := *s.Earlier
	known.Routes = nil
	for _, r := range s.Earlier.Routes {
		if len(r.Stops) > 0 && s.keepKnown(file.Feature(r.Label()), &r, k) {
			known.Routes = append(known.Routes, r)
		}
	}
	if s.log.Faults() > 0 && s.Earlier.Scenario != s.Name {
		file.Faultf("this may be a plan of another scenario: it was made for %q, not %q", s.Earlier.Scenario, s.Name)
	}
	pl, _ := known.Plan(s.Today) // every id is known by now, or there is a fault
	s.earlier = make([]plan.Route, len(s.Today.Vehicles))
	for _, r := range pl.Routes {
		if len(s.earlier[r.Vehicle].Stops) > 0 {
			file.Faultf("%s has more than one route; give the plan.json that solve or replan wrote", s.ref(r.Vehicle).Vehicle)
		}
		s.earlier[r.Vehicle] = r
	}
	for v := range s.earlier {
		s.earlier[v].Vehicle = v
	}
}

func (s *Situation) checkTimesGiven(file logbook.Place) bool {
	for _, r := range s.Earlier.Routes {
		times := []float64{zeroIfNaN(r.Start)}
		for _, stop := range r.Stops {
			times = append(times, stop.Arrive, stop.Begin, stop.Finish, stop.Depart)
		}
		times = append(times, r.Duration)
		for i := 1; i < len(times) && len(r.Stops) > 0; i++ {
			if !(times[i] >= times[i-1]-1e-3) {
				file.Feature(r.Label()).Faultf("its times are missing or out of order, so there is no telling where it is; " +
					"give the plan.json that solve or replan wrote, or mend this one until verify approves it")
				return false
			}
		}
	}
	return true
}

func zeroIfNaN(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// knownIDs are those of today's scenario. Vehicles go by their labels.
type knownIDs struct{ sites, cargo, vehicles map[string]bool }

func (s *Situation) knownIDs() knownIDs {
	k := knownIDs{map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, site := range s.Today.Sites {
		k.sites[site.ID] = true
	}
	for _, cargo := range s.Today.Cargo {
		k.cargo[cargo.ID] = true
	}
	for v := range s.Today.Vehicles {
		k.vehicles[s.ref(v).Vehicle] = true
	}
	return k
}

// checkSameScenario spares the user a fault for every stop of a plan that has nothing to do with the scenario.
func (k knownIDs) checkSameScenario(file logbook.Place, d *planfile.Document) bool {
	stops, known := 0, 0
	for _, r := range d.Routes {
		for _, stop := range r.Stops {
			if stops++; k.sites[stop.Site] && k.sites[r.Depot] {
				known++
			}
		}
	}
	if 4*known < stops {
		file.Faultf("this seems to be a plan of another scenario, %q: this one has the depot and site of only %d of its %d stops. "+
			"Give the scenario that it was made from, brought up to date, with the sites that were served still in it", d.Scenario, known, stops)
	}
	return 4*known >= stops
}

// keepKnown drops from a route's future what the scenario no longer has, and reports whether its vehicle is still there.
func (s *Situation) keepKnown(place logbook.Place, r *planfile.Route, k knownIDs) bool {
	if !k.vehicles[r.Label()] {
		if !(r.Start >= s.At) && s.At > 0 {
			place.Faultf("this vehicle has set out, but the scenario no longer has it; put it back, " +
				"and report it as out of service in the status table")
		}
		return false
	}
	planned, from := r.Stops, planfile.Stop{Site: r.Depot, Depart: zeroIfNaN(r.Start)}
	r.Stops = nil
	for _, stop := range planned {
		stop.Load = maps.Clone(stop.Load)
		for _, id := range slices.Sorted(maps.Keys(stop.Load)) {
			if !k.cargo[id] {
				if delete(stop.Load, id); stop.Begin < s.At {
					place.Faultf("it has moved %q, but the scenario no longer has that cargo; put it back, with no needs if none is wanted", id)
				}
			}
		}
		switch {
		case k.sites[stop.Site]:
			r.Stops = append(r.Stops, stop)
		case from.Depart >= s.At:
		case stop.Arrive > s.At:
			back := turnBack(from.Depart, s.At)
			r.Stops = append(r.Stops, planfile.Stop{Site: from.Site, Arrive: back, Begin: back, Finish: back, Depart: back, Mark: string(plan.TurnedBack)})
		default:
			place.Faultf("it has been at %q, but the scenario no longer has that site; put it back, "+
				"since needs and stocks are totals since the start", stop.Site)
		}
		from = stop
	}
	return true
}

// turnBack returns when a vehicle is back where it left, if it turns now.
func turnBack(left, now float64) float64 { return now + (now - left) }

// ref names a vehicle.
func (s *Situation) ref(vehicle int) planfile.VehicleRef {
	v := s.Today.Vehicles[vehicle]
	return s.refOf(planfile.Route{Depot: s.Today.Sites[v.Depot].ID, VehicleType: s.Today.Types[v.Type].ID, Number: v.Number})
}

func (s *Situation) refOf(r planfile.Route) planfile.VehicleRef {
	return planfile.VehicleRef{
		Vehicle: r.Label(), VehicleName: s.Names.Vehicle(r.Depot, r.VehicleType, r.Number),
		Depot: r.Depot, VehicleType: r.VehicleType, Number: r.Number,
	}
}

func (s *Situation) siteName(site int) string { return s.Names.Site(s.Today.Sites[site].ID) }

func (s *Situation) amount(cargo int, quantity float64) string {
	return s.Names.Cargo(s.Today.Cargo[cargo].ID).Amount(quantity)
}
