package rota

import (
	"context"
	"time"
)

// firstPlanTime is what a first plan may take after an interrupt. Grace is what the last touches may beyond the limit.
const firstPlanTime, grace = 10 * time.Second, 500 * time.Millisecond

// budget is how long a part of a run may take. Given iterations, they alone pace it, and a time limit only cuts it short.
type budget struct {
	ctx        context.Context
	run        time.Time // when the whole run began
	from, to   time.Time // to is zero without a limit
	iterations int
}

// part returns a share of what is left.
func (b *budget) part(share float64) *budget {
	part := *b
	part.from = time.Now()
	if b.iterations > 0 {
		part.iterations = max(int(share*float64(b.iterations)), 1)
	} else {
		part.to = part.from.Add(time.Duration(share * float64(b.to.Sub(part.from))))
	}
	return &part
}

// take returns a share of what is left, which is then gone.
func (b *budget) take(share float64) *budget {
	part := b.part(share)
	if b.iterations > 0 {
		b.iterations = max(b.iterations-part.iterations, 1)
	}
	return part
}

// used returns the share that is gone after so many steps.
func (b *budget) used(steps int) float64 {
	switch {
	case b.isOver():
		return 1
	case b.iterations > 0:
		return float64(steps) / float64(b.iterations)
	}
	return float64(time.Since(b.from)) / float64(b.to.Sub(b.from))
}

func (b *budget) isOver() bool {
	return b.ctx.Err() != nil || !b.to.IsZero() && !time.Now().Before(b.to)
}

// isAbandoned reports whether even a first plan has to stop. No time limit does that, since the last days would get nothing.
func (b *budget) isAbandoned() bool { return b.ctx.Err() != nil && time.Since(b.run) > firstPlanTime }
