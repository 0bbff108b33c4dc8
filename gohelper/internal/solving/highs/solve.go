package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"reliefroute/gohelper/internal/support/child"
)

const (
	pollInterval = 100 * time.Millisecond
	// grace is how long HiGHS may overrun its own time limit before it is killed.
	grace = 300 * time.Millisecond
)

// Options steer one run. The callbacks are called on the goroutine that called Solve, and may be nil.
type Options struct {
	Deadline time.Time
	Start    Point   // a good feasible point, or nil
	Target   float64 // if not 0, the run ends at the first point whose objective is below it
	MaxNodes int     // if not 0, the run ends after so many branch-and-bound nodes
	Seed     uint64
	// OnPoint gets each better point as HiGHS finds it. It holds only to HiGHS's tolerances.
	OnPoint    func(Point)
	OnProgress func(Progress)
}

// Progress is how far a run has come.
type Progress struct {
	Bound float64 // no point has a lower objective; -Inf while unknown
	Nodes int
}

// Status is how a run ended.
type Status int

// The statuses.
const (
	Stopped       Status = iota // by the deadline, the context or MaxNodes
	Optimal                     // the last point is the best there is
	Infeasible                  // there is no point
	ReachedTarget               // the last point is below Target
)

var statuses = map[string]Status{
	"Optimal":                        Optimal,
	"Infeasible":                     Infeasible,
	"Primal infeasible or unbounded": Infeasible, // all columns are bounded
	"Target for objective reached":   ReachedTarget,
	"Time limit reached":             Stopped,
	"Solution limit reached":         Stopped,
}

// Result is the end of a run.
type Result struct {
	Progress
	Status Status
}

// Solve runs HiGHS until it ends, the deadline passes or ctx ends. No process outlives the call.
// Points that came before an error have been passed on and are as good as any.
func (p Program) Solve(ctx context.Context, m *Model, o Options) (Result, error) {
	nothing := Result{Progress: Progress{Bound: math.Inf(-1)}}
	dir, err := os.MkdirTemp("", "reliefroute-highs-")
	if err != nil {
		return nothing, fmt.Errorf("HiGHS needs a temporary folder: %w", err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	ctx, cancel := context.WithDeadline(ctx, o.Deadline.Add(grace))
	defer cancel()
	arguments, err := writeInputs(ctx, dir, m, o)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return nothing, nil
	} else if err != nil {
		return nothing, fmt.Errorf("the model could not be written for HiGHS: %w", err)
	}

	log := &runLog{logged: logged{Progress: nothing.Progress}}
	cmd := exec.CommandContext(ctx, string(p), arguments...)
	cmd.Dir = dir
	cmd.Stdout, cmd.Stderr = log, log
	cmd.WaitDelay = grace
	exited := make(chan error, 1)
	go func() { exited <- child.RunApart(cmd) }()

	exit := o.follow(exited, log, &pointFile{path: filepath.Join(dir, incumbentsFile), columns: len(m.Columns)})
	// A model that presolve finishes may leave its point in the solution file alone.
	o.pass(&pointFile{path: filepath.Join(dir, solutionFile), columns: len(m.Columns)})
	said := log.soFar()
	status, known := statuses[said.status]
	// If its time runs out while it reads the model, HiGHS fails without a status.
	if known || ctx.Err() != nil || time.Now().After(o.Deadline) && !said.outOfMemory {
		return Result{Progress: said.Progress, Status: status}, nil
	}
	return nothing, p.failure(exit, said)
}

// follow passes on points and progress until the process has exited, and returns how it did.
func (o Options) follow(exited <-chan error, log *runLog, incumbents *pointFile) error {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case err := <-exited:
			o.pass(incumbents)
			return err
		case <-ticker.C:
			o.pass(incumbents)
			if o.OnProgress != nil {
				o.OnProgress(log.soFar().Progress)
			}
		}
	}
}

func (o Options) pass(file *pointFile) {
	if o.OnPoint == nil {
		return
	}
	for _, point := range file.fresh() {
		o.OnPoint(point)
	}
}

// failure explains a run that ended with no known status.
func (p Program) failure(exit error, said logged) error {
	detail := ""
	if said.complaint != "" {
		detail = fmt.Sprintf(", saying %q", said.complaint)
	}
	var ended *exec.ExitError
	switch {
	case said.outOfMemory:
		return errors.New("HiGHS ran out of memory; allow fewer levels, or use the search")
	case unknownOption.MatchString(said.complaint):
		return fmt.Errorf("HiGHS (%s) is too old: version %s or later is needed, and this one does not know the option %s; "+
			"use the one that comes with ReliefRoute, or name a newer one in %s", p, oldestVersion, unknownOption.FindStringSubmatch(said.complaint)[1], PathVariable)
	case errors.As(exit, &ended):
		return fmt.Errorf("HiGHS (%s) %s%s", p, describeExit(ended), detail)
	case exit != nil:
		return fmt.Errorf("HiGHS could not be started: %w", exit)
	case said.status != "":
		return fmt.Errorf("HiGHS gave up with the status %q", said.status)
	}
	return fmt.Errorf("HiGHS (%s) ended without a result%s", p, detail)
}
