// Package report writes a plan as one web page that needs no network and no script, and prints well.
package report

import (
	"embed"
	"errors"
	"html/template"
	"math"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/network"
	"reliefroute/gohelper/internal/output/timetable"
	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario"
	"reliefroute/gohelper/internal/workers"
)

// Input is what a report is about.
type Input struct {
	Scenario  *scenario.Scenario
	Problem   *problem.Problem
	Plan      plan.Plan
	Unserved  []plan.Unserved
	Document  *planfile.Document
	Timetable *timetable.Timetable
	Closed    []network.ClosedLine
}

//go:embed templates
var templates embed.FS

// page is what the templates see: the input, and as methods the parts of the report.
type page struct {
	Input
	times
	palette
	mapper
}

// noOverrides removes the invisible characters with which a name could reverse the text after it.
var noOverrides = strings.NewReplacer("\u202a", "", "\u202b", "", "\u202d", "", "\u202e", "", "\u2066", "", "\u2067", "", "\u2068", "")

// Write returns report.html. All text passes through html/template, so names stay text.
func Write(in Input) ([]byte, error) {
	p := &page{Input: in, times: times{in.Timetable.Clock}, palette: newPalette(in.Timetable), mapper: newMapper(in)}
	layout, err := template.New("report").Funcs(template.FuncMap{
		"at": p.at, "duration": duration, "distance": distance, "number": timetable.Number, "count": count,
		"suppliers": suppliers, "receivers": receivers,
		"px": func(x float64) string { return strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64) },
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
		texts[i] = noOverrides.Replace(text.String())
	})
	return []byte(strings.Join(texts, "")), errors.Join(errs...)
}
