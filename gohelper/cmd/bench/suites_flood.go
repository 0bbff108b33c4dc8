package main

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"reliefroute/gohelper/internal/devtools/records"
)

var risingFlood = suite{
	name: "flood", title: "Porto Alegre, with its flood rising in 24 steps",
	instances: []instance{floodInSteps("porto-alegre-rising", false), floodInSteps("porto-alegre-forecast", true)},
	trials:    []trial{{solver: "search", limit: 10 * time.Second, seeds: oneSeed}},
	columns: []column{
		firstPlan,
		figure("Peak MB", 0, func(r row) float64 { return r.highest(func(res result) float64 { return res.PeakMB }) }),
		figure("Unserved", 0, func(r row) float64 { return r.trials[0][0].Unserved }),
		figure("Makespan", 1, func(r row) float64 { return r.trials[0][0].makespan() }),
	},
	goals: []goal{{"A first plan within 10 s and under 1 GB", func(r row) bool {
		return r.every(func(res result) bool { return res.FirstPlan <= 10 && res.PeakMB > 0 && res.PeakMB < 1000 })
	}}},
}

// floodInSteps has Porto Alegre's flood come in from the river. In a forecast, each extent ends as the next begins.
func floodInSteps(name string, isForecast bool) instance {
	return instance{Record: records.Record{Instance: name}, judge: byClosureReferee, make: func(b *bench, dir string, _ int) error {
		if err := os.CopyFS(dir, os.DirFS(filepath.Join(b.shared, "scenarios", "porto-alegre"))); err != nil {
			return err
		}
		path := filepath.Join(dir, "scenario.json")
		var whole object
		if err := readJSON(path, &whole); err != nil {
			return err
		}
		whole["format"], whole["start_time"] = 3, "2024-05-06T06:00"
		if err := writeJSON(path, whole); err != nil {
			return err
		}
		return advanceFlood(filepath.Join(dir, "flood.geojson"), isForecast)
	}}
}

// advanceFlood replaces an extent by 24 whole copies, each about 100 m east of the last. The final one is where it was.
func advanceFlood(path string, isForecast bool) error {
	const steps, minutes, degrees = 24, 5, 0.001
	var observed, stepped geojson.FeatureCollection
	if err := readJSON(path, &observed); err != nil {
		return err
	}
	for step := 1; step <= steps; step++ {
		west := degrees * float64(steps-step)
		for _, f := range observed.Features {
			moved := geojson.NewFeature(project.Geometry(orb.Clone(f.Geometry), func(p orb.Point) orb.Point { return orb.Point{p[0] - west, p[1]} }))
			moved.Geometry = orb.Round(moved.Geometry)
			moved.Properties = object{"name": fmt.Sprint("Flood at minute ", step*minutes), "from": step * minutes}
			if isForecast && step < steps {
				moved.Properties["until"] = (step + 1) * minutes
			}
			stepped.Append(moved)
		}
	}
	text, err := stepped.MarshalJSON()
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}

// byClosureReferee also has the drawn routes held to the hazards, by a script that shares no code with the helper.
func byClosureReferee(b *bench, r run, scenario, plan string) error {
	if err := byHelper(b, r, scenario, plan); err != nil {
		return err
	}
	return call("python3", filepath.Join("tests", "closure_referee.py"), scenario, filepath.Dir(plan))
}
