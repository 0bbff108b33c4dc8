package planfile

import (
	"bytes"
	"encoding/json"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Name is what the file is called among the results.
const Name = "plan.json"

// The values of Document.Status.
const (
	Feasible = "feasible"
	Optimal  = "optimal"
)

// noWait is the wait below which a stop is only rounding longer than its work.
const noWait = 1e-9

// New describes a scheduled plan, in the newest format. The caller fills in how it was found.
func New(p *problem.Problem, pl plan.Plan, unserved []plan.Unserved) *Document {
	d := &Document{
		Format: Format, Continuous: p.Continuous, Status: Feasible, Makespan: pl.Makespan(), Lateness: pl.Lateness,
		Hours: hoursOf(p), Routes: []Route{}, Unserved: []Unserved{}, Late: NewLate(p, pl), Warnings: []Finding{},
		LongRides: NewLongRides(p, pl),
	}
	ways := d.IndexWays()
	for _, r := range pl.Routes {
		route := newRoute(p, r, pl.Past.Now())
		ways.addBegun(&route, r, pl.Past.Now())
		d.Routes = append(d.Routes, route)
	}
	for _, u := range unserved {
		d.Unserved = append(d.Unserved, NewUnserved(p, u))
	}
	return d
}

func hoursOf(p *problem.Problem) map[string][]Window {
	hours := map[string][]Window{}
	for _, kind := range p.Types {
		for _, w := range kind.Hours {
			window := Window{From: w.Opens, To: w.Opens + w.Length}
			if w.Weekly {
				window.Every = kind.Hours.Period()
			}
			hours[kind.ID] = append(hours[kind.ID], window)
		}
	}
	return hours
}

// NewLate describes what a plan serves late.
func NewLate(p *problem.Problem, pl plan.Plan) []Late {
	late := []Late{}
	for _, l := range plan.LateCargo(p, pl) {
		late = append(late, Late{
			Site: p.Sites[l.Site].ID, Cargo: p.Cargo[l.Cargo].ID, Quantity: l.Quantity,
			Due: l.Due, Minutes: l.Minutes, MostMinutes: l.MostMinutes,
		})
	}
	return late
}

// NewUnserved describes demand that is left over.
func NewUnserved(p *problem.Problem, u plan.Unserved) Unserved {
	return Unserved{
		Site: p.Sites[u.Site].ID, Cargo: p.Cargo[u.Cargo].ID, Quantity: u.Quantity,
		Reason: string(u.Reason), Message: u.Cause, Remedy: u.Remedy,
	}
}

func newRoute(p *problem.Problem, r plan.Route, now float64) Route {
	v, kind := p.Vehicles[r.Vehicle], p.TypeOf(r.Vehicle)
	route := Route{
		Depot: p.Sites[v.Depot].ID, VehicleType: kind.ID, Number: v.Number,
		Start: r.Start, Duration: r.Duration, Ending: string(r.Ending), Stops: []Stop{},
	}
	for _, s := range r.Stops {
		stop := Stop{
			Site: p.Sites[s.Site].ID, Arrive: s.Arrive, Begin: s.Begin, Finish: s.Finish, Depart: s.Depart,
			Load: map[string]float64{}, Refuel: s.Refuel, OffHours: s.SpendsOffHours(kind),
			Done: s.Begin < now, Mark: string(s.Mark), Delay: s.Delay, Confirmed: s.Confirmed, Position: s.Position,
		}
		if wait := s.Depart - s.Arrive - plan.Work(p, r.Vehicle, s); wait > noWait {
			stop.Wait = wait
		}
		for cargo, quantity := range s.Load {
			if quantity != 0 {
				stop.Load[p.Cargo[cargo].ID] = quantity
			}
		}
		route.Stops = append(route.Stops, stop)
	}
	return route
}

// Marshal returns the file's content, laid out for people to read and edit.
func (d *Document) Marshal() ([]byte, error) {
	var content bytes.Buffer
	encoder := json.NewEncoder(&content)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	written := *d
	written.Unserved = joinParts(d.Unserved)
	var document any = &written
	if d.Format == 1 {
		document = newFormat1(&written)
	}
	err := encoder.Encode(document)
	return joinDays(content.Bytes()), err
}
