// Package briefing retells a plan as people need it: by name, leg by leg, with who hands what to whom.
package briefing

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// negligible is the time or quantity below which a difference is only rounding.
const negligible = 1e-6

// Briefing is a verified plan with its indices resolved. Times are in minutes.
type Briefing struct {
	Clock     Clock
	Now       float64  // the moment from which the plan was continued, or 0
	Cargo     []*Cargo // by index in the problem
	Sites     []*Site  // by index in the problem
	Vehicles  []*Vehicle
	Handovers []*Handover // by port, cargo and time of collection
	Rations   []*Ration   // the worst-off first
}

// Site is a place and the stops made there, in the order in which their work begins.
// Those whose load counts for the vehicle alone are not among them.
type Site struct {
	problem.Site
	Index int
	Name  string // its id, if it has no name
	Label string // for people: its name, told apart from others of that name
	Notes string
	Point orb.Point
	Stops []*Stop
}

// Vehicle is a vehicle in use and its route.
type Vehicle struct {
	ID         string // such as "D1 truck 2"
	Label      string // for people: its call sign, or else AtDepot
	AtDepot    string // such as "Qormi yard truck 2"
	Colour     string // such as "#0072b2"
	Index      int    // in the briefing's Vehicles
	Depot      *Site
	Type       *problem.VehicleType
	TypeIndex  int
	Number     int
	Start, End float64
	Until      problem.Deadline // by when its route must end
	Departure  *Stop            // its leaving the depot, as stop 0; its pauses come before that
	Stops      []*Stop
	Legs       []*Leg      // Legs[i] leads to Stops[i]; one more leads home, if the type returns
	Ending     plan.Ending // why none does, in a continued plan
	clock      Clock
}

// Stop is one visit to a site.
type Stop struct {
	Vehicle                  *Vehicle
	Number                   int // from 1
	Site                     *Site
	Arrive, Depart           float64
	Begin, Finish            float64 // its work
	Work                     float64 // the minutes that the work takes at least: stop time, handling and refuelling
	Handling                 float64
	Refuel                   bool
	Mark                     plan.Mark
	Due                      problem.Deadline // the earliest of its cargo
	Late                     float64          // minutes from then to its finish
	Pauses                   Pauses
	Loaded, Unloaded, Aboard Goods  // Aboard is the load on leaving
	Rides                    []Ride // that end here
	Collects, Deposits       []*Handover
	// Awaited is the handover for which the vehicle waits CargoWait minutes, here or on its way here.
	Awaited    *Handover
	CargoWait  float64
	BerthWait  float64    // the minutes that it queues for a berth at the stop, here or at its depot
	Cost       *float64   // of its work, once the results have priced it; nil without rates
	Done       bool       // before the moment from which the plan was continued
	Confirmed  bool       // by a crew's report
	Position   *orb.Point // where the vehicle or the cargo to fetch is, if not at the site
	Waybill    string     // of what is loaded
	delivered  []consignment
	berthsFull []span  // in order
	next       goal    // from its departure
	unloads    float64 // when cargo begins to come off
	hasFuel    bool    // the vehicle needs fuel, and finds it here
}

// Moves reports whether any cargo moves at the stop.
func (s *Stop) Moves() bool { return len(s.Loaded)+len(s.Unloaded) > 0 }

// Works reports whether the vehicle moves cargo or refuels at the stop.
func (s *Stop) Works() bool { return s.Moves() || s.Refuel }

// Day is that on which the stop's work begins or, without work, on which the vehicle arrives.
func (s *Stop) Day() int {
	if s.Works() {
		return s.Vehicle.clock.Day(s.Begin)
	}
	return s.Vehicle.clock.Day(s.Arrive)
}

// Leg is the way from one site to the next. New makes it straight and of unknown length.
type Leg struct {
	Vehicle        *Vehicle
	Number         int // from 1
	From, To       *Site
	Depart, Arrive float64
	Aboard         Goods
	Line           orb.LineString
	Metres         float64 // NaN if unknown
	Roads          []network.Road
	Cautions       []network.Caution
	Closings       []network.Closing // the hazards that close its way later
	LeaveBy        problem.Deadline  // the last moment to set out, if there are any
	Way            *plan.Way         // its path, to be kept in the plan; nil if it has none
	Cost           *float64          // as that of a Stop
	Done           bool              // before the moment from which the plan was continued
}

// Minutes is the time under way, without the rests.
func (l *Leg) Minutes() float64 { return l.Vehicle.Type.Driving(l.Depart, l.Arrive) }

// Stays reports whether the leg only joins two stops at one site.
func (l *Leg) Stays() bool { return l.From == l.To && l.Minutes() <= negligible }

// New builds the briefing of a verified plan. Vehicles are ordered by depot, type and number.
func New(s *scenario.Scenario, p *problem.Problem, pl plan.Plan) *Briefing {
	if pl.Past != nil {
		p = plan.WithPast(p, pl)
	}
	b, names := &Briefing{Clock: Clock{s.StartTime}, Now: pl.Past.Now()}, words.NamesOf(s)
	for i, c := range p.Cargo {
		b.Cargo = append(b.Cargo, &Cargo{c, names.Cargo(c.ID), i})
	}
	for i, site := range s.Sites {
		b.Sites = append(b.Sites, &Site{
			Site: p.Sites[i], Index: i, Name: cmp.Or(site.Name, site.ID), Label: names.Site(site.ID), Notes: site.Notes, Point: site.Point,
		})
	}
	byVehicle := func(a, b plan.Route) int { return cmp.Compare(a.Vehicle, b.Vehicle) }
	for _, route := range slices.SortedFunc(slices.Values(pl.Routes), byVehicle) {
		if len(route.Stops) > 0 {
			b.addVehicle(p, route, names)
		}
	}
	for _, site := range b.Sites {
		slices.SortStableFunc(site.Stops, func(a, b *Stop) int { return cmp.Compare(a.Begin, b.Begin) })
		if site.Kind == problem.Port {
			for _, cargo := range b.Cargo {
				b.Handovers = append(b.Handovers, matchHandovers(site, cargo, p.Continuous)...)
			}
		}
	}
	b.findFullBerths()
	codes := waybillCodes(p, b.Clock)
	for _, v := range b.Vehicles {
		v.explainPauses()
		v.blameHazards()
		v.markDone(b.Now)
		v.keepPastWays(b.Now)
		v.numberLoads(codes[v.ID])
	}
	b.Paint(p, nil)
	b.markDeadlines(p.Charges())
	b.followRations(s, p, pl)
	b.followRides(p, pl)
	return b
}

func (b *Briefing) addVehicle(p *problem.Problem, route plan.Route, names words.Names) {
	id, kind := p.Vehicles[route.Vehicle], p.TypeOf(route.Vehicle)
	v := &Vehicle{
		ID:      vehicleID(p, id),
		Label:   names.Vehicle(p.Sites[id.Depot].ID, kind.ID, id.Number),
		AtDepot: names.VehicleAtDepot(p.Sites[id.Depot].ID, kind.ID, id.Number),
		Index:   len(b.Vehicles), Depot: b.Sites[id.Depot], Type: kind, TypeIndex: id.Type, Number: id.Number,
		Start: route.Start, End: route.Duration, Ending: route.Ending, clock: b.Clock,
	}
	v.Until = Moment(p.LastMinute(id.Type))
	v.Departure = v.atDepot(0, v.Start)
	b.Vehicles = append(b.Vehicles, v)
	aboard := make([]float64, len(p.Cargo))
	for _, visit := range route.Stops {
		v.addLeg(b.Sites[visit.Site], visit.Arrive, visit.Way)
		for cargo, quantity := range visit.Load {
			aboard[cargo] += quantity
		}
		stop := &Stop{
			Vehicle: v, Number: len(v.Stops) + 1, Site: b.Sites[visit.Site],
			Arrive: visit.Arrive, Begin: visit.Begin, Finish: visit.Finish, Depart: visit.Depart,
			Work: plan.Work(p, route.Vehicle, visit), Handling: plan.Handling(p, route.Vehicle, visit), Refuel: visit.Refuel, Mark: visit.Mark,
			Confirmed: visit.Confirmed, Position: (*orb.Point)(visit.Position),
			unloads: visit.Begin + p.StopTime(id.Type, visit.Site), hasFuel: kind.Endurance > 0 && p.FillsInOffHours(id, visit.Site, visit.Arrive),
			Loaded: b.goods(visit.Load, 1), Unloaded: b.goods(visit.Load, -1), Aboard: b.goods(aboard, 1),
		}
		if !stop.Works() {
			stop.Begin, stop.Finish = stop.Arrive, stop.Arrive // so that all its time is one pause
		}
		v.Stops = append(v.Stops, stop)
		if !stop.Mark.Aside() {
			stop.Site.Stops = append(stop.Site.Stops, stop)
		}
	}
	if kind.Returns && route.Ending == "" {
		v.addLeg(v.Depot, v.End, route.WayHome)
	}
}

func vehicleID(p *problem.Problem, v problem.Vehicle) string {
	return planfile.Route{Depot: p.Sites[v.Depot].ID, VehicleType: p.Types[v.Type].ID, Number: v.Number}.Label()
}

func (v *Vehicle) addLeg(to *Site, arrive float64, way *plan.Way) {
	leg := &Leg{Way: way, Vehicle: v, Number: len(v.Legs) + 1, From: v.Depot, To: to, Depart: v.Start, Arrive: arrive, Metres: math.NaN()}
	if n := len(v.Stops); n > 0 {
		last := v.Stops[n-1]
		leg.From = last.Site
		leg.Depart = last.Depart
		leg.Aboard = last.Aboard
	}
	if leg.Stays() {
		leg.Metres = 0
	}
	leg.Line = orb.LineString{leg.From.Point, to.Point}
	v.Legs = append(v.Legs, leg)
}

// Legs returns the legs of all vehicles.
func (b *Briefing) Legs() []*Leg {
	var legs []*Leg
	for _, v := range b.Vehicles {
		legs = append(legs, v.Legs...)
	}
	return legs
}
