// Package solver is the signature that all solvers share.
package solver

import (
	"context"
	"errors"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Func plans an allocated problem, in which all demand can be met unless time runs out. Where it can (problem.Ends),
// the plan may serve a node less, or up to the Most of its claim, and may leave cargo under way; see allocate.Result.Settle.
// When ctx ends it returns the best plan so far, and no error if it has one.
type Func func(ctx context.Context, p *problem.Problem, o Options) (Result, error)

// ErrNoTime says that there is no plan at all, since what must be done in any plan breaks a hard end.
var ErrNoTime = errors.New("no plan was found in which the kept vehicles make their stops, and those under way get home, " +
	"before a site or a way closes or the vehicles must stop; keep fewer vehicles, or give them more time")

// Options steer a solver. With neither TimeLimit nor Iterations, the solver's own stop rule applies.
type Options struct {
	Objective  plan.Objective
	TimeLimit  time.Duration
	Iterations int
	Seed       uint64
	Threads    int // at least 1
	// Start is a plan to begin from, or nil. Its indices are valid, but it may break any rule.
	Start *plan.Plan
	// Margin is the minutes of makespan that each vehicle whose stops differ from those of Start must gain.
	Margin float64
	// Progress is never nil. A solver does not call it from two goroutines at once.
	Progress func(Progress)

	// Levels limits the visits of one vehicle to one site; 0 leaves it open.
	Levels int
	// The three parameters of PSR-GIP; 0 is the paper's default.
	MainIterations, Perturbations, Logics int
}

// Progress is reported at each better plan, and a few times a second in between.
type Progress struct {
	Makespan    float64 // of the best plan; 0 while there is none
	Lateness    float64
	Cost        float64 // about that of the best plan, while the search cheapens it; otherwise 0
	Open        float64 // the share of the allocated demand that it leaves for lack of time, from 0 to 1
	LevelsBound float64 // a lower bound within Levels; 0 if unknown
	Levels      int
	Iterations  int
	Done        float64 // the share of the run that is over, from 0 to 1
}

// Result is a scheduled plan and what is known about it.
type Result struct {
	Plan       plan.Plan
	Iterations int
	// Proven says that no plan within Levels has a lower makespan.
	Proven      bool
	Levels      int
	LevelsBound float64
	// Warnings are sentences that the user must see, such as why a solver ended early.
	Warnings []string
}
