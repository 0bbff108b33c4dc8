package timer

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

// publishCutoffs tells each deposit by when it must finish, so that no vehicle that waits for its cargo misses a hard end.
func (t *Timer) publishCutoffs() {
	d := t.d
	for _, id := range t.order {
		t.events[id].cutoff = math.Inf(1)
	}
	for _, id := range slices.Backward(t.order) {
		e := &t.events[id]
		d.SetCutoff(id, e.cutoff)
		if e.firstTie == none {
			continue
		}
		line := d.Timeline(d.Stop(id).Trip)
		finish := quick.Min(line.Cutoff(d.PositionOf(id)+1), d.CutoffAt(id))
		for i := e.firstTie; i != none; i = t.ties[i].next {
			tie := &t.ties[i]
			deposit := &t.events[tie.deposit]
			deposit.cutoff = quick.Min(deposit.cutoff, finish-tie.lag+d.Stop(tie.deposit).Handling)
		}
	}
}
