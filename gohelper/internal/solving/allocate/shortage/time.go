package shortage

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/bound"
)

// Floods names the hazards that close a type's last way between two sites at a moment. Causes use it if the Map has it too.
type Floods interface {
	LastClosers(vehicleType, from, to int, moment float64) []string
}

// TimeExplainer words the demand that time leaves open, by rules 22 and 23. Causes do not name their node, so that many can be said as one.
type TimeExplainer struct {
	p      *problem.Problem
	inTime func() *bound.InTime
	names  Names
	floods Floods // may be nil
}

// NewTimeExplainer takes an allocated problem. The map may be nil.
func NewTimeExplainer(p *problem.Problem, m Map) *TimeExplainer {
	e := &TimeExplainer{p: p, names: blankMap{}}
	e.inTime = sync.OnceValue(func() *bound.InTime { return bound.NewInTime(p) })
	if names, has := m.(Names); has {
		e.names = names
	}
	e.floods, _ = m.(Floods)
	return e
}

// Certain returns what no plan can serve in time, by site and cargo.
func (e *TimeExplainer) Certain() (unserved []plan.Unserved) {
	for node, site := range e.p.Sites {
		for cargo, units := range site.Quantity {
			if site.Kind != problem.Node || units == 0 {
				continue
			}
			if beyond := units - e.inTime().At(node, cargo).Most; beyond > stock.Least {
				unserved = append(unserved, e.Unserved(node, cargo, beyond))
			}
		}
	}
	return unserved
}

// Most returns the units of a cargo that no plan can exceed.
func (e *TimeExplainer) Most(cargo int) float64 { return e.inTime().Most(cargo) }

// Stuck says why a plan brings cargo under way to no end.
func (e *TimeExplainer) Stuck(left plan.Leftover) plan.Unserved {
	cause := fmt.Sprintf("No plan was found that takes the %s on from %s before a site or a way closes, or the vehicles must stop.",
		e.names.Cargo(e.p.Cargo[left.Cargo].ID), e.names.Site(e.p.Sites[left.Site].ID))
	return verdict{plan.Time, cause, "Provide more or faster vehicles, or more time."}.of(left.Site, left.Cargo, left.Quantity)
}

// Unserved says why a plan leaves a node so many units short.
func (e *TimeExplainer) Unserved(node, cargo int, units float64) plan.Unserved {
	const mostEnds = 2
	reach := e.inTime().At(node, cargo)
	var causes, remedies []string
	for _, end := range reach.Ends {
		if cause, remedy := e.word(end, node); len(causes) < mostEnds && !slices.Contains(causes, cause) {
			causes = append(causes, cause)
			remedies = append(remedies, remedy)
		}
	}
	if len(causes) == 0 {
		causes = []string{"Time runs out on the way."}
		remedies = []string{"check when the sites and ways that it needs close"}
	}
	outcome, remedy := e.outcome(reach, node, cargo)
	return verdict{
		plan.Time,
		strings.Join(append(causes, outcome), " "),
		fmt.Sprintf("%s, or %s.", remedy, strings.Join(slices.Compact(remedies), ", or ")),
	}.of(node, cargo, units)
}

func (e *TimeExplainer) outcome(reach bound.Reach, node, cargo int) (outcome, remedy string) {
	const more = "Add vehicles (whatif tells how many)"
	switch most := reach.Most; {
	case len(reach.Endless) > 0:
		name := e.names.VehicleType(e.p.Types[reach.Endless[0]].ID)
		return fmt.Sprintf("No closing time or last moment stops %s, but no plan was found in which it does this.", name),
			fmt.Sprintf("Check that %s has the hours, the fuel and an open way for the whole trip", name)
	case most < stock.Least:
		return "No vehicle can do the work by then.", "Provide a vehicle that is nearer, faster or free sooner"
	case most < e.p.Sites[node].Quantity[cargo]-stock.Least:
		moved := e.names.Measure(e.p.Cargo[cargo].ID, most)
		return fmt.Sprintf("By then all vehicles together could move at most %s here, even if they did nothing else.", moved), more
	}
	return "No plan was found that also does this by then.", more + ", raise this node's priority"
}

// word returns a sentence, and a clause of the remedy.
func (e *TimeExplainer) word(end bound.End, node int) (cause, remedy string) {
	when, kind := e.names.Moment(end.Minute), &e.p.Types[end.Type]
	typeName := e.names.VehicleType(kind.ID)
	switch {
	case end.Kind == bound.SiteCloses && end.Site == node:
		return fmt.Sprintf("The node closes at %s.", when), `correct its "closes"`
	case end.Kind == bound.SiteCloses:
		site := &e.p.Sites[end.Site]
		return fmt.Sprintf("The %s %s closes at %s.", site.Kind, e.names.Site(site.ID), when), fmt.Sprintf("provide a %s that stays open", site.Kind)
	case end.Kind == bound.TypeLeaves:
		return fmt.Sprintf("Each %s must end its route by %s.", typeName, when), fmt.Sprintf(`give %s a later "until"`, typeName)
	case end.Kind == bound.TravelUsed:
		return fmt.Sprintf("Each %s may travel for %s in all.", typeName, atMost(kind.MaxTravel)), fmt.Sprintf(`give %s more "max_travel"`, typeName)
	case end.Kind == bound.FinishBy:
		return fmt.Sprintf("The plan must end by %s.", when), "give a later --finish-by"
	case end.Kind == bound.WayCloses:
		return fmt.Sprintf("%s closes the last way for %s at %s.", e.closersOf(end), typeName, when), "provide a vehicle that does not need that way"
	}
	return fmt.Sprintf("The operation ends with day %d.", e.p.Days), `add "days"`
}

func (e *TimeExplainer) closersOf(end bound.End) string {
	if e.floods != nil {
		if hazards := e.floods.LastClosers(end.Type, end.Site, end.Toward, end.Minute); len(hazards) > 0 {
			return "The hazard " + list(hazards, "or")
		}
	}
	return "A hazard"
}
