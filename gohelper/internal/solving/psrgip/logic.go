package psrgip

import "math/rand/v2"

// logic is an integration logic, the label of a route cluster (S3.3.3, Table S5).
type logic struct {
	selection  selection
	allocation allocation
	matching   matching
	waiting    bool // twins are compared with their waiting times
}

// allLogics is the 4 × 7 × 9 × 2 combinations.
func allLogics() []logic {
	var logics []logic
	for s := range selections {
		for a := range allocations {
			for _, m := range matchings() {
				logics = append(logics, logic{s, a, m, true}, logic{s, a, m, false})
			}
		}
	}
	return logics
}

// drawLogics picks between half of most and most different logics.
// One that ignores waiting times comes only with its counterpart that does not.
func drawLogics(all []logic, most int, rng *rand.Rand) []logic {
	most = min(most, len(all))
	count := most - rng.IntN(most/2+1)
	logics, taken := make([]logic, 0, count), make(map[logic]bool, count)
	for _, drawn := range shuffled(all, rng) {
		counterpart := drawn
		counterpart.waiting = true
		for _, l := range []logic{counterpart, drawn} {
			if len(logics) == count {
				return logics
			}
			if !taken[l] {
				logics, taken[l] = append(logics, l), true
			}
		}
	}
	return logics
}
