// Package output turns a verified plan into map layers, a schedule and a report.
package output

import (
	"fmt"

	"reliefroute/gohelper/internal/network"
	"reliefroute/gohelper/internal/output/timetable"
	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario"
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

// Files returns every result file but plan.json, by name. Empty layers are
// there too, so that none from an earlier run stays behind.
func Files(r Result) (map[string][]byte, error) {
	t := timetable.New(r.Scenario, r.Problem, r.Plan)
	followPaths(t, r.Travel)
	closed := r.Travel.ClosedLines()
	routes, closures := routesLayer(t), closedLayer(closed)
	if !r.Scenario.Schematic {
		routes.cutAtAntimeridian()
		closures.cutAtAntimeridian()
	}
	writers := map[string]func() ([]byte, error){
		"routes.geojson":    routes.encode,
		"stops.geojson":     stopsLayer(t).encode,
		"transfers.geojson": transfersLayer(t).encode,
		"unserved.geojson":  unservedLayer(t, r.Unserved).encode,
		"closed.geojson":    closures.encode,
		"schedule.csv":      func() ([]byte, error) { return schedule(t) },
	}
	files := map[string][]byte{}
	for name, write := range writers {
		content, err := write()
		if err != nil {
			return nil, fmt.Errorf("making %s: %w", name, err)
		}
		files[name] = content
	}
	return files, nil
}

// followPaths lays the timetable's legs along the networks.
func followPaths(t *timetable.Timetable, travel *network.Travel) {
	legs := t.Legs()
	wanted := make([]network.Leg, len(legs))
	for i, leg := range legs {
		wanted[i] = network.Leg{VehicleType: leg.Vehicle.TypeIndex, From: leg.From.Index, To: leg.To.Index}
	}
	for i, path := range travel.Paths(wanted) {
		legs[i].Metres = path.Metres
		if len(path.Line) >= 2 {
			legs[i].Line = path.Line
		}
	}
}
