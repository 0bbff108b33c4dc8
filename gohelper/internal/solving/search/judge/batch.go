package judge

import "reliefroute/gohelper/internal/solving/search/draft"

const (
	// A batch gathers up to so many steps for each stop of the plan. It shrinks when it fails, and grows when it holds.
	batchSteps, leastBatchSteps = 12.0, 0.01
	batchShrink, batchGrowth    = 0.6, 1.2
	roughBatches                = 6.0    // times as many steps, with the workdays
	batchHeat                   = 1000.0 // on the heat, in judging a batch
)

// batch is the moves that were accepted since the plan was last timed in full.
type batch struct {
	start draft.Mark
	moves int
	steps int     // the draft's count at its start
	size  float64 // how many steps it may gather, for each stop of the plan
	// The energy's lengths, and when the routes ended, at its start.
	lengths []float64
	ends    *energy
}

func (j *Judge) startBatch() {
	b := &j.batch
	b.start = j.d.Commit()
	b.moves, b.steps = 0, j.d.Steps()
	b.lengths = append(b.lengths[:0], j.energy.lengths...)
}

// BatchIsDue reports whether the moves since the last full timing have cost about as much as it will.
func (j *Judge) BatchIsDue() bool {
	steps := j.batch.size * float64(j.d.Stops+len(j.in.Vehicles))
	if j.rough {
		steps *= roughBatches
	}
	return float64(j.d.Steps()-j.batch.steps) >= steps
}

// EndBatch times the plan in full, and takes the batch back if its moves do not work together.
func (j *Judge) EndBatch() {
	b, e := &j.batch, j.energy
	switch {
	case b.moves == 0:
		return
	case j.rough:
		j.endRoughBatch()
	case j.d.PortStops == 0 && b.start.PortStops == 0:
		copy(b.ends.lengths, e.lengths)
		j.KeepIfBest(b.ends.lengths)
	case j.settleBatch(j.timer.Forward() && j.batchHolds()):
		copy(b.ends.lengths, j.timer.Ends())
		j.KeepIfBest(j.timer.Ends())
		j.timer.Publish()
		copy(e.lengths, j.localLengths())
		e.reset(e.Setting)
	default:
		copy(e.lengths, b.lengths)
		e.reset(e.Setting)
	}
	j.startBatch()
}

// settleBatch takes the batch back unless it holds, and sizes the next.
func (j *Judge) settleBatch(holds bool) bool {
	b := &j.batch
	if holds {
		b.size = min(b.size*batchGrowth, batchSteps)
	} else {
		j.d.Undo(&b.start)
		b.size = max(b.size*batchShrink, leastBatchSteps)
	}
	return holds
}

// batchHolds judges by when the routes end. The paths through them are no measure here, since they vary with the
// ports' order even where no time does.
func (j *Judge) batchHolds() bool {
	e, before := j.batch.ends, &j.batch.start.Totals
	now := j.energy.Setting
	now.Sharing = 0
	e.reset(now)
	e.proposeAll(j.timer.Ends())
	saved := now.EffortWeight * max(e.effortOf(before)-e.effortOf(&j.d.Totals), 0)
	return e.accepts(before, e.value+(saved+batchHeat*now.Heat*j.random.ExpFloat64())/float64(len(e.lengths)))
}

// endRoughBatch takes the batch back if a trip has no itinerary.
func (j *Judge) endRoughBatch() {
	if !j.settleBatch(j.timer.Forward()) {
		j.timer.Forward()
	}
	j.KeepIfBest(j.timer.Ends())
	j.timer.PublishPauses()
	j.energy.takeOverheads(j.timer)
	j.useWorkdays()
	j.energy.reset(j.energy.Setting)
}
