package output

import (
	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
)

type vehicleFields struct {
	Vehicle     string `json:"vehicle"`
	Depot       string `json:"depot"`
	VehicleType string `json:"vehicle_type"`
	Number      int    `json:"number"`
	Colour      string `json:"colour"`
}

func fieldsOf(v *briefing.Vehicle) vehicleFields {
	return vehicleFields{v.ID, v.Depot.ID, v.Type.ID, v.Number, v.Colour}
}

// clockField is an ISO clock time, or null without a start time.
func clockField(c briefing.Clock, minutes float64) *string {
	if !c.Set() {
		return nil
	}
	return new(c.Format(minutes, briefing.ISO))
}

type legFields struct {
	vehicleFields
	Leg         int      `json:"leg"`
	From        string   `json:"from"`
	To          string   `json:"to"`
	Depart      float64  `json:"depart"`
	Arrive      float64  `json:"arrive"`
	DepartAt    *string  `json:"depart_at"`
	ArriveAt    *string  `json:"arrive_at"`
	Metres      *float64 `json:"metres"`
	Load        string   `json:"load"`
	VehicleName string   `json:"vehicle_name"`
	FromName    string   `json:"from_name"`
	ToName      string   `json:"to_name"`
	Day         int      `json:"day"`
	ArriveDay   int      `json:"arrive_day"`
	Done        bool     `json:"done"`
	Cost        *float64 `json:"cost,omitempty"`
	Driving     float64  `json:"driving"`
	Rest        float64  `json:"rest"`
	LeaveBy     *float64 `json:"leave_by"`
	LeaveByAt   *string  `json:"leave_by_at"`
}

func routesLayer(t *briefing.Briefing) layer {
	var routes layer
	for _, leg := range t.Legs() {
		if leg.Stays() {
			continue
		}
		fields := legFields{
			vehicleFields: fieldsOf(leg.Vehicle), Leg: leg.Number, From: leg.From.ID, To: leg.To.ID,
			Depart: leg.Depart, DepartAt: clockField(t.Clock, leg.Depart),
			Arrive: leg.Arrive, ArriveAt: clockField(t.Clock, leg.Arrive),
			Load: leg.Aboard.In(language.Plain), VehicleName: leg.Vehicle.Label, FromName: leg.From.Label, ToName: leg.To.Label,
			Day: t.Clock.Day(leg.Depart), ArriveDay: t.Clock.Day(leg.Arrive), Done: leg.Done, Cost: leg.Cost,
			Metres: metresField(leg.Metres), Driving: leg.Minutes(), Rest: thousandths(leg.Resting()),
			LeaveBy: minuteField(leg.LeaveBy), LeaveByAt: momentField(t.Clock, leg.LeaveBy),
		}
		routes.add(leg.Line, fields)
	}
	return routes
}

type stopFields struct {
	vehicleFields
	Stop        int       `json:"stop"`
	Site        string    `json:"site"`
	Name        string    `json:"name"`
	Kind        string    `json:"kind"`
	Arrive      float64   `json:"arrive"`
	Depart      float64   `json:"depart"`
	Handling    float64   `json:"handling"`
	Wait        float64   `json:"wait"`
	ArriveAt    *string   `json:"arrive_at"`
	DepartAt    *string   `json:"depart_at"`
	Loaded      string    `json:"loaded"`
	Unloaded    string    `json:"unloaded"`
	VehicleName string    `json:"vehicle_name"`
	Day         int       `json:"day"`
	ArriveDay   int       `json:"arrive_day"`
	DepartDay   int       `json:"depart_day"`
	Begin       float64   `json:"begin"`
	Finish      float64   `json:"finish"`
	BeginAt     *string   `json:"begin_at"`
	FinishAt    *string   `json:"finish_at"`
	Closed      float64   `json:"closed"`
	Rest        float64   `json:"rest"`
	Night       bool      `json:"night"`
	Refuel      bool      `json:"refuel"`
	Late        float64   `json:"late"`
	Done        bool      `json:"done"`
	Mark        plan.Mark `json:"mark"`
	Confirmed   bool      `json:"confirmed"`
	Queue       float64   `json:"queue"`
	Waybill     string    `json:"waybill"`
	Cost        *float64  `json:"cost,omitempty"`
	Due         *float64  `json:"due"`
	Closes      *float64  `json:"closes"`
	DueAt       *string   `json:"due_at"`
	ClosesAt    *string   `json:"closes_at"`
}

func stopsLayer(t *briefing.Briefing) layer {
	var stops layer
	for _, v := range t.Vehicles {
		for _, s := range v.Stops {
			stops.add(s.Place(language.English).Point, stopFields{
				vehicleFields: fieldsOf(v), Stop: s.Number, Site: s.Site.ID, Name: s.Site.Name, Kind: s.Site.Kind.String(),
				Arrive: s.Arrive, ArriveAt: clockField(t.Clock, s.Arrive),
				Depart: s.Depart, DepartAt: clockField(t.Clock, s.Depart),
				Handling: s.Handling, Wait: s.Wait(), Loaded: s.Loaded.In(language.Plain), Unloaded: s.Unloaded.In(language.Plain), VehicleName: v.Label,
				Day: s.Day(), ArriveDay: t.Clock.Day(s.Arrive), DepartDay: t.Clock.Day(s.Depart),
				Begin: s.Begin, BeginAt: clockField(t.Clock, s.Begin), Finish: s.Finish, FinishAt: clockField(t.Clock, s.Finish),
				Closed: s.Pauses.Minutes(briefing.Closed), Rest: s.Rest(), Night: s.Sleeps(), Refuel: s.Refuel, Late: s.Late, Done: s.Done, Mark: s.Mark,
				Confirmed: s.Confirmed, Queue: s.Queue(), Waybill: s.Waybill, Cost: s.Cost,
				Due: minuteField(s.Due), DueAt: momentField(t.Clock, s.Due), Closes: minuteField(s.Closes()), ClosesAt: momentField(t.Clock, s.Closes()),
			})
		}
	}
	return stops
}

type transferFields struct {
	Port            string  `json:"port"`
	Name            string  `json:"name"`
	Cargo           string  `json:"cargo"`
	Quantity        float64 `json:"quantity"`
	FromVehicle     string  `json:"from_vehicle"`
	ToVehicle       string  `json:"to_vehicle"`
	Deposited       float64 `json:"deposited"`
	Collected       float64 `json:"collected"`
	DepositedAt     *string `json:"deposited_at"`
	CollectedAt     *string `json:"collected_at"`
	Unit            string  `json:"unit"`
	FromVehicleName string  `json:"from_vehicle_name"`
	ToVehicleName   string  `json:"to_vehicle_name"`
	Day             int     `json:"day"`
	DepositedDay    int     `json:"deposited_day"`
	Nights          int     `json:"nights"`
	Done            bool    `json:"done"`
}

func transfersLayer(t *briefing.Briefing) layer {
	var transfers layer
	for _, h := range t.Handovers {
		port := h.From.Site
		transfers.add(port.Point, transferFields{
			Port: port.ID, Name: port.Name, Cargo: h.Cargo.ID, Quantity: h.Quantity, Unit: h.Cargo.Unit,
			FromVehicle: h.From.Vehicle.ID, FromVehicleName: h.From.Vehicle.Label,
			ToVehicle: h.To.Vehicle.ID, ToVehicleName: h.To.Vehicle.Label,
			Deposited: h.From.Begin, DepositedAt: clockField(t.Clock, h.From.Begin),
			Collected: h.To.Finish, CollectedAt: clockField(t.Clock, h.To.Finish),
			Day: h.Day(), DepositedDay: h.From.Day(), Nights: h.Nights(), Done: h.To.Done,
		})
	}
	return transfers
}

type unservedFields struct {
	Site     string      `json:"site"`
	Name     string      `json:"name"`
	Cargo    string      `json:"cargo"`
	Quantity float64     `json:"quantity"`
	Demand   float64     `json:"demand"`
	Reason   plan.Reason `json:"reason"`
	Message  string      `json:"message"`
	Remedy   string      `json:"remedy"`
	Unit     string      `json:"unit"`
	Closes   *float64    `json:"closes"`
	ClosesAt *string     `json:"closes_at"`
}

func unservedLayer(t *briefing.Briefing, unserved []plan.Unserved, s *scenario.Scenario) layer {
	var points layer
	for _, u := range unserved {
		node := t.Sites[u.Site]
		points.add(pointOf(s, u.Site), unservedFields{
			Site: node.ID, Name: node.Name, Cargo: t.Cargo[u.Cargo].ID, Quantity: u.Quantity, Demand: node.Quantity[u.Cargo],
			Reason: u.Reason, Message: u.Cause, Remedy: u.Remedy, Unit: t.Cargo[u.Cargo].Unit,
			Closes: minuteField(node.Closes), ClosesAt: momentField(t.Clock, node.Closes),
		})
	}
	return points
}

// pointOf is nil for a site that has no position.
func pointOf(s *scenario.Scenario, site int) orb.Geometry {
	if s.Sites[site].Unplaced {
		return nil
	}
	return s.Sites[site].Point
}

type closedFields struct {
	Network     string  `json:"network"`
	Hazard      string  `json:"hazard"`
	Feature     int     `json:"feature"`
	SpeedFactor float64 `json:"speed_factor"`
	spellFields
}

func closedLayer(closed []network.ClosedLine, clock briefing.Clock) layer {
	var lines layer
	for _, c := range closed {
		lines.add(c.Line, closedFields{c.Network, c.Hazard, c.Feature, c.SpeedFactor, fieldsOfSpell(c.Spell, clock)})
	}
	return lines
}
