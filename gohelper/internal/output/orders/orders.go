// Package orders finds what a plan changes for each crew, against the route that the crew holds, and words it.
// It goes by ids, since a vehicle, or a site that it was to call at, may be gone from the scenario.
package orders

import (
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// Orders are what a plan asks of its crews, from the moment at which it is continued or else from its start.
type Orders struct {
	now      float64
	end      float64
	closures []string
	vehicles []planfile.VehicleRef
	routes   map[string]planfile.Route
	halted   map[string]planfile.Halted
	ports    map[string]bool
	lent     map[string]bool // the types that have an until
	cargo    []*briefing.Cargo
	names    words.Names
	clock    briefing.Clock
	language *language.Language
}

// New takes a plan whose routes and halted vehicles are filled in.
func New(d *planfile.Document, s *scenario.Scenario, l *language.Language) *Orders {
	o := &Orders{
		end: d.Makespan, routes: map[string]planfile.Route{}, halted: map[string]planfile.Halted{}, ports: map[string]bool{},
		lent: map[string]bool{}, names: words.NamesOf(s), clock: briefing.Clock{Start: s.StartTime}, language: l,
	}
	for i, c := range s.Cargo {
		o.cargo = append(o.cargo, &briefing.Cargo{Cargo: c, CargoName: words.CargoOf(s, i), Index: i})
	}
	for _, site := range s.Sites {
		o.ports[site.ID] = site.Kind == problem.Port
	}
	for _, kind := range s.VehicleTypes {
		o.lent[kind.ID] = kind.Until.Set
	}
	for _, r := range d.Routes {
		o.routes[r.Label()] = r
		o.vehicles = append(o.vehicles, o.refOf(r))
	}
	if d.Continuation == nil {
		return o
	}
	o.now = d.Continuation.At
	o.closures = d.Continuation.Closures
	for _, halt := range d.Continuation.Halted {
		o.halted[halt.Vehicle] = halt
		if _, moves := o.routes[halt.Vehicle]; !moves {
			o.vehicles = append(o.vehicles, halt.VehicleRef)
		}
	}
	return o
}

func (o *Orders) refOf(r planfile.Route) planfile.VehicleRef {
	return planfile.VehicleRef{
		Vehicle: r.Label(), VehicleName: o.names.Vehicle(r.Depot, r.VehicleType, r.Number),
		Depot: r.Depot, VehicleType: r.VehicleType, Number: r.Number,
	}
}

// Changes lists the crews that must be told something, if they hold the routes of the earlier plan.
func Changes(earlier, d *planfile.Document, s *scenario.Scenario, l *language.Language) []planfile.CrewChange {
	changes := []planfile.CrewChange{}
	for _, c := range New(d, s, l).Compare(earlier.Routes) {
		if change, differs := c.Change(); differs {
			changes = append(changes, change)
		}
	}
	return changes
}

// Compare sets the routes that crews hold beside those of the plan, for each vehicle that is in either.
func (o *Orders) Compare(held []planfile.Route) []*Crew {
	byVehicle := map[string]planfile.Route{}
	for _, r := range held {
		byVehicle[r.Label()] = r
	}
	var crews []*Crew
	for _, ref := range o.vehicles {
		crews = append(crews, o.crew(ref, byVehicle[ref.Vehicle]))
		delete(byVehicle, ref.Vehicle)
	}
	for _, r := range held {
		if _, dropped := byVehicle[r.Label()]; dropped {
			crews = append(crews, o.crew(o.refOf(r), r))
		}
	}
	return crews
}
