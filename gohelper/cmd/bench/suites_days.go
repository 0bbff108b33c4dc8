package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/model/calendar"
)

// plantedDay is the hours of the trucks in the planted instances.
var plantedDay = calendar.Hours{{Length: 720}}

// workingGaps are, by seed, the per cent by which a plan is above the planted one, leaving out the nights.
func workingGaps(r row) []float64 {
	return r.over(0, func(res result) float64 {
		return 100 * (plantedDay.Worked(res.makespan())/plantedDay.Worked(r.BestKnown) - 1)
	})
}

func planted(kinds ...string) []instance {
	var instances []instance
	for _, kind := range kinds {
		for _, name := range []string{"X-n101-k25", "X-n200-k36", "X-n401-k29", "X-n1001-k43"} {
			instances = append(instances, classic(kind+":"+name))
		}
	}
	return instances
}

func worstLateness(r row) float64 { return r.highest(func(res result) float64 { return res.Lateness }) }

var (
	lateness = column{"Lateness, worst seed", func(r row) string { return fmt.Sprintf("%.1f", worstLateness(r)) }}
	lastDay  = figure("Ends on day", 0, func(r row) float64 { return math.Ceil(r.worst(0) / calendar.Day) })

	servedInFull = goal{"Served in full on every seed", func(r row) bool {
		return r.every(func(res result) bool { return res.Unserved == 0 })
	}}
)

var days = suite{
	name: "days", title: "Planted instances with hours, nights, fuel and deadlines", instances: planted("days", "urgent"),
	trials: []trial{{solver: "search", limit: 20 * time.Second, seeds: oneSeed}},
	columns: []column{
		figure("Planted, working minutes", 1, func(r row) float64 { return plantedDay.Worked(r.BestKnown) }),
		{"Above it, by seed", func(r row) string { return percents(workingGaps(r)) }},
		lateness,
		figure("Bound ÷ planted", 2, func(r row) float64 {
			return plantedDay.Worked(r.trials[0][0].LowerBound) / plantedDay.Worked(r.BestKnown)
		}),
		firstPlan,
	},
	goals: []goal{
		servedInFull,
		{"Within 3% in working minutes on every seed", func(r row) bool { return slices.Max(workingGaps(r)) <= 3 }},
		{"No lateness on any seed", isOnTime},
	},
}

var docks = suite{
	name: "docks", title: "Planted instances in which trucks queue for berths", instances: planted("docks"),
	trials:  []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{figure("Planted", 1, func(r row) float64 { return r.BestKnown }), gapsBySeed, firstPlan},
	goals:   []goal{{"Within 3% on every seed", func(r row) bool { return slices.Max(r.gaps()) <= 3 }}},
}

// maltaRules are by the id of a cargo, vehicle type or site.
var maltaRules = map[string]object{
	"patients":   {"due": 0},
	"truck":      {"hours": "06:00-18:00", "stop_time": 5},
	"bus":        {"hours": "06:00-18:00", "stop_time": 3},
	"ambulance":  {"hours": "06:00-18:00", "stop_time": 2},
	"ferry":      {"hours": "06:00-18:00", "stop_time": 10},
	"helicopter": {"hours": "06:00-18:00", "stop_time": 5, "endurance": 120, "refuel_time": 20},
	"W2":         {"opens": "2026-03-15T08:00"},
}

func meanArrival(cargo string) func(result) float64 {
	return func(res result) float64 { return res.MeanArrival[cargo] }
}

// soonestOther is the earliest mean arrival of any cargo but the patients.
func soonestOther(res result) float64 {
	soonest := math.Inf(1)
	for cargo, minute := range res.MeanArrival {
		if cargo != "patients" {
			soonest = min(soonest, minute)
		}
	}
	return soonest
}

var maltaDays = suite{
	name: "malta-days", title: "Malta with ten times its quantities, daylight hours, fuel, a late shipment and urgent patients",
	instances: []instance{{
		Record: records.Record{Instance: "malta-10-days"}, judge: onHelpersTimes,
		make: func(b *bench, dir string, _ int) error {
			if err := multiply(filepath.Join(b.shared, "scenarios", "malta"), dir, 10); err != nil {
				return err
			}
			return addRules(dir, maltaRules)
		},
	}},
	trials: []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{
		bestSeed, worstSeed, bound, lastDay, lateness,
		figure("Mean arrival of patients, worst seed", 0, func(r row) float64 { return r.highest(meanArrival("patients")) }),
		figure("Of the next cargo, best seed", 0, func(r row) float64 { return slices.Min(r.over(0, soonestOther)) }),
		firstPlan,
	},
	goals: []goal{servedInFull, {"Patients arrive before all other cargo, on average, on every seed", func(r row) bool {
		return r.every(func(res result) bool { return res.MeanArrival["patients"] < soonestOther(res) })
	}}},
}

// withinTenDays tells a real plan from a first one that is merely complete. With stop times alone, the work takes four days of 12 hours.
var withinTenDays = goal{"Ends within 10 days", func(r row) bool { return r.worst(0) <= 10*calendar.Day }}

var scaleDays = suite{
	name: "scale-days", title: "A generated week with 5 cargo types, hours, nights, fuel and deadlines",
	instances: []instance{generated("nodes-1000-days", generate.LargeDays, generate.Size{Nodes: 1000, Vehicles: 30, Ports: 16, Cargo: 5})},
	trials:    scale.trials,
	columns:   append(slices.Clone(scale.columns), lastDay, lateness),
	goals:     append([]goal{servedInFull, withinTenDays}, scale.goals...),
}
