package search

import (
	"reliefroute/gohelper/internal/solving/search/dispatch"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/moves"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/quick"
)

// worker is one thread of the search.
type worker struct {
	in      *instance.Instance
	random  quick.Random
	draft   *draft.Draft
	timer   *timer.Timer
	judge   *judge.Judge
	builder *first.Builder
	mover   *moves.Mover

	iterations int
	reported   float64 // the makespan and lateness that it last told the team, added up
}

func newWorker(in *instance.Instance, seed uint64, index int, isOverdue func() bool) *worker {
	w := &worker{in: in, random: quick.NewRandom(seed, uint64(index)), draft: draft.New(in)}
	w.timer = timer.New(w.draft)
	w.judge = judge.New(w.draft, w.timer, w.random)
	inserter := insert.New(w.draft, w.timer, w.judge.FleetShares(), w.random)
	w.builder = first.New(w.draft, w.timer, w.judge, inserter, w.random, isOverdue)
	w.mover = moves.New(w.draft, w.timer, w.judge, inserter, w.random)
	return w
}

func (w *worker) score() *judge.Score {
	_, score := w.judge.Best()
	return score
}

// adopt makes a draft, which must be valid, the one in hand.
func (w *worker) adopt(d *draft.Draft, exact bool) {
	w.judge.Adopt(d, exact)
	w.mover.Remix()
}

// retime has the draft in hand timed afresh.
func (w *worker) retime() {
	w.draft.ForgetTimes()
	w.judge.Adopt(w.draft, w.judge.IsExact())
}

// suit changes to a setting.
func (w *worker) suit(now judge.Setting) {
	wasRough := w.judge.IsRough()
	w.judge.Suit(now)
	if now.Rough != wasRough {
		w.mover.Remix()
	}
}

// redispatch deals the trips of a timed plan out anew, if that is better. Where one trip after another waits for a site
// to open or for the morning, moving any one of them gains nothing.
func (w *worker) redispatch() {
	if w.in.Timed && !w.judge.IsRough() && w.in.Earlier.Margin == 0 && w.draft.Open == 0 && !w.in.Chooses {
		w.judge.TryOverhaul(func() bool { return dispatch.New(w.draft, w.timer).Deal(w.random) })
	}
}
