package pipeline

import (
	"fmt"
	"os"
	"path/filepath"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// HandoutRequest is which plan to hand out, how much of it, and into which folder.
type HandoutRequest struct {
	Scenario, Plan, Out string
	Choice              handout.Choice
}

// BrokenPlan is the failure of a plan that may not be handed out.
type BrokenPlan struct{ Broken []plan.Fault }

func (e BrokenPlan) Error() string { return e.Unwrap().Error() }

// Unwrap blames the input.
func (e BrokenPlan) Unwrap() error {
	return InputError(fmt.Sprintf("nothing was handed out, since the plan breaks %s. "+
		"Give the scenario that it was made from or, if that has changed, solve again", e.Broken[0]))
}

// Handouts verifies a plan and writes its sheets, GPX files and workbook in place of any earlier ones.
func Handouts(r HandoutRequest, observer Observer) (*handout.Set, error) {
	op := &operation{observer: observer}
	d := op.readPlan(r.Plan)
	if err := op.read(r.Scenario, filepath.Join(r.Out, handout.Index)); err != nil {
		return nil, err
	}
	if err := op.measure(0, d.Continuous); err != nil {
		return nil, err
	}
	if verdict := judge(op.problem, d); len(verdict.Broken) > 0 {
		return nil, BrokenPlan{verdict.Broken}
	}
	pl, _ := d.Plan(op.problem) // every id is known by now
	t := briefing.New(op.scenario, op.problem, pl)
	if start := t.Clock.Format(0, briefing.ISO); d.StartTime != "" && start != d.StartTime {
		op.warn(planfile.Locate(r.Plan), "the plan was made to start at %s, but the handouts follow the scenario's start_time, "+
			"so their times differ from the report's", d.StartTime)
	}
	in := handout.Input{Scenario: op.scenario, Travel: op.travel, Briefing: t, Unserved: d.Unserved, Continuation: d.Continuation}
	earlier := handout.Earlier(r.Out)
	set, err := handout.New(in, r.Choice, earlier)
	if err != nil {
		return nil, InputError(err.Error())
	}
	observer.Stage(Writing)
	return set, writeHandouts(set, r.Out, earlier.Names())
}

// writeHandouts also removes the earlier handouts that it neither replaces nor keeps, so that no crew gets a sheet of an old plan.
func writeHandouts(set *handout.Set, dir string, earlierNames []string) error {
	files, err := set.Files()
	if err != nil {
		return err
	}
	if err := probe(inFolder(dir, []string{handout.Workbook})); err != nil { // people leave it open
		return err
	}
	earlier := map[string]bool{}
	for _, name := range earlierNames {
		earlier[name] = true
	}
	for _, name := range set.Manifest().Names() {
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); err == nil && !earlier[name] {
			return InputError(fmt.Sprintf("%s exists and is no earlier handout; move it, or choose another --out", path))
		}
		delete(earlier, name)
	}
	for name := range earlier {
		files[name] = nil
	}
	return atomicfile.WriteAll(dir, files)
}
