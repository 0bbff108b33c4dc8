package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"reliefroute/gohelper/internal/devtools/records"
)

// The search is tuned on the first list alone.
var (
	tunedOn = []string{
		"shuttle:X-n101-k25", "shuttle:X-n401-k29", "islands:X-n401-k29+X-n200-k36",
		"total:X-n101-k25", "total:X-n401-k29", "split:S51D4",
		"tours:kroa200_3", "tours:lin318_3", "tours:lin318_5", "tours:rat783_3", "tours:pcb1173_5",
		"depots:MS2d", "depots:MS16d", "buses:BEP-5-52-12-10",
	}
	heldOut = []string{
		"shuttle:X-n200-k36", "shuttle:X-n1001-k43", "islands:X-n200-k36+X-n101-k25", "total:X-n200-k36", "total:X-n1001-k43", "split:S101D5",
		"tours:rat783_10", "tours:nrw1379_10", "depots:MS3d", "buses:BEP-5-52-12-30",
	}
	classicKinds = []string{"shuttle", "islands", "total", "split", "tours", "depots", "buses"}
)

func kindOf(in instance) string {
	kind, _, _ := strings.Cut(in.Instance, ":")
	return kind
}

func classic(name string) instance {
	return instance{
		Record: records.Record{Instance: name}, judge: onGivenTimes, statesKnown: true,
		make: func(b *bench, dir string, _ int) error {
			return call("python3", filepath.Join(b.shared, "classics", "make"), name, dir)
		},
	}
}

func classicInstances() []instance {
	var instances []instance
	for _, name := range slices.Concat(tunedOn, heldOut) {
		instances = append(instances, classic(name))
	}
	slices.SortStableFunc(instances, func(a, b instance) int {
		return slices.Index(classicKinds, kindOf(a)) - slices.Index(classicKinds, kindOf(b))
	})
	return instances
}

func isHeldOut(r row) bool { return slices.Contains(heldOut, r.Instance) }

// allowedGap is in per cent. The buses' known values are weak, and are to be beaten by far.
func allowedGap(r row) float64 {
	const rounding = 0.05 // the buses' goals have one decimal
	if gap, ok := map[string]float64{"buses:BEP-5-52-12-10": -14.9, "buses:BEP-5-52-12-30": -17.0}[r.Instance]; ok {
		return gap + rounding
	}
	return map[string]float64{"shuttle": 3, "islands": 3, "total": 3, "split": 3, "tours": 4, "depots": 4}[kindOf(r.instance)]
}

// boundRatio is 0 where the known value is no makespan.
func boundRatio(r row) float64 {
	if r.objective == "total" {
		return 0
	}
	return r.trials[0][0].LowerBound / r.BestKnown
}

var gapsBySeed = column{"Above it, by seed", func(r row) string { return percents(r.gaps()) }}

func percents(gaps []float64) string {
	var cells []string
	for _, gap := range gaps {
		cells = append(cells, percent(gap))
	}
	return strings.Join(cells, ", ")
}

var classics = suite{
	name: "classics", title: "Classic routing instances", instances: classicInstances(),
	trials: []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{
		{"Part", func(r row) string { return map[bool]string{false: "tuned on", true: "held out"}[isHeldOut(r)] }},
		figure("Known", 1, func(r row) float64 { return r.BestKnown }), gapsBySeed, figure("Bound ÷ known", 2, boundRatio), firstPlan,
	},
	goals: []goal{{"Within 3% on every seed (tours and depots: 4%; buses: 14.9% and 17.0% below)", func(r row) bool {
		return slices.Max(r.gaps()) <= allowedGap(r)
	}}},
	summary: summariseClassics,
}

func summariseClassics(rows []row) string {
	text := "| Kind | Tuned on: mean | Worst | Held out: mean | Worst | All: mean | Bound ÷ known |\n|---|---:|---:|---:|---:|---:|---:|\n"
	groups := slices.AppendSeq([][]string{}, slices.Chunk(classicKinds, 1))
	for _, kinds := range append(groups, classicKinds[:4], classicKinds[4:6]) {
		gaps, ratios := map[bool][]float64{}, []float64(nil)
		for _, r := range rows {
			if slices.Contains(kinds, kindOf(r.instance)) {
				gaps[isHeldOut(r)] = append(gaps[isHeldOut(r)], r.gaps()...)
				ratios = append(ratios, boundRatio(r))
			}
		}
		if ratios == nil {
			continue
		}
		ratio := "–"
		if slices.Min(ratios) > 0 {
			ratio = fmt.Sprintf("%.3f", mean(ratios))
		}
		text += fmt.Sprintf("| `%s` | %s | %s | %s | %s |\n", strings.Join(kinds, "`, `"),
			meanAndWorst(gaps[false]), meanAndWorst(gaps[true]), percent(mean(slices.Concat(gaps[false], gaps[true]))), ratio)
	}
	return strings.TrimSuffix(text, "\n")
}

func meanAndWorst(gaps []float64) string {
	if len(gaps) == 0 {
		return "– | –"
	}
	return percent(mean(gaps)) + " | " + percent(slices.Max(gaps))
}

func percent(gap float64) string {
	if math.IsInf(gap, 0) {
		return "no plan"
	}
	return fmt.Sprintf("%+.2f%%", gap)
}

var manyLoads = suite{
	name: "malta-20", title: "Malta with twenty times its quantities, and every node split",
	instances: []instance{{
		Record: records.Record{Instance: "malta-20"}, judge: onHelpersTimes,
		make: func(b *bench, dir string, _ int) error {
			return multiply(filepath.Join(b.shared, "scenarios", "malta"), dir, 20)
		},
	}},
	trials:  []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{bestSeed, worstSeed, bound, firstPlan},
}

func largeCase(name string, plain float64) instance {
	return instance{Record: records.Record{Instance: name, BestKnown: plain}, folder: "cases", judge: byHelper}
}

var cases = suite{
	name: "cases", title: "10,000 vehicles, and 5,000 small nodes",
	instances: []instance{largeCase("big-fleet-unbalanced", 270), largeCase("many-nodes-poor-plan", 1553)},
	trials:    []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns:   []column{figure("A plain plan", 0, func(r row) float64 { return r.BestKnown }), gapsBySeed, worstSeed, bound, firstPlan},
	goals:     []goal{{"At or below the plain plan on every seed", func(r row) bool { return r.worst(0) <= atBestKnown(r.instance) }}},
}
