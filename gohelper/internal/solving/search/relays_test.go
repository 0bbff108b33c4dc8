package search

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/moves"
)

// portVisits counts the stops at each port.
func portVisits(d *draft.Draft) (visits []int) {
	for _, port := range d.Instance().Ports {
		visits = append(visits, len(d.Visits(port)))
	}
	return visits
}

func TestRelayingAndDivertingChangeTheHandoversOrLeaveNoTrace(t *testing.T) {
	p, _ := allocate.Allocate(testkit.LargeDays(t, generate.Size{Nodes: 20, Vehicles: 8, Ports: 4, Cargo: 3}, 1), nil)
	for _, name := range []string{"relay", "divert"} {
		move := &moves.All[slices.IndexFunc(moves.All, func(m moves.Move) bool { return m.Name == name })]
		w, changes := startedWorker(p, 1, true, anything), 0
		for range 200 {
			before, visits := content(w.draft), portVisits(w.draft)
			best, score := w.judge.Best()
			score.Open = math.MaxInt // so that the move becomes the best
			if !w.mover.Attempt(move) {
				if !reflect.DeepEqual(before, content(w.draft)) {
					t.Fatalf("%s was refused, and left a trace", name)
				}
				continue
			}
			written(t, best)
			if !slices.Equal(visits, portVisits(w.draft)) {
				changes++
			}
		}
		if changes < 3 {
			t.Errorf("%s changed the stops at ports only %d times", name, changes)
		}
	}
}
