package pack

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	// leadFactor leads from the travel beyond a fleet's bases to the time that it loses before it can begin, or after it is done.
	leadFactor = 3.0
	// dueShare is the part of the time until a deadline that the work which is due by then may fill.
	dueShare = 0.75
	// leastPrice is that of a minute of a fleet that has time to spare, where one of the busiest costs 1 more.
	leastPrice = 0.08

	mostClasses = 5 // of deadlines
	// The energy grows with this power of the share of its time that a fleet needs, and from mostShare on in a straight line.
	squarings, power = 4, 1<<4 + 1
	mostShare        = 1.15
	// Work whose deadline lies beyond the horizon has so many times the time until then.
	ampleTime = 2.0
)

// classifyDeadlines sorts them into a few classes. The last is that of no deadline.
func (p *Packer) classifyDeadlines() {
	dues := []float64{math.Inf(1)}
	for _, f := range p.in.Chains {
		dues = append(dues, p.in.DueMinute(int32(f.Node), int32(f.Cargo)))
	}
	slices.Sort(dues)
	dues = slices.Compact(dues)
	finite := len(dues) - 1
	classes := min(mostClasses, finite)
	for k := range classes {
		p.dues = append(p.dues, dues[k*finite/classes])
	}
	p.dues = append(p.dues, math.Inf(1))
}

// classOf returns the last class that is due no later than a minute.
func (p *Packer) classOf(due float64) int {
	class, isFirst := slices.BinarySearch(p.dues, due)
	return max(class-quick.Count(!isFirst), 0)
}

// workload is one fleet's.
type workload struct {
	fleet  *instance.Fleet
	lead   float64 // the minutes that each vehicle loses; see leadFactor
	energy float64

	// These are by class: the minutes of the trips that are due by then, those that there are, and the price of one more.
	needed, time, prices []float64
}

func (p *Packer) newWorkload(fleet *instance.Fleet) workload {
	classes := len(p.dues)
	w := workload{fleet: fleet, needed: make([]float64, classes), time: make([]float64, classes), prices: make([]float64, classes)}
	flows, beyond := 0, 0.0
	for _, flow := range p.in.Chains {
		if !fleet.Reaches[flow.Node] {
			continue
		}
		flows++
		for _, leg := range flow.Legs {
			if leg.From != flow.Node && leg.To != flow.Node {
				beyond += p.in.LegMinutes(leg)
			}
		}
	}
	w.lead = leadFactor * beyond / float64(max(flows, 1))
	return w
}

// add returns the change in the energy.
func (w *workload) add(class int, minutes float64) float64 {
	for k := class; k < len(w.needed); k++ {
		w.needed[k] += minutes
	}
	was := w.energy
	w.reprice()
	return w.energy - was
}

// reprice works out the energy, and its slopes.
func (w *workload) reprice() {
	price := leastPrice
	w.energy = leastPrice * w.minutes()
	for k, needed := range slices.Backward(w.needed) {
		share := needed / w.time[k]
		curved := quick.Min(share, mostShare)
		slope := curved
		for range squarings {
			slope *= slope
		}
		w.energy += w.time[k] * slope * (curved/power + share - curved)
		price += slope
		w.prices[k] = price
	}
}

func (w *workload) minutes() float64 { return w.needed[len(w.needed)-1] }

// timeUntil returns the minutes of work that the fleet has until a minute of the plan.
func (w *workload) timeUntil(minute float64) float64 {
	return float64(len(w.fleet.Vehicles)) * max(w.fleet.Kind.Hours.Worked(minute)-w.lead, 1)
}

// Horizon returns about the minute of the plan by which the busiest fleet can be done.
func (p *Packer) Horizon() (minute float64) {
	for i := range p.workloads {
		w := &p.workloads[i]
		minute = max(minute, w.fleet.Kind.Hours.WhenWorked(w.lead+w.minutes()/float64(len(w.fleet.Vehicles))))
	}
	return minute
}

// shareTime gives all fleets as long as the busiest needs.
func (p *Packer) shareTime() {
	horizon := p.Horizon()
	for i := range p.workloads {
		w := &p.workloads[i]
		for k, due := range p.dues {
			w.time[k] = w.timeUntil(horizon)
			if due < horizon {
				w.time[k] = dueShare * w.timeUntil(due)
			} else if quick.IsFinite(due) {
				w.time[k] *= ampleTime
			}
		}
		w.reprice()
	}
}
