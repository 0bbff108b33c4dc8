// Package output turns a verified plan into map layers, a schedule and a report.
package output

import (
	"fmt"
	"maps"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/report"
	"reliefroute/gohelper/internal/support/workers"
)

// Result is everything that is known at the end of a run.
type Result struct {
	Scenario *scenario.Scenario
	Problem  *problem.Problem // with the full demand
	Travel   *network.Travel
	Plan     plan.Plan
	Unserved []plan.Unserved
	Document *planfile.Document
}

// Names are the files that Files returns.
var Names = slices.Sorted(maps.Keys(writers))

// source is a result, and the briefing from which its files are made.
type source struct {
	Result
	briefing *briefing.Briefing
}

var writers = map[string]func(source) ([]byte, error){
	"routes.geojson":    func(s source) ([]byte, error) { return s.encodeLines(routesLayer(s.briefing)) },
	"stops.geojson":     func(s source) ([]byte, error) { return stopsLayer(s.briefing).encode() },
	"transfers.geojson": func(s source) ([]byte, error) { return transfersLayer(s.briefing).encode() },
	"unserved.geojson":  func(s source) ([]byte, error) { return unservedLayer(s.briefing, s.Unserved, s.Scenario).encode() },
	"closed.geojson": func(s source) ([]byte, error) {
		return s.encodeLines(closedLayer(s.Travel.ClosedLines(), s.briefing.Clock))
	},
	"rests.geojson":   func(s source) ([]byte, error) { return restsLayer(s.briefing).encode() },
	"rations.geojson": func(s source) ([]byte, error) { return rationsLayer(s.briefing, s.Scenario).encode() },
	"schedule.csv":    func(s source) ([]byte, error) { return schedule(s.briefing) },
	"report.html":     source.report,

	// Not hazards.geojson: many scenarios have one, and results may go into their folder.
	"hazard_areas.geojson": func(s source) ([]byte, error) { return hazardsLayer(s.Scenario, s.briefing.Clock).encode() },
}

// Files returns every result file but plan.json, by name. Empty layers are
// there too, so that none from an earlier run stays behind. It gives the document the paths of the legs.
func Files(r Result) (map[string][]byte, error) {
	s := source{r, briefing.New(r.Scenario, r.Problem, r.Plan)}
	s.briefing.Paint(r.Problem, r.Document.Routes)
	briefing.FollowPaths(s.briefing.Legs(), r.Travel)
	s.briefing.SaveWays(r.Document)
	s.addCost()
	if r.Document.Format >= 3 {
		forEachRoute(r.Document, s.briefing, annotateLegs)
		sumUp(r.Document, s.briefing, r.Problem)
	}
	contents, errs := make([][]byte, len(Names)), make([]error, len(Names))
	workers.Run(len(Names), func(i int) { contents[i], errs[i] = writers[Names[i]](s) })
	files := map[string][]byte{}
	for i, name := range Names {
		if errs[i] != nil {
			return nil, fmt.Errorf("making %s: %w", name, errs[i])
		}
		files[name] = contents[i]
	}
	return files, nil
}

func (s source) encodeLines(lines layer) ([]byte, error) {
	if !s.Scenario.Schematic {
		lines.cutAtAntimeridian()
	}
	return lines.encode()
}

func (s source) report() ([]byte, error) {
	return report.Write(report.Input{
		Scenario: s.Scenario, Problem: s.Problem, Plan: s.Plan, Unserved: s.Unserved,
		Document: s.Document, Briefing: s.briefing, Closed: s.Travel.ClosedLines(),
	})
}
