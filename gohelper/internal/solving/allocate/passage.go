package allocate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Detours never pass a simultaneous node, so the way on from one exists only for the tour that calls there.
// A tour may therefore begin as a walk through such nodes, whose calls later get their loads.

// walk gives an empty tour calls at some of the free nodes, and returns those that are left.
func (t *tour) walk(dice *rand.Rand, free []int) []int {
	greed, rest := []float64{1, 0.5, 0}[dice.IntN(3)], []float64{0, 0.3, 0.6}[dice.IntN(3)]
	left := slices.Clone(free)
	for here := t.start; dice.Float64() >= rest; {
		next := slices.DeleteFunc(slices.Clone(left), func(site int) bool { return !t.canEnter(len(t.Calls), site) })
		if len(next) == 0 {
			break
		}
		if row := t.kind.Times.Row(here); dice.Float64() < greed {
			here = slices.MinFunc(next, func(a, b int) int { return cmp.Compare(row[a], row[b]) })
		} else {
			here = next[dice.IntN(len(next))]
		}
		t.insert(len(t.Calls), here)
		left = slices.DeleteFunc(left, func(site int) bool { return site == here })
	}
	for n := len(t.Calls); n > t.held() && !t.canLeave(n, t.Calls[n-1].Site); n-- {
		left = append(left, t.Calls[n-1].Site)
		t.Calls, t.holds = t.Calls[:n-1], t.holds[:n]
	}
	t.walked = len(t.Calls) > t.held()
	return left
}

// dropIdleCalls leaves only those calls without a load that the tour needs to get on.
func (t *tour) dropIdleCalls() {
	idle := func(call problem.Call) bool {
		return !slices.ContainsFunc(call.Load, func(q float64) bool { return q != 0 })
	}
	if t.held() > 0 && idle(t.Calls[0]) {
		t.Calls, t.goods = t.Calls[1:], noGoods
	}
	for first := 0; first < len(t.Calls); first++ {
		end := first
		for end < len(t.Calls) && idle(t.Calls[end]) {
			end++
		}
		for end > first && (!t.canSkip(first, end) || !t.inTimeWithout(first, end)) {
			end--
		}
		t.Calls = slices.Delete(t.Calls, first, end)
	}
}

// canSkip reports whether the tour can be driven without the calls from first to before end.
func (t *tour) canSkip(first, end int) bool {
	if end < len(t.Calls) {
		return t.canEnter(first, t.Calls[end].Site)
	}
	return first == 0 || t.canLeave(end, t.Calls[first-1].Site)
}
