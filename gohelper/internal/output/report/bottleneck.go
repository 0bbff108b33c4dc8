package report

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// bottleneck is the chain that sets the makespan, and what its minutes go on.
type bottleneck struct {
	Steps  []briefing.Link
	Start  float64  // before the first vehicle is ready
	Spends []string // such as "30 min travelling"
	// Elastic says that the chain has pauses, in which a delay may be made up.
	Elastic bool
	Queues  bool // for a berth
	// RunnerUp is the last to finish of the vehicles outside the chain, if there is any.
	RunnerUp *briefing.Vehicle
}

// Bottleneck needs a plan with at least one route.
func (p *page) Bottleneck() bottleneck {
	b := bottleneck{Steps: p.Briefing.Chain()}
	first := b.Steps[0].Vehicle
	b.Start = min(first.Type.Start, first.Start)
	inChain, travel := map[*briefing.Vehicle]bool{}, 0.0
	var pauses briefing.Pauses
	resting := 0.0
	for _, link := range b.Steps {
		inChain[link.Vehicle] = true
		resting += link.Resting()
		travel, pauses = travel+link.Travel(), append(pauses, link.Pauses()...)
	}
	// While one vehicle of the chain waits for cargo, the one before it is unloading: that counts as a stop.
	atStops := p.Plan.Makespan() - b.Start - travel - resting
	if resting > 0 {
		b.Spends = append(b.Spends, words.Duration(resting)+" resting on the road")
	}
	for _, idle := range []struct {
		cause briefing.Cause
		what  string
	}{
		{briefing.OffHours, "outside working hours"},
		{briefing.DayEnd, "idle at the ends of shifts"},
		{briefing.Closed, "waiting for " + sitesWaitedFor(pauses, briefing.Closed) + " to open"},
		{briefing.Queued, "queueing for a berth at " + sitesWaitedFor(pauses, briefing.Queued)},
		{briefing.Barred, "waiting for a way to open"},
		{briefing.Standby, "standing by"},
	} {
		if minutes := pauses.Minutes(idle.cause); minutes >= 0.5 {
			atStops, b.Spends = atStops-minutes, append(b.Spends, words.Duration(minutes)+" "+idle.what)
		}
	}
	b.Queues = pauses.Minutes(briefing.Queued) > 0
	b.Elastic = len(b.Spends) > 0
	b.Spends = slices.Insert(b.Spends, 0, words.Duration(travel)+" travelling", words.Duration(max(atStops, 0))+" at stops")
	for _, v := range p.Briefing.Vehicles {
		if !inChain[v] && (b.RunnerUp == nil || v.End > b.RunnerUp.End) {
			b.RunnerUp = v
		}
	}
	return b
}

// sitesWaitedFor names those that cause some pauses, if they are few.
func sitesWaitedFor(pauses briefing.Pauses, cause briefing.Cause) string {
	const most = 3
	var names []string
	for _, pause := range pauses {
		if pause.Cause == cause && !slices.Contains(names, pause.Before.Site.Label) {
			names = append(names, pause.Before.Site.Label)
		}
	}
	if len(names) > most {
		return words.Count(len(names), "site")
	}
	return words.List(names)
}
