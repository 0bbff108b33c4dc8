package output

import (
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// Annotate adds to a plan's document what programs need to show it to people: its mark, and names, units, colours,
// queues, waybills, closing times and rations. Nothing that reads a plan relies on them. Vehicles keep the colours
// that they have in earlier, which may be nil or d itself.
func Annotate(d, earlier *planfile.Document, s *scenario.Scenario, p *problem.Problem, pl plan.Plan) {
	b := briefing.New(s, p, pl)
	if earlier != nil {
		b.Paint(p, earlier.Routes)
	}
	d.Mark = b.Mark()
	forEachRoute(d, b, annotateRoute)
	addNames(d, s)
	if d.Format >= 3 {
		d.Days, d.Hazards = p.Days, describeHazards(s, b.End())
		forEachRoute(d, b, annotateEnds)
		annotateRations(d, b)
	}
}

func forEachRoute(d *planfile.Document, b *briefing.Briefing, annotate func(*planfile.Route, *briefing.Vehicle)) {
	vehicles := map[string]*briefing.Vehicle{}
	for _, v := range b.Vehicles {
		vehicles[v.ID] = v
	}
	for i, r := range d.Routes {
		if v, moves := vehicles[r.Label()]; moves {
			annotate(&d.Routes[i], v)
		}
	}
}

func annotateRoute(r *planfile.Route, v *briefing.Vehicle) {
	r.Colour = v.Colour
	for i, stop := range v.Stops {
		var queue []planfile.Window
		for _, pause := range stop.Pauses {
			if pause.Cause == briefing.Queued {
				queue = append(queue, planfile.Window{From: pause.From, To: pause.To})
			}
		}
		r.Stops[i].Queue = queue
		r.Stops[i].Waybill = stop.Waybill
	}
}

func addNames(d *planfile.Document, s *scenario.Scenario) {
	names := words.NamesOf(s)
	for i, r := range d.Routes {
		d.Routes[i].VehicleName = names.Vehicle(r.Depot, r.VehicleType, r.Number)
	}
	for i := range d.Unserved {
		NameUnserved(&d.Unserved[i], names)
	}
	for i, l := range d.Late {
		d.Late[i].Name, d.Late[i].Unit = names.Site(l.Site), names.Cargo(l.Cargo).Unit
	}
	d.Units = map[string]string{}
	for _, c := range s.Cargo {
		if unit := names.Cargo(c.ID).Unit; unit != "" {
			d.Units[c.ID] = unit
		}
	}
}

// NameUnserved gives demand that is left over the name of its site and the unit of its cargo.
func NameUnserved(u *planfile.Unserved, names words.Names) {
	u.Name, u.Unit = names.Site(u.Site), names.Cargo(u.Cargo).Unit
}
