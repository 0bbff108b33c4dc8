package planfile

import (
	"fmt"

	"reliefroute/gohelper/internal/output/words"
)

// Gap returns the share of a makespan that a better plan could save at most, from 0 to 1.
func Gap(makespan, bound float64) float64 {
	if makespan <= bound {
		return 0
	}
	return 1 - bound/makespan
}

// GapIsWide reports whether the gap says more about the bound than about the plan. No headline shows such a gap.
func GapIsWide(makespan, bound float64) bool { return Gap(makespan, bound) > 0.1 }

// WideGapNote says what the gap means if it is wide, and is otherwise empty.
func (d *Document) WideGapNote() string {
	if !GapIsWide(d.Makespan, d.LowerBound) {
		return ""
	}
	return fmt.Sprintf("No plan for the same demand can take less than %s. That lower bound is often far out of reach, "+
		"so the gap of %.0f%% to it does not show that this plan is poor.", words.Duration(d.LowerBound), 100*Gap(d.Makespan, d.LowerBound))
}
