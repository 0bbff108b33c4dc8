package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

// readiness returns, by direction and site, the least time from the start (or to the end) of a route that works there,
// with all handling and stop times left aside. A fleet that only delivers can do nothing before cargo has come to one of its hubs.
func (f *fleet) readiness(supplies []*supply) [2][]float64 {
	var carried [2][]*supply
	for _, s := range supplies {
		if f.load[s.cargo] > 0 && slices.ContainsFunc(f.hubs, s.has) {
			carried[s.direction] = append(carried[s.direction], s)
		}
	}
	ready := f.margin
	for _, d := range []direction{forward, backward} {
		if carried[d] == nil || carried[d.reversed()] != nil {
			continue
		}
		overlap := f.overlap(carried[d])
		ready[d] = f.fromAny(d, f.hubs, func(hub int) float64 {
			if earliest := f.earliestOf(carried[d], hub); !math.IsInf(earliest, 1) {
				return max(f.margin[d][hub], earliest-overlap-f.stopWhileWaiting(d, hub))
			}
			return math.Inf(1)
		})
	}
	return ready
}

func (f *fleet) earliestOf(supplies []*supply, hub int) float64 {
	earliest := math.Inf(1)
	for _, s := range supplies {
		earliest = min(earliest, s.seenBy[f.index][hub])
	}
	return earliest
}

// overlap is the most handling that a stop can get through while it waits: by rule 10, only that of one cargo must follow the wait.
func (f *fleet) overlap(supplies []*supply) float64 {
	minutes := make([]float64, len(supplies))
	for i, s := range supplies {
		if perUnit := f.Handling[s.cargo]; perUnit > 0 {
			minutes[i] = perUnit * f.load[s.cargo]
		}
	}
	slices.Sort(minutes)
	return quick.Sum(minutes[1:])
}
