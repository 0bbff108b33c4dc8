package output

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// AnnotateLimits gives a document the closing times, rests and crossings that its crews are told of.
func AnnotateLimits(r Result) {
	if r.Document.Format < 3 || !r.Problem.Traits().Has(problem.Ends|problem.ChangingLegs) {
		return
	}
	b := briefing.New(r.Scenario, r.Problem, r.Plan)
	if r.Problem.Traits().Has(problem.ChangingLegs) {
		briefing.FollowPaths(b.Legs(), r.Travel)
	}
	forEachRoute(r.Document, b, annotateEnds)
	forEachRoute(r.Document, b, annotateLegs)
}

// annotateEnds gives a route its hard end, and its stops their deadlines and closing times.
func annotateEnds(r *planfile.Route, v *briefing.Vehicle) {
	r.Until = minuteField(v.Until)
	for i, stop := range v.Stops {
		r.Stops[i].Due, r.Stops[i].Closes = minuteField(stop.Due), minuteField(stop.Closes())
	}
}

// annotateLegs needs the paths of the legs.
func annotateLegs(r *planfile.Route, v *briefing.Vehicle) {
	r.LegHome = nil
	for i, leg := range v.Legs {
		if i < len(r.Stops) {
			r.Stops[i].Leg = describeLeg(leg)
		} else {
			r.LegHome = describeLeg(leg)
		}
	}
}

// describeLeg returns nil for a leg of which there is nothing to say.
func describeLeg(leg *briefing.Leg) *planfile.Leg {
	var described planfile.Leg
	for _, rest := range leg.Rests() {
		point, metres := rest.Place()
		described.Rests = append(described.Rests, planfile.Rest{
			Window: planfile.Window{From: rest.From, To: rest.Until}, Position: orb.Round(point, 1e7).(orb.Point),
			Metres: metresField(metres), Estimated: leg.Way == nil,
		})
	}
	for _, c := range leg.Closings {
		described.Crossings = append(described.Crossings, leg.Crossing(c))
	}
	if len(described.Rests)+len(described.Crossings) == 0 {
		return nil
	}
	return &described
}

func describeHazards(s *scenario.Scenario, end float64) (hazards []planfile.Hazard) {
	for _, h := range briefing.TimedHazards(s) {
		hazards = append(hazards, planfile.Hazard{
			Name: h.Name, SpeedFactor: h.SpeedFactor, Spans: briefing.InForce(h.Spell, end),
			From: minuteField(briefing.Moment(h.Spell.From)), Until: minuteField(briefing.Moment(h.Spell.Until)),
		})
	}
	return hazards
}

// sumUp says how much is served, and makes the figures beside each upper bound those of the plan.
func sumUp(d *planfile.Document, b *briefing.Briefing, p *problem.Problem) {
	for _, cargo := range b.Cargo {
		if i := slices.IndexFunc(d.MostServed, func(m planfile.MostServed) bool { return m.Cargo == cargo.ID }); i >= 0 {
			d.MostServed[i] = b.MostServed(d, cargo)
		}
	}
	d.Headline = briefing.Headline(b.Outlooks(p, d))
}
