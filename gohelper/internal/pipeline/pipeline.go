// Package pipeline carries out the commands: scenario → travel times → problem →
// allocation → solver → verified plan → layers and report.
package pipeline

import (
	"context"
	"fmt"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
)

// InputError is a failure that the user's files or flags are to blame for.
type InputError string

func (e InputError) Error() string { return string(e) }

// operation is a scenario on its way through the stages. Each stage fills in more of it.
type operation struct {
	observer Observer
	findings finding.List

	scenario *scenario.Scenario
	finishBy problem.Deadline

	travel  *network.Travel
	problem *problem.Problem // all demand, and the travel times as given

	detours   *detour.Detours
	allocated *problem.Problem // what can be served, with the times of detours: a solver's input
	unserved  []plan.Unserved
}

func (op *operation) report(findings ...finding.Finding) {
	op.findings = append(op.findings, findings...)
	for _, f := range findings {
		op.observer.Finding(f)
	}
}

func (op *operation) warn(file, format string, args ...any) {
	op.report(finding.Finding{Severity: finding.Warning, File: file, Message: fmt.Sprintf(format, args...)})
}

// faults returns an error if any finding so far stops the run.
func (op *operation) faults() error {
	if !op.findings.HasFault() {
		return nil
	}
	return InputError("the input has faults; mend them and try again")
}

// read reads the scenario, and makes sure that the files to be written can and may be.
// It is for commands that decide no quantities, and so accepts fractions.
func (op *operation) read(path string, outputs ...string) error {
	return op.readFor(true, path, outputs...)
}

// readFor accepts fractions of a unit only for a continuous run.
func (op *operation) readFor(continuous bool, path string, outputs ...string) error {
	if err := probe(outputs); err != nil {
		return err
	}
	op.observer.Stage(Reading)
	read := scenario.Read
	if continuous {
		read = scenario.ReadContinuous
	}
	s, findings := read(path)
	op.scenario = s
	op.report(findings...)
	if err := op.faults(); err != nil {
		return err
	}
	return protect(s.Inputs, outputs)
}

// measure computes the travel times. With threads 0 it uses every core.
func (op *operation) measure(threads int, continuous bool) error {
	if err := op.fitInMemory(); err != nil {
		return err
	}
	op.observer.Stage(TravelTimes)
	// An interrupt asks for a plan, and there is none without travel times.
	travel, findings, err := network.Build(context.Background(), op.scenario, threads)
	op.report(findings...)
	if err := op.faults(); err != nil {
		return err
	}
	if err != nil {
		return err
	}
	op.travel, op.problem = travel, travel.Problem(op.scenario)
	op.problem.Continuous = continuous
	op.problem.FinishBy = op.finishBy
	op.addLengths()
	return op.faults()
}

func (op *operation) allocate() {
	op.observer.Stage(Allocating)
	var filled *problem.Problem
	filled, op.detours = detour.Fill(op.problem)
	op.allocated, op.unserved = allocate.Allocate(filled, namedMap{op.travel, words.NamesOf(op.scenario)})
}

// namedMap lets the causes of a shortage speak of things by name.
type namedMap struct {
	*network.Travel
	words.Names
}

var _ allocate.Names = namedMap{}

func (m namedMap) Cargo(id string) string { return m.Names.Cargo(id).Name }

func (m namedMap) Measure(id string, quantity float64) string {
	return m.Names.Cargo(id).Measure(quantity)
}

// prepare runs the stages that come before a solver.
func (op *operation) prepare(path string, threads int, continuous bool, outputs ...string) error {
	if err := op.readFor(continuous, path, outputs...); err != nil {
		return err
	}
	return op.pose(threads, continuous)
}

// pose turns the scenario that has been read into a solver's input.
func (op *operation) pose(threads int, continuous bool) error {
	if err := op.measure(threads, continuous); err != nil {
		return err
	}
	op.allocate()
	op.limitLoads()
	op.limitLength()
	return op.faults()
}
