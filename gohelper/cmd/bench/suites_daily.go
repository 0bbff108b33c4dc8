package main

import (
	"fmt"
	"slices"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/model/planfile"
)

// readRations notes the least share and the longest dry spell.
func (res *result) readRations(rations []planfile.Ration) {
	for i, r := range rations {
		if i == 0 || r.Share < res.LeastShare {
			res.LeastShare = r.Share
		}
		spell := 0
		for j, day := range r.DryDays {
			if j == 0 || r.DryDays[j-1] != day-1 {
				spell = 0
			}
			spell++
			res.DrySpell = max(res.DrySpell, spell)
		}
	}
}

func (r row) leastShare() float64 {
	return slices.Min(r.over(0, func(res result) float64 { return res.LeastShare }))
}

var (
	leastShare = figure("Least share", 3, row.leastShare)
	drySpell   = column{"Longest dry spell", func(r row) string {
		return fmt.Sprint(r.highest(func(res result) float64 { return float64(res.DrySpell) }))
	}}
	shortSpells = goal{"No node is dry for more than two days running", func(r row) bool {
		return r.every(func(res result) bool { return res.DrySpell <= 2 })
	}}
)

var rations = suite{
	name: "rations", title: "Five days of daily needs, with a fleet that just suffices for all or for half",
	instances: plantedRations(),
	trials:    []trial{{solver: "search", limit: 20 * time.Second, seeds: oneSeed}},
	columns:   []column{figure("Planted", 1, func(r row) float64 { return r.BestKnown }), leastShare, drySpell, firstPlan},
	goals:     []goal{{"At least 0.97 of the planted share", func(r row) bool { return r.leastShare() >= 0.97*r.BestKnown }}, shortSpells},
}

func plantedRations() (instances []instance) {
	for _, kind := range []string{"tanks", "rations"} {
		for _, name := range []string{"X-n101-k25", "X-n200-k36", "X-n401-k29", "X-n1001-k43"} {
			instances = append(instances, classic(kind+":"+name))
		}
	}
	return instances
}

var city = suite{
	name: "city", title: "A city of 350 camps and 40 tankers",
	instances: []instance{cityFor(14), cityFor(90)},
	trials:    []trial{{solver: "search", limit: time.Minute, seeds: oneSeed}},
	columns: []column{
		leastShare, drySpell, firstPlan,
		figure("Seconds in all", 1, func(r row) float64 { return r.highest(func(res result) float64 { return res.Wall }) }),
		figure("Peak MB", 0, func(r row) float64 { return r.highest(func(res result) float64 { return res.PeakMB }) }),
	},
	goals: []goal{shortSpells, {"A first plan within 5 s, and under 2 GB", func(r row) bool {
		return r.every(func(res result) bool { return res.FirstPlan <= 5 && res.PeakMB < 2000 })
	}}},
}

func cityFor(days int) instance {
	return instance{
		Record: records.Record{Instance: fmt.Sprintf("city:%d", days)}, judge: byHelper, mayLack: true,
		make: func(_ *bench, dir string, _ int) error { return cityOf(days).write(dir, generate.Size{}, 1) },
	}
}

// cityDay finds the best common ration of single days: the highest whose makespan is within the tankers' 720 minutes.
var cityDay = suite{
	name: "city-day", title: "One day of that city, with the same share for every camp",
	instances: []instance{cityDayAt(0.39), cityDayAt(0.40), cityDayAt(0.41)},
	trials:    []trial{{solver: "search", limit: time.Minute, seeds: oneSeed}},
	columns:   []column{figure("Makespan", 1, row.best)},
}

// cityDayAt has no hours, so that the makespan says by how much a day is too short.
func cityDayAt(share float64) instance {
	return instance{
		Record: records.Record{Instance: fmt.Sprintf("city-day:%g", share)}, judge: byHelper,
		make: func(_ *bench, dir string, _ int) error {
			files := generator(func(generate.Size, uint64) (map[string][]byte, error) { return generate.CityDay(share, 1) })
			return files.write(dir, generate.Size{}, 1)
		},
	}
}
