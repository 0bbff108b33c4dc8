package pipeline

import (
	"fmt"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// finishBy returns the minute of --finish-by, or 0 if it is not given.
func finishBy(text string, s *scenario.Scenario) (float64, error) {
	if text == "" {
		return 0, nil
	}
	moment, err := calendar.ParseMoment(text, s.StartTime)
	if err != nil {
		return 0, InputError("--finish-by: " + err.Error())
	}
	if moment <= 0 {
		return 0, InputError(fmt.Sprintf("--finish-by: %q is not after the start of the operation; give a later moment", text))
	}
	return moment, nil
}

// readFinishBy makes --finish-by, unless it is empty, one more hard end of the problem that is yet to be posed.
func (op *operation) readFinishBy(text string) error {
	moment, err := finishBy(text, op.scenario)
	op.finishBy = problem.Deadline{Minute: moment, Set: moment > 0}
	return err
}

// readLaterFinishBy is readFinishBy for a plan that is continued at a moment. Without the flag, the plan's own end holds.
func (op *operation) readLaterFinishBy(text string, earlier *planfile.Document, at float64) error {
	clock := briefing.Clock{Start: op.scenario.StartTime}
	if err := op.readFinishBy(text); err != nil {
		return err
	}
	switch {
	case op.finishBy.Set && op.finishBy.Minute <= at:
		return InputError(fmt.Sprintf("--finish-by: %s has passed, for the plan continues from %s; give a later moment, with its date",
			clock.Full(op.finishBy.Minute), clock.Full(at)))
	case op.finishBy.Set || earlier.FinishBy == 0:
	case earlier.FinishBy <= at:
		op.warn("", "the plan was to end by %s, which has passed, so that end no longer holds; give --finish-by for a new one",
			clock.Full(earlier.FinishBy))
	default:
		op.finishBy = problem.Deadline{Minute: earlier.FinishBy, Set: true}
	}
	return nil
}
