package main

import (
	"slices"
	"time"
)

// The search's choice of who is served is tuned on the first list alone.
var (
	rescueTunedOn = []string{"rescue:p4.2.m", "rescue:p4.3.h", "rescue:p4.4.r"}
	rescueHeldOut = []string{"rescue:p4.2.f", "rescue:p4.3.p", "rescue:p4.4.k"}
)

func rescueInstances() (instances []instance) {
	for _, name := range slices.Concat(rescueTunedOn, rescueHeldOut) {
		instances = append(instances, classic(name))
	}
	return instances
}

var rescue = suite{
	name: "rescue", title: "The most people before the landing closes", instances: rescueInstances(),
	trials: []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{
		{"Part", func(r row) string {
			if slices.Contains(rescueHeldOut, r.Instance) {
				return "held out"
			}
			return "tuned on"
		}},
		figure("Known", 0, func(r row) float64 { return r.BestKnown }),
		{"Below it, by seed", gapsBySeed.cell}, firstPlan,
	},
	goals:   []goal{{"Within 1.5% on every seed", func(r row) bool { return slices.Max(r.gaps()) <= 1.5 }}},
	summary: summariseRescue,
}

func summariseRescue(rows []row) string {
	gaps := map[bool][]float64{}
	for _, r := range rows {
		isHeldOut := slices.Contains(rescueHeldOut, r.Instance)
		gaps[isHeldOut] = append(gaps[isHeldOut], r.gaps()...)
	}
	return "| Tuned on: mean | Worst | Held out: mean | Worst |\n|---:|---:|---:|---:|\n| " +
		meanAndWorst(gaps[false]) + " | " + meanAndWorst(gaps[true]) + " |"
}
