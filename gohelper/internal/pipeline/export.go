package pipeline

import (
	"context"
	"fmt"
	"io"
	"strings"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/solving/exact"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/atomicfile"
	"reliefroute/samples"
)

// Convert writes benchmark tables as a scenario in a folder.
func Convert(tables, out string, observer Observer) error {
	op := &operation{observer: observer}
	if err := op.read(tables); err != nil {
		return err
	}
	observer.Stage(Writing)
	files, err := scenario.Files(op.scenario.Converted())
	if err != nil {
		return err
	}
	return writeScenario(out, files)
}

// Model writes the MILP for the demand that can be served, in MPS format.
func Model(path, out string, continuous bool, o solver.Options, observer Observer) error {
	op := &operation{observer: observer}
	if err := op.readFor(continuous, path, out); err != nil {
		return err
	}
	if err := op.refuseOtherRules("the model"); err != nil {
		return err
	}
	if err := op.pose(0, continuous); err != nil {
		return err
	}
	if len(op.unserved) > 0 {
		op.warn("", "the model leaves out demand that cannot be served; `reliefroute check` lists it")
	}
	if err := exact.Refuse(op.allocated, o.Levels); err != nil {
		return err
	}
	// A good plan tells how many levels are needed and tightens every big-M. This search gives the same one each time.
	observer.Stage(Solving)
	o.Iterations = 2000
	o.Seed = 1
	o.Threads = 1
	o.Progress = func(solver.Progress) {}
	start, err := search.Solve(context.Background(), op.allocated, o)
	if err != nil {
		return err
	}
	o.Start = &start.Plan
	observer.Stage(Writing)
	return atomicfile.Write(out, func(w io.Writer) error { return exact.WriteModel(w, op.allocated, o) })
}

// Sample writes a built-in sample into a folder.
func Sample(name, out string) error {
	files, exists := samples.Files(name)
	if !exists {
		var names []string
		for _, sample := range samples.List() {
			names = append(names, sample.Name)
		}
		return InputError(fmt.Sprintf("there is no sample %q; the samples are %s", name, strings.Join(names, ", ")))
	}
	return writeScenario(out, files)
}
