package rota

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// How many failures an order puts up with: in a move, and where a plan is first made or finished.
const hasty, patient = 2, 4

// The heat, in the minutes between neighbours, at the start and at the end of a run. A good plan is only warmed.
const startHeat, warmHeat, endHeat = 0.7, 0.1, 0.03

// worker anneals one draft.
type worker struct {
	*draft
	rng      *rand.Rand
	settling bool
	heat     float64
	patience int
	// perMinute is the crews' mean.
	perMinute float64

	levels   []float64 // by class
	ceilings []float64 // by need
	poorest  []int     // the needs that were short at the last look, the worst off first
	possible map[errand]bool
	rays     rays

	best      []*shift
	bestMerit merit
	// isBuilt says that every day has had its turn.
	isBuilt bool

	// These are of the move under way. Spreading has visits bring little and often. DayShare is the part of a day's rate
	// that the first trip of a day is to bear, and feeding the sites whose orders wait for a port's cargo.
	spreading      bool
	dayShare       float64
	feeding        []int
	queue, changed []int
}

func newWorker(in *instance, seed uint64, thread int) *worker {
	w := &worker{
		draft: newDraft(in), rng: rand.New(rand.NewPCG(seed, uint64(thread))), patience: hasty, perMinute: rounding,
		levels: make([]float64, len(in.classes)), ceilings: make([]float64, len(in.needs)), possible: map[errand]bool{},
	}
	for _, c := range in.crews {
		w.perMinute += c.perMinute / float64(len(in.crews))
	}
	w.guessLevels()
	w.best, w.bestMerit = slices.Clone(w.shifts), w.merit()
	return w
}

// remember keeps the draft if it is the best so far.
func (w *worker) remember() {
	if merit := w.merit(); merit.beats(w.bestMerit) {
		w.best, w.bestMerit = slices.Clone(w.shifts), merit
	}
}

// surely makes a change that is not judged, unless it leaves cargo at a port.
func (w *worker) surely(change func()) {
	w.patience = patient
	if change(); !w.trimPorts(math.Inf(1)) {
		w.undoTo(0)
	}
	w.commit()
	w.patience = hasty
}

// build brings the needs up to the levels that were guessed, a week at a time. Large needs rise by steps,
// so that they share what time is lacking.
func (w *worker) build(isAbandoned func() bool) {
	const week, steps = 7, 8
	order := make([]int, len(w.needs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(w.priorityOf(b), w.priorityOf(a)), cmp.Compare(w.needs[b].unit, w.needs[a].unit))
	})
	for first := w.firstDay; first <= w.lastDay(); first += week {
		within := days{first, min(first+week-1, w.lastDay())}
		for peers := order; len(peers) > 0; {
			end := 1
			for end < len(peers) && w.priorityOf(peers[end]) == w.priorityOf(peers[0]) {
				end++
			}
			rising := slices.Clone(peers[:end])
			for step := 1; step <= steps && !isAbandoned(); step++ {
				rising = slices.DeleteFunc(rising, func(need int) (isStuck bool) {
					w.surely(func() { isStuck = !w.buildStep(need, within, float64(step)/steps) })
					return isStuck
				})
			}
			peers = peers[end:]
		}
	}
	w.isBuilt = w.isBuilt || !isAbandoned()
	w.remember()
}

// buildStep brings a need a part of the way, and reports whether it got there.
func (w *worker) buildStep(need int, within days, part float64) bool {
	n, a := &w.needs[need], w.account(need)
	// What it is to have by the last of the days, if those that come later get their part.
	later := float64(w.lastDay()-within.last) * n.PerDay
	have, toHave := a.share*n.total-sum(a.used[within.last+1:]), w.ceilings[need]*(n.total-later)
	if w.ceilings[need] == 1 && n.PerDay > 0 && (part == 1 || toHave-have <= n.load) {
		w.breakSpells(need, 1, within, 0)
		return false
	}
	lacking := toHave - have
	if rest := w.ceilings[need] * (1 - part) * min(n.total, cmp.Or(float64(within.last-within.first+1)*n.PerDay, n.total)); lacking > 2*n.load {
		lacking = max(math.Floor((lacking-rest)/n.load), 0) * n.load
	}
	share := a.share + lacking/n.total
	if lacking > 0 || part == 1 {
		w.refill(need, share, within, longestSpell)
	}
	return w.lacks(need, share) == 0
}

// topUp hands out what time and stock are left, the worst off first.
func (w *worker) topUp(isOverdue func() bool) {
	const leastStep, growth = 0.004, 1.3
	var open []int
	for need := range w.needs {
		open = append(open, need)
	}
	all := days{w.firstDay, w.lastDay()}
	for step := leastStep; len(open) > 0 && !isOverdue(); step *= growth {
		slices.SortStableFunc(open, w.byWant)
		priority, level := w.priorityOf(open[0]), w.account(open[0]).share+step
		waiting := len(open)
		open = slices.DeleteFunc(open, func(need int) bool {
			if w.priorityOf(need) < priority || isOverdue() {
				return false
			}
			w.surely(func() { w.refill(need, min(level, 1), all, longestSpell) })
			return w.lacks(need, level) > 0 || w.lacks(need, 1) == 0
		})
		if len(open) > 0 && len(open) < waiting && w.priorityOf(open[0]) < priority {
			step = leastStep
		}
	}
	w.remember()
}

// anneal runs both stages, for as long as a budget lasts.
func (w *worker) anneal(b *budget, heat float64, stepped func()) {
	const (
		liftingShare = 0.8  // of the budget
		stockShare   = 0.25 // of it, if only stock is short
		clockEvery   = 16   // steps
	)
	sweep := max(len(w.needs)/2, 50)
	w.settling = false
	for steps, used := 0, 0.0; ; steps++ {
		if steps%clockEvery == 0 || b.iterations > 0 {
			if used = b.used(steps); used >= 1 {
				break
			}
			w.heat = w.spacing * heat * math.Pow(endHeat/heat, used)
		}
		if isLate := !w.settling && used >= liftingShare; steps%sweep == 0 || isLate {
			w.remember()
			if met, outOfStock := w.isLifted(); !w.settling && (isLate || met || outOfStock && used >= stockShare) {
				w.settle()
			}
			w.relevel(levelStep)
		}
		w.step()
		stepped()
	}
	w.remember()
	w.restore(w.best)
	w.topUp(b.isOverdue)
}

// settle ends the lifting. It goes on from the draft in hand, whose trips are the better, unless that is clearly less fair.
func (w *worker) settle() {
	const nearly = 0.02
	if compareRanks(w.merit().ranks, w.bestMerit.ranks, nearly) > 0 {
		w.restore(w.best)
	}
	w.settling = true
}
