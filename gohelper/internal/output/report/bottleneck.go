package report

import "reliefroute/gohelper/internal/output/briefing"

// bottleneck is the chain that sets the makespan, and what its minutes go on.
type bottleneck struct {
	Steps                   []step
	Start, Travel, Handling float64
	// RunnerUp is the last to finish of the vehicles outside the chain, if there is any.
	RunnerUp *briefing.Vehicle
}

type step struct {
	briefing.Link
	Stops int // at which it works, strictly between the link's ends
}

// Bottleneck needs a plan with at least one route.
func (p *page) Bottleneck() bottleneck {
	chain := p.Briefing.Chain()
	b := bottleneck{Start: chain[0].Vehicle.Start}
	inChain := map[*briefing.Vehicle]bool{}
	for _, link := range chain {
		inChain[link.Vehicle] = true
		b.Steps = append(b.Steps, step{link, workingStops(link)})
		for _, leg := range link.Legs() {
			b.Travel += leg.Arrive - leg.Depart
		}
	}
	b.Handling = max(0, p.Plan.Makespan()-b.Start-b.Travel)
	for _, v := range p.Briefing.Vehicles {
		if !inChain[v] && (b.RunnerUp == nil || v.End > b.RunnerUp.End) {
			b.RunnerUp = v
		}
	}
	return b
}

func workingStops(link briefing.Link) (stops int) {
	for _, leg := range link.Legs() {
		atEnd := leg.Number > len(link.Vehicle.Stops) || link.Until != nil && leg.Number == link.Until.From.Number
		if !atEnd && link.Vehicle.Stops[leg.Number-1].Works() {
			stops++
		}
	}
	return stops
}
