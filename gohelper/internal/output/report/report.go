// Package report writes a plan as one web page that needs no network and no script, and prints well.
package report

import (
	"embed"
	"errors"
	"html/template"
	"strings"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/routemap"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/support/workers"
)

// Input is what a report is about.
type Input struct {
	Scenario *scenario.Scenario
	Problem  *problem.Problem
	Plan     plan.Plan
	Unserved []plan.Unserved
	Document *planfile.Document
	Briefing *briefing.Briefing
	Closed   []network.ClosedLine
}

//go:embed templates
var templates embed.FS

// page is what the templates see: the input, and as methods the parts of the report.
type page struct {
	Input
	times
	Maps     *routemap.Mapper
	Lacking  map[*briefing.Site]briefing.Goods
	Lasts    bool // for several days
	Outlooks []briefing.Outlook
	Listing  listing
	Changes  *changes // nil unless the plan continues another
}

// Write returns report.html. All text passes through html/template, so names stay text.
func Write(in Input) ([]byte, error) {
	t := in.Briefing
	p := &page{
		Input: in, times: times{t.Clock, t.Clock.Day(in.Plan.Makespan())}, Maps: routemap.New(in.Scenario, t, in.Closed, language.English),
		Lacking: t.Lacking(in.Unserved), Lasts: t.Lasts(), Changes: newChanges(in),
		Outlooks: t.Outlooks(in.Problem, in.Document), Listing: newListing(t),
	}
	layout, err := routemap.Templates().Funcs(template.FuncMap{
		"at": p.at, "duration": words.Duration, "distance": words.Distance, "number": words.Number, "count": words.Count, "list": words.List,
		"notes":   func(s *briefing.Stop) briefing.Notes { return s.Notes(language.English, p.Moment) },
		"percent": briefing.Percent, "tenths": words.Tenths,
		"limits":   func(s *briefing.Stop) []briefing.Notice { return s.TimeLimits(language.English, p.Moment) },
		"closings": func(w briefing.Way) []briefing.Notice { return w.Closings(language.English, p.Moment) },
		"resting":  func(r briefing.Rest) briefing.Note { return r.Task(language.English, p.Moment) },
		"english":  func() *language.Language { return language.English },
	}).ParseFS(templates, "templates/*")
	if err != nil {
		return nil, err
	}
	// The vehicles' pages are half the work of a large report, so they are written beside the rest.
	parts := []string{"front", "vehicles", "back"}
	texts, errs := make([]string, len(parts)), make([]error, len(parts))
	workers.Run(len(parts), func(i int) {
		var text strings.Builder
		errs[i] = layout.ExecuteTemplate(&text, parts[i], p)
		texts[i] = words.WithoutOverrides(text.String())
	})
	return []byte(strings.Join(texts, "")), errors.Join(errs...)
}
