package rota

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"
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
	// perMinute is the fleets' mean.
	perMinute float64

	levels   []float64 // by class
	ceilings []float64 // by need
	poorest  []int     // the needs that were short at the last look, the worst off first
	possible map[errand]bool
	rays     rays

	best      []*shift
	bestMerit merit
	report    func() // its progress
	// gap is the dry spell that it allows itself in building and lifting.
	gap int
	// isBuilt says that every day has had its turn.
	isBuilt bool

	// These are of the move under way.
	queues         bool    // new trips take the first free berth, however long the vehicle has to wait
	spreading      bool    // visits bring little and often
	dayShare       float64 // the part of a day's rate that its first trip is to bear
	feeding        []int   // the sites whose orders wait for a port's cargo
	queue, changed []int
}

func newWorker(in *instance, seed uint64, thread int) *worker {
	w := &worker{
		draft: newDraft(in), rng: rand.New(rand.NewPCG(seed, uint64(thread))), report: func() {}, patience: hasty, gap: longestSpell, perMinute: rounding,
		levels: make([]float64, len(in.classes)), ceilings: make([]float64, len(in.needs)), possible: map[errand]bool{},
	}
	for _, c := range in.fleets {
		w.perMinute += c.perMinute / float64(len(in.fleets))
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

// force makes a change that is not judged, unless it leaves cargo at a port.
func (w *worker) force(change func()) {
	w.patience = patient
	change()
	if !w.trimPorts(math.Inf(1)) {
		w.undoTo(0)
	}
	w.commit()
	w.patience = hasty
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
			used = b.used(steps)
			if used >= 1 {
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
		w.try(w.move)
		stepped()
	}
	w.remember()
	w.restore(w.best)
	ended := time.Now()
	w.shortenSpells()
	w.settling = true
	w.topUp(func() bool { return b.isOver() && time.Since(ended) > grace })
}

// settle ends the lifting. It goes on from the draft in hand, whose trips are the better, unless that is clearly less fair.
func (w *worker) settle() {
	if compareRanks(w.merit().ranks, w.bestMerit.ranks, slightShare) > 0 {
		w.restore(w.best)
	}
	w.settling = true
}
