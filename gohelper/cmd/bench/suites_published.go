package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"reliefroute/gohelper/internal/devtools/records"
)

// publishedKind is a kind of problem with clocks, fleets or handovers. The search is tuned on the first list alone.
type publishedKind struct {
	name             string
	tunedOn, heldOut []string
}

var publishedKinds = []publishedKind{
	{"windows", []string{"C1_6_2", "R1_10_1", "R2_4_1", "RC1_2_1", "RC2_10_1"}, []string{"R101", "RC108"}},
	{"fewest", []string{"C1_6_2", "R1_10_1", "R2_4_1", "RC1_2_1", "RC2_10_1"}, nil},
	{"fleets", []string{"X101-FSMFD", "X195-FSMF", "X401-FSMFD"}, []string{"X134-FSMD", "X251-FSMD", "X561-FSMD"}},
	{"exchange", []string{"R1_4_1", "X-n1001-k43"}, []string{"r101", "C1_2_1"}},
	{"arrivals", []string{"CMT3", "CMT11", "G16", "L9"}, []string{"CMT5", "G11", "L2"}},
	{"echelons", echelonsTunedOn, echelonsHeldOut},
	{"collects", echelonsTunedOn, echelonsHeldOut},
	{"quays", []string{"small_default-1", "small_default-4", "large_default-1"}, []string{"small_default-2", "small_staging-2", "large_staging_keats-2"}},
}

var (
	echelonsTunedOn = []string{"Set2c_E-n51-k5-s2-17", "Set5_100-5-1", "Set5_200-10-1", "Set5_200-10-2b"}
	echelonsHeldOut = []string{"Set5_100-10-1b", "Set5_200-10-3b", "Set6_A-n101-6"}
)

func publishedInstances() (instances []instance) {
	for _, kind := range publishedKinds {
		for _, name := range slices.Concat(kind.tunedOn, kind.heldOut) {
			name = kind.name + ":" + name
			instances = append(instances, instance{
				Record: records.Record{Instance: name}, judge: onGivenTimes, statesKnown: true,
				make: func(b *bench, dir string, _ int) error {
					return call("python3", filepath.Join(b.shared, "published", "make"), name, dir)
				},
			})
		}
	}
	return instances
}

func (k publishedKind) holdsOut(r row) bool {
	return slices.Contains(k.heldOut, strings.TrimPrefix(r.Instance, k.name+":"))
}

func hasWindows(r row) bool { return kindOf(r.instance) == "windows" || kindOf(r.instance) == "fewest" }

func isOnTime(r row) bool { return r.every(func(res result) bool { return res.Lateness < tie }) }

func isNearPublished(r row) bool {
	switch {
	case hasWindows(r):
		return isOnTime(r)
	case kindOf(r.instance) == "quays":
		return slices.Max(r.gaps()) <= 0.3
	}
	return slices.Max(r.gaps()) <= 3
}

var published = suite{
	name: "published", title: "Published problems with clocks, fleets and handovers", instances: publishedInstances(),
	trials:  []trial{{solver: "search", limit: 10 * time.Second, seeds: threeSeeds}},
	columns: []column{figure("Known", 1, func(r row) float64 { return r.BestKnown }), gapsBySeed, lateness, firstPlan},
	goals:   []goal{{"On every seed: on time among windows, within 0.3% for quays, and otherwise within 3%", isNearPublished}},
	summary: summarisePublished,
}

func summarisePublished(rows []row) string {
	lines := []string{"| Kind | Tuned on: mean | Worst | Held out: mean | Worst | All: mean |", "|---|---:|---:|---:|---:|---:|"}
	for _, kind := range publishedKinds {
		gaps := map[bool][]float64{}
		for _, r := range rows {
			if kindOf(r.instance) == kind.name && !hasWindows(r) {
				gaps[kind.holdsOut(r)] = append(gaps[kind.holdsOut(r)], r.gaps()...)
			}
		}
		if all := slices.Concat(gaps[false], gaps[true]); len(all) > 0 {
			lines = append(lines, fmt.Sprintf("| `%s` | %s | %s | %s |", kind.name, meanAndWorst(gaps[false]), meanAndWorst(gaps[true]), percent(mean(all))))
		}
	}
	return strings.Join(lines, "\n")
}
