package tour

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Detours never pass a simultaneous node, so the way on from one exists only for the tour that calls there.
// A tour may therefore begin as a walk through such nodes, whose calls later get their loads.

// Walk gives an empty tour calls at some of the free nodes, and returns those that are left.
func (t *Tour) Walk(dice *rand.Rand, free []int) []int {
	nearestChance := []float64{1, 0.5, 0}[dice.IntN(3)]
	endChance := []float64{0, 0.3, 0.6}[dice.IntN(3)]
	times, left := t.Fleet.Kind.Times, slices.Clone(free)
	for here := t.Fleet.Start.Site; dice.Float64() >= endChance; {
		next := supply.Filter(left, func(site int) bool { return t.canEnter(len(t.Calls), site) })
		if len(next) == 0 {
			break
		}
		if dice.Float64() < nearestChance {
			here = slices.MinFunc(next, func(a, b int) int { return cmp.Compare(times.At(here, a), times.At(here, b)) })
		} else {
			here = next[dice.IntN(len(next))]
		}
		t.insert(len(t.Calls), here, false)
		left = slices.DeleteFunc(left, func(site int) bool { return site == here })
	}
	for n := len(t.Calls); n > 0 && !t.canLeave(n, t.Calls[n-1].Site); n-- {
		left = append(left, t.Calls[n-1].Site)
		t.Calls, t.holds = t.Calls[:n-1], t.holds[:n]
	}
	for _, call := range t.Calls {
		t.set.called[call.Site] = true
	}
	t.walked = len(t.Calls) > 0
	t.set.Effort += len(free) + len(left)*len(t.Calls)
	return left
}

// dropIdleCalls leaves only those calls without a load that the tour needs to get on.
func (t *Tour) dropIdleCalls() {
	isIdle := func(call problem.Call) bool {
		return !slices.ContainsFunc(call.Load, func(q float64) bool { return q != 0 })
	}
	for first := 0; first < len(t.Calls); first++ {
		end := first
		for end < len(t.Calls) && isIdle(t.Calls[end]) {
			end++
		}
		for end > first && !t.canSkip(first, end) {
			end--
		}
		t.Calls = slices.Delete(t.Calls, first, end)
	}
}

// canSkip reports whether the tour can be driven without the calls from first to before end.
func (t *Tour) canSkip(first, end int) bool {
	hasWay := first == 0 || t.canLeave(end, t.Calls[first-1].Site)
	if end < len(t.Calls) {
		hasWay = t.canEnter(first, t.Calls[end].Site)
	}
	return hasWay && t.canMake(slices.Concat(t.Calls[:first], t.Calls[end:]))
}
