package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/records"
)

func atPaper(in instance) float64           { return in.PaperBest + tie }
func belowPaper(in instance) float64        { return in.PaperBest - tie }
func atPaperContinuous(in instance) float64 { return in.PaperContinuous + tie }
func nearBestKnown(in instance) float64     { return 1.01 * in.BestKnown }

var small = suite{
	name: "small", title: "Small benchmarks", benchmarks: isSmall,
	trials: []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds, target: atBestKnown}},
	columns: []column{
		paperBest, bestKnown, bestSeed, worstSeed, bound,
		slowestTo("Seconds to paper, worst seed", atPaper), quickestTo("Seconds to best known, best seed", atBestKnown),
	},
	goals: []goal{
		{"At or below the paper on every seed", func(r row) bool { return r.worst(0) <= atPaper(r.instance) }},
		{"At or below the best known on the best seed", func(r row) bool { return r.best() <= atBestKnown(r.instance) }},
	},
	summary: meanGap,
}

var continuous = suite{
	name: "continuous", title: "Small benchmarks, continuous quantities", benchmarks: isSmall,
	trials: []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds, continuous: true, target: atPaperContinuous}},
	columns: []column{
		figure("Paper", 3, func(r row) float64 { return r.PaperContinuous }), bestSeed, worstSeed, bound,
		quickestTo("Seconds to paper, best seed", atPaperContinuous),
	},
	goals: []goal{{"At or below the paper on the best seed", func(r row) bool { return r.best() <= atPaperContinuous(r.instance) }}},
}

func largeSuite(name string, limit time.Duration, text string, target func(instance) float64) suite {
	return suite{
		name: name, title: fmt.Sprintf("Large benchmarks, with the goal for %v s", limit.Seconds()), benchmarks: records.Record.Large,
		trials:  []trial{{solver: "search", limit: limit, seeds: threeSeeds, target: target}},
		columns: []column{paperBest, bestKnown, bestSeed, worstSeed, bound, slowestTo("Seconds to the goal, worst seed", target)},
		goals:   []goal{{text + " on every seed", func(r row) bool { return r.worst(0) <= target(r.instance) }}},
		summary: meanGap,
	}
}

var (
	largeAtOnce   = largeSuite("large-1s", time.Second, "Below the paper", belowPaper)
	large         = largeSuite("large", 10*time.Second, "Within 1% of the best known", nearBestKnown)
	largeAtLength = largeSuite("large-60s", time.Minute, "At or below the best known", atBestKnown)
)

// knownCascades are the best durations known, longest first. S1's sum to 79.629.
var knownCascades = map[string][]float64{
	"S1":         {64.516, 15.113},
	"case-study": {93.043, 91.072, 84.428, 81.641, 62.026, 61.554},
}

func compareCascades(a, b []float64) int {
	return slices.CompareFunc(a, b, func(x, y float64) int {
		if math.Abs(x-y) <= tie {
			return 0
		}
		return int(math.Copysign(1, x-y))
	})
}

func worstCascade(r row) []float64 {
	return slices.MaxFunc(r.trials[0], func(a, b result) int { return compareCascades(a.Durations, b.Durations) }).Durations
}

func listDurations(durations []float64) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprintf("%.3f", durations), "[]"), " ", ", ")
}

var cascade = suite{
	name: "cascade", title: "The shorter routes",
	benchmarks: func(r records.Record) bool { return knownCascades[r.Instance] != nil },
	trials:     []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{
		{"Best known", func(r row) string { return listDurations(knownCascades[r.Instance]) }},
		{"Worst seed", func(r row) string { return listDurations(worstCascade(r)) }},
		figure("Sum", 3, func(r row) float64 { return total(worstCascade(r)) }),
	},
	goals: []goal{{"No worse than the best known on every seed", func(r row) bool {
		return r.every(func(res result) bool { return compareCascades(res.Durations, knownCascades[r.Instance]) <= 0 })
	}}},
}

func scenario(name string, known float64) instance {
	return instance{Record: records.Record{Instance: name, BestKnown: known}, folder: "scenarios", judge: byHelper}
}

var realMaps = suite{
	name: "maps", title: "Real maps",
	instances: []instance{scenario("malta", 275), scenario("porto-alegre", 102.4), scenario("porto", 259.6)},
	trials:    []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns:   []column{bestKnown, bestSeed, worstSeed, bound, slowestTo("Seconds to best known, worst seed", atBestKnown), firstPlan},
	goals:     []goal{{"At or below the best known on every seed", func(r row) bool { return r.worst(0) <= atBestKnown(r.instance) }}},
}

func generated(name string, files generator, size generate.Size) instance {
	return instance{
		Record: records.Record{Instance: name}, size: size, judge: byHelper,
		make: func(_ *bench, dir string, seed int) error { return files.write(dir, size, uint64(seed)) },
	}
}

func islands(nodes, vehicles, ports int) instance {
	return generated(fmt.Sprint("nodes-", nodes), generate.Large, generate.Size{Nodes: nodes, Vehicles: vehicles, Ports: ports, Cargo: 5})
}

func anyPlan(instance) float64 { return math.MaxFloat64 }

var firstPlan = figure("Seconds from launch to first plan", 2, func(r row) float64 {
	return r.highest(func(res result) float64 { return res.FirstPlan })
})

var scale = suite{
	name: "scale", title: "Generated scenarios with 5 cargo types",
	instances: []instance{islands(100, 15, 4), islands(1000, 150, 16), islands(5000, 750, 16)},
	trials:    []trial{{solver: "search", limit: 10 * time.Second, seeds: oneSeed}},
	columns: []column{
		figure("Vehicles", 0, func(r row) float64 { return float64(r.size.Vehicles) }),
		figure("Ports", 0, func(r row) float64 { return float64(r.size.Ports) }),
		firstPlan, slowestTo("Of which solving", anyPlan),
		figure("Seconds in all", 1, func(r row) float64 { return r.highest(func(res result) float64 { return res.Wall }) }),
		figure("Peak MB", 0, func(r row) float64 { return r.highest(func(res result) float64 { return res.PeakMB }) }),
		figure("Makespan", 1, func(r row) float64 { return r.trials[0][0].makespan() }), bound,
	},
	goals: []goal{{"A complete plan within 5 s and under 1 GB", func(r row) bool {
		return r.every(func(res result) bool { return res.FirstPlan <= 5 && res.PeakMB > 0 && res.PeakMB < 1000 })
	}}},
}
