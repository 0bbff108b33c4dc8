package pipeline

import (
	"time"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/solving/solver"
)

// Observer follows a command. It is never called from two goroutines at once.
type Observer interface {
	Stage(Stage)
	Finding(finding.Finding)
	Workload(words.Workload)
	Progress(Progress)
}

// Stage is a part of the work. The values are written to the progress events.
type Stage string

// The stages, in order. A command leaves out those that it does not need.
const (
	Reading     Stage = "reading"
	TravelTimes Stage = "travel_times"
	Allocating  Stage = "allocating"
	Solving     Stage = "solving"
	Writing     Stage = "writing"
)

// Progress is how far the solver has come.
type Progress struct {
	solver.Progress
	Elapsed    time.Duration
	LowerBound float64
}

// meter passes a solver's progress on, no faster than a person can read it.
type meter struct {
	observer Observer
	bound    float64
	began    time.Time
	last     Progress
}

const reportEvery = 100 * time.Millisecond

func (m *meter) update(p solver.Progress) {
	firstPlan := p.Makespan > 0 && m.last.Makespan == 0
	if firstPlan || time.Since(m.began)-m.last.Elapsed >= reportEvery {
		m.report(p)
	}
}

func (m *meter) report(p solver.Progress) {
	p.Done = min(max(p.Done, m.last.Done), 1)
	m.last = Progress{Progress: p, Elapsed: time.Since(m.began), LowerBound: m.bound}
	m.observer.Progress(m.last)
}

// unobserved is for a command that answers only at its end.
type unobserved struct{}

func (unobserved) Stage(Stage)             {}
func (unobserved) Finding(finding.Finding) {}
func (unobserved) Workload(words.Workload) {}
func (unobserved) Progress(Progress)       {}
