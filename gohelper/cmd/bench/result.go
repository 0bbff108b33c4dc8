package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"time"
)

// run is everything that the helper is told.
type run struct {
	Instance, Solver, Objective string
	Seed, Threads, Levels       int
	Continuous                  bool
	Limit                       time.Duration
}

// result is what came of a run. Its plan has been checked, unless Error says why there is none.
type result struct {
	Run       run
	Build     string  // the helper's hash
	StoppedAt float64 // the target at which the run was ended early, or 0
	Error     string

	Durations               []float64
	Status                  string
	Levels                  int
	LowerBound, LevelsBound float64
	Lateness, Unserved      float64
	Served                  float64 // in units, where time can run out
	LeastShare              float64
	DrySpell                int                // the most days running
	MeanArrival             map[string]float64 // by cargo: the minute at which its units reach a node or relief centre

	Trace           []improvement
	Solving         float64 // seconds
	FirstPlan, Wall float64 // seconds from launch
	PeakMB          float64
}

// improvement is a better plan, after some seconds of solving.
type improvement struct{ Seconds, Makespan float64 }

func (r result) makespan() float64 {
	if len(r.Durations) == 0 {
		return math.Inf(1)
	}
	return r.Durations[0]
}

// value is what the run's objective minimises first.
func (r result) value() float64 {
	if r.Run.Objective == "total" && len(r.Durations) > 0 {
		return total(r.Durations)
	}
	return r.makespan()
}

// secondsTo returns when the run was first seen at or below a makespan, or +Inf.
func (r result) secondsTo(makespan float64) float64 {
	for _, step := range r.Trace {
		if step.Makespan <= makespan && r.Error == "" {
			return step.Seconds
		}
	}
	return math.Inf(1)
}

// readResults returns a file's results, oldest first.
func readResults(path string) ([]result, error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var results []result
	for line := range bytes.Lines(text) {
		var r result
		if err := json.Unmarshal(line, &r); err != nil {
			return nil, fmt.Errorf("%s, line %d: %w; delete that line", path, len(results)+1, err)
		}
		results = append(results, r)
	}
	return results, nil
}

func appendResult(path string, r result) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(r), f.Close())
}
