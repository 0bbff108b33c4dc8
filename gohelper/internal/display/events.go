package display

import (
	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
)

// The events of --progress json, as schemas/progress.schema.json describes them.
type (
	stageEvent struct {
		Event string         `json:"event"`
		Stage pipeline.Stage `json:"stage"`
	}
	findingEvent struct {
		Event string `json:"event"`
		finding.Finding
	}
	workloadEvent struct {
		Event string `json:"event"`
		words.Workload
	}
	progressEvent struct {
		Event       string   `json:"event"`
		Elapsed     float64  `json:"elapsed"`
		Done        float64  `json:"done"`
		Makespan    *float64 `json:"makespan"`
		Lateness    float64  `json:"lateness,omitempty"`
		Open        float64  `json:"open,omitempty"`
		Cost        float64  `json:"cost,omitempty"`
		LowerBound  float64  `json:"lower_bound"`
		Gap         *float64 `json:"gap"`
		Iterations  int      `json:"iterations"`
		Levels      int      `json:"levels,omitempty"`
		LevelsBound float64  `json:"levels_bound,omitempty"`
	}
	doneEvent struct {
		Event    string  `json:"event"`
		Plan     string  `json:"plan"`
		Makespan float64 `json:"makespan"`
		Lateness float64 `json:"lateness,omitempty"`
		Status   string  `json:"status"`
		Unserved int     `json:"unserved"`

		Cost       *float64              `json:"cost,omitempty"`
		Currency   string                `json:"currency,omitempty"`
		LeastShare *float64              `json:"least_share,omitempty"`
		MostServed []planfile.MostServed `json:"most_served,omitempty"`
	}
	brokenRuleEvent struct {
		Event   string `json:"event"`
		Rule    int    `json:"rule"`
		Message string `json:"message"`
	}
	errorEvent struct {
		Event   string `json:"event"`
		Message string `json:"message"`
	}
)

func newProgressEvent(p pipeline.Progress) progressEvent {
	event := progressEvent{
		Event: "progress", Elapsed: p.Elapsed.Seconds(), Done: p.Done, LowerBound: p.LowerBound,
		Iterations: p.Iterations, Levels: p.Levels, LevelsBound: p.LevelsBound,
	}
	if p.Makespan > 0 {
		event.Makespan = &p.Makespan
		event.Lateness = p.Lateness
		event.Open = p.Open
		event.Cost = p.Cost
		event.Gap = new(planfile.Gap(p.Makespan, p.LowerBound))
	}
	return event
}
