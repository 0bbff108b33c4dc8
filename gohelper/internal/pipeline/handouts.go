package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// HandoutRequest is which plan to hand out, how much of it, and into which folder.
type HandoutRequest struct {
	Scenario, Plan, Out string
	Issued              string // the handouts that the crews hold; empty for those in Out
	Choice              handout.Choice
	Language            *language.Language // nil if none was given
}

// BrokenPlan is the failure of a plan that may not be handed out or accounted for.
type BrokenPlan struct {
	Broken      []plan.Fault
	consequence string
}

func (e BrokenPlan) Error() string { return e.Unwrap().Error() }

// Unwrap blames the input.
func (e BrokenPlan) Unwrap() error {
	return InputError(fmt.Sprintf("%s, since the plan breaks %s. "+
		"Give the scenario that it was made from or, if that has changed, solve again", e.consequence, e.Broken[0]))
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
		return nil, BrokenPlan{verdict.Broken, "nothing was handed out"}
	}
	pl, _ := d.Plan(op.problem) // every id is known by now
	t := briefing.New(op.scenario, op.problem, pl)
	if start := t.Clock.Format(0, briefing.ISO); d.StartTime != "" && start != d.StartTime {
		op.warn(planfile.Locate(r.Plan), "the plan was made to start at %s, but the handouts follow the scenario's start_time, "+
			"so their times differ from the report's", d.StartTime)
	}
	t.Paint(op.problem, d.Routes)
	output.AnnotateLimits(output.Result{Scenario: op.scenario, Problem: op.problem, Travel: op.travel, Plan: pl, Document: d})
	d.Headline = briefing.Headline(t.Outlooks(op.problem, d)) // the plan may have been edited
	in := handout.Input{Scenario: op.scenario, Travel: op.travel, Briefing: t, Document: d, Language: r.Language}
	// A wrong choice is found before the folder is made.
	if _, _, err := r.choose(in); err != nil {
		return nil, err
	}
	if err := probe(inFolder(r.Out, []string{handout.Workbook})); err != nil { // people leave it open
		return nil, err
	}
	observer.Stage(Writing)
	return op.writeHandouts(r, in)
}

// choose compares the plan with what the crews hold and with what is in the folder, which it returns too.
func (r HandoutRequest) choose(in handout.Input) (*handout.Set, handout.Manifest, error) {
	folder := handout.Earlier(r.Out)
	issued := folder.Issued
	if r.Issued != "" {
		m, err := handout.ReadManifest(r.Issued)
		if err != nil {
			return nil, folder, InputError(fmt.Sprintf("--issued: %v; give the folder into which the last handouts were written", err))
		}
		issued = m.Issued
	}
	set, err := handout.New(in, r.Choice, folder, issued)
	if err != nil {
		return nil, folder, InputError(err.Error())
	}
	return set, folder, nil
}

// writeHandouts looks at the folder again once it is locked, since another run may have written there.
func (op *operation) writeHandouts(r HandoutRequest, in handout.Input) (set *handout.Set, err error) {
	var filledIn string
	err = atomicfile.Update(r.Out, func() (files map[string][]byte, err error) {
		var folder handout.Manifest
		if set, folder, err = r.choose(in); err != nil {
			return nil, err
		}
		if files, err = set.Files(); err != nil {
			return nil, err
		}
		if err = replaceEarlier(files, r.Out, set.Manifest(), folder); err != nil {
			return nil, err
		}
		filledIn, err = keepFilledIn(files, r.Out, folder)
		return files, err
	})
	if err != nil {
		return nil, err
	}
	for _, warning := range set.Warnings {
		op.warn(planfile.Locate(r.Plan), "%s", warning)
	}
	if filledIn != "" {
		op.warn(handout.Workbook, "the workbook in the folder may have been filled in, so it is kept as %s", filledIn)
	}
	return set, nil
}

// replaceEarlier removes the earlier handouts that are neither replaced nor kept, so that no crew gets a sheet of an old plan.
func replaceEarlier(files map[string][]byte, dir string, now, earlier handout.Manifest) error {
	left := map[string]bool{}
	for _, name := range earlier.Names() {
		left[name] = true
	}
	for _, name := range now.Names() {
		path := filepath.Join(dir, name)
		if isThere(path) && !left[name] {
			return InputError(fmt.Sprintf("%s exists and is no earlier handout; move it, or choose another --out", path))
		}
		delete(left, name)
	}
	for name := range left {
		files[name] = nil
	}
	return nil
}

// keepFilledIn gives a workbook that was edited a name of its own, since it may be the only record of what was counted.
func keepFilledIn(files map[string][]byte, dir string, earlier handout.Manifest) (name string, err error) {
	content, err := os.ReadFile(filepath.Join(dir, handout.Workbook))
	if errors.Is(err, fs.ErrNotExist) || err == nil && earlier.Wrote(content) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	for n := 1; ; n++ {
		name = fmt.Sprintf("schedule-filled-%d.xlsx", n)
		if !isThere(filepath.Join(dir, name)) {
			files[name] = content
			return name, nil
		}
	}
}

func isThere(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
