package report

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// quality is how far from the shortest the plan can be.
type quality struct {
	Figure, Caption string // empty while the gap is wide
	Notes           []string
}

// Quality keeps apart what holds for all plans and what holds only within levels.
func (p *page) Quality() quality {
	d := p.Document
	if d.Continuation != nil || d.TakesItsTime() {
		return quality{} // neither has a bound on what it makes least
	}
	proven := d.Status == planfile.Optimal
	if proven && d.Levels == 0 {
		return quality{Figure: "No gap", Caption: "Proven: no plan that serves the same demand ends sooner, however often its vehicles visit a site."}
	}
	q := quality{
		Figure:  fmt.Sprintf("Gap %.1f%%", 100*planfile.Gap(d.Makespan, d.LowerBound)),
		Caption: fmt.Sprintf("No plan for the same demand takes less than %s (a lower bound).", words.Duration(d.LowerBound)),
	}
	if note := briefing.WideGapNote(d); note != "" {
		q = quality{Notes: []string{note}}
	}
	within := "Among plans in which no vehicle makes more than " + words.Count(d.Levels, "visit") + " to any site, "
	if proven {
		q.Notes = append(q.Notes, within+"this one is proven to end soonest. A plan with more visits may end sooner.")
	} else if d.Levels > 0 && d.LevelsBound > d.LowerBound {
		q.Notes = append(q.Notes, within+"none takes less than "+words.Duration(d.LevelsBound)+".")
	}
	if d.Interrupted {
		q.Notes = append(q.Notes, "The solver was stopped early. This plan is valid, and a longer run may shorten it.")
	}
	return q
}

// service is how much of the demand for one cargo is met.
type service struct {
	Cargo            *briefing.Cargo
	Needed, Unserved float64
}

func (s service) Served() float64 { return s.Needed - s.Unserved }

func (s service) Percent() float64 { return s.share(s.Served()) }

// share is a percentage of the need. It rounds down, so that 100 means all.
func (s service) share(quantity float64) float64 {
	return min(math.Floor(100*quantity/s.Needed+1e-6), 100)
}

// Service lists the cargo that anyone needs, but for the daily.
func (p *page) Service() []service {
	all := make([]service, len(p.Briefing.Cargo))
	for _, u := range p.Unserved {
		all[u.Cargo].Unserved += u.Quantity
	}
	var needed []service
	for i, s := range all {
		s.Cargo = p.Briefing.Cargo[i]
		s.Needed = p.Briefing.Demand(s.Cargo)
		if p.strands(s.Cargo) {
			s.Unserved = max(s.Unserved, s.Needed-p.brought(s.Cargo))
		}
		if s.Needed > 0 && !s.Cargo.Daily {
			needed = append(needed, s)
		}
	}
	return needed
}

// strands reports whether pickups of a cargo have left their nodes, and reach no relief centre.
func (p *page) strands(cargo *briefing.Cargo) bool {
	return p.Changes != nil && slices.ContainsFunc(p.Changes.People, func(lot planfile.Lot) bool { return lot.Cargo == cargo.ID })
}

func (p *page) brought(cargo *briefing.Cargo) (quantity float64) {
	for _, day := range p.Briefing.Days() {
		quantity += day.Served.Of(cargo)
	}
	return quantity
}

// Networks says what is in use of each layer of lines.
func (p *page) Networks() []words.NetworkUse { return words.NetworksInUse(p.Scenario) }
