package briefing

import (
	"fmt"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// WideGapNote says what a plan's gap means if it is wide, and is otherwise empty.
func WideGapNote(d *planfile.Document) string {
	if !planfile.GapIsWide(d.Makespan, d.LowerBound) {
		return ""
	}
	return fmt.Sprintf("No plan for the same demand can take less than %s. That lower bound is often far out of reach, "+
		"so the gap of %.0f%% to it does not show that this plan is poor.", words.Duration(d.LowerBound), 100*planfile.Gap(d.Makespan, d.LowerBound))
}
