package main

import (
	"fmt"
	"math"
	"time"

	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/model/planfile"
)

func atAuthorsMean(in instance) float64   { return in.PSRGIPMean + tie }
func nearAuthorsBest(in instance) float64 { return 1.05 * in.PSRGIPBest }

var psrGIP = suite{
	name: "psr-gip", title: "PSR-GIP beside the search", benchmarks: anyBenchmark,
	trials: []trial{
		{
			solver: "psr-gip", limit: 6 * time.Second, seeds: []int{1, 2, 3, 4, 5},
			target: func(in instance) float64 { return min(atAuthorsMean(in), nearAuthorsBest(in)) },
		},
		{solver: "search", limit: 6 * time.Second, seeds: oneSeed},
	},
	columns: []column{
		figure("Authors' best", 3, func(r row) float64 { return r.PSRGIPBest }),
		figure("Authors' mean", 3, func(r row) float64 { return r.PSRGIPMean }),
		bestSeed, worstSeed, slowestTo("Seconds to their mean, worst seed", atAuthorsMean),
		figure("Search", 3, func(r row) float64 { return r.worst(1) }),
	},
	goals: []goal{
		{"At or below the authors' mean on every seed", func(r row) bool { return r.worst(0) <= atAuthorsMean(r.instance) }},
		{"Within 5% of the authors' best, or better, on the best seed", func(r row) bool { return r.best() <= nearAuthorsBest(r.instance) }},
	},
}

// proof is a benchmark whose optimum within some levels is published.
func proof(name string, makespan float64, levels int, limit time.Duration) instance {
	return instance{Record: records.Record{Instance: name, MILP: makespan}, folder: benchmarkFolder, judge: byReferee, levels: levels, limit: limit}
}

var exactColumns = []column{
	figure("Paper's MILP", 3, func(r row) float64 { return r.MILP }),
	figure("Makespan", 3, func(r row) float64 { return r.trials[0][0].makespan() }),
	figure("Sum of durations", 3, func(r row) float64 { return total(r.trials[0][0].Durations) }),
	{"Status", func(r row) string { return r.trials[0][0].Status }},
	{"Within levels", func(r row) string {
		if res := r.trials[0][0]; res.Levels > 0 {
			return fmt.Sprint(res.Levels)
		} else if res.Status == planfile.Optimal {
			return "any"
		}
		return "–"
	}},
	figure("Bound within levels", 3, func(r row) float64 { return r.trials[0][0].LevelsBound }), bound,
	figure("Seconds", 1, func(r row) float64 { return r.trials[0][0].Solving }),
}

var proven = goal{"Proven optimal", func(r row) bool {
	return r.every(func(res result) bool { return res.Status == planfile.Optimal })
}}

var proofs = suite{
	name: "proofs", title: "The paper's optima, at its levels",
	instances: []instance{
		proof("S1", 64.516, 1, 25*time.Second), proof("S2", 64.278, 1, 25*time.Second),
		proof("S7", 151.937, 1, 10*time.Minute), proof("M21", 41.799, 1, 10*time.Minute), proof("S26", 468.118, 5, time.Minute),
	},
	trials:  []trial{{solver: "exact", seeds: oneSeed}},
	columns: exactColumns,
	goals:   []goal{{"The paper's makespan", func(r row) bool { return math.Abs(r.worst(0)-r.MILP) <= tie }}, proven},
}

var exact = suite{
	name: "exact", title: "The exact solver on the small benchmarks", benchmarks: isSmall,
	trials:  []trial{{solver: "exact", limit: 30 * time.Second, seeds: oneSeed}},
	columns: exactColumns,
	goals:   []goal{proven},
}

func boundShare(r row) float64 { return 100 * r.trials[0][0].LowerBound / r.BestKnown }

var lowerBound = suite{
	name: "bound", title: "The lower bound", benchmarks: anyBenchmark,
	trials:  []trial{{solver: "search", limit: 100 * time.Millisecond, seeds: oneSeed}},
	columns: []column{bestKnown, bound, figure("Share, %", 1, boundShare)},
	goals: []goal{{"At or below the best known", func(r row) bool {
		return r.every(func(res result) bool { return res.LowerBound > 0 && res.LowerBound <= atBestKnown(r.instance) })
	}}},
	summary: func(rows []row) string {
		sum := 0.0
		for _, r := range rows {
			sum += boundShare(r)
		}
		return fmt.Sprintf("Mean share of the best known: %.1f%%.", sum/float64(len(rows)))
	},
}
