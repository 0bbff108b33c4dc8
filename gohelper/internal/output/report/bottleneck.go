package report

import "reliefroute/gohelper/internal/output/timetable"

// bottleneck is the chain that sets the makespan, and what its minutes go on.
type bottleneck struct {
	Steps                   []step
	Start, Travel, Handling float64
	// RunnerUp is the last to finish of the vehicles outside the chain, if there is any.
	RunnerUp *timetable.Vehicle
}

type step struct {
	timetable.Link
	Stops int // strictly between the link's ends
}

// Bottleneck needs a plan with at least one route.
func (p *page) Bottleneck() bottleneck {
	chain := p.Timetable.Chain()
	b := bottleneck{Start: chain[0].Vehicle.Start}
	inChain := map[*timetable.Vehicle]bool{}
	for _, link := range chain {
		inChain[link.Vehicle] = true
		stops := len(link.Legs())
		if link.Until != nil || link.Vehicle.Type.Returns {
			stops--
		}
		b.Steps = append(b.Steps, step{link, stops})
		for _, leg := range link.Legs() {
			b.Travel += leg.Arrive - leg.Depart
		}
	}
	b.Handling = max(0, p.Plan.Makespan()-b.Start-b.Travel)
	for _, v := range p.Timetable.Vehicles {
		if !inChain[v] && (b.RunnerUp == nil || v.End > b.RunnerUp.End) {
			b.RunnerUp = v
		}
	}
	return b
}
