package queue

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLoweringGivesEachVertexOnceAtItsSoonest(t *testing.T) {
	const vertices = 200
	random := rand.New(rand.NewPCG(1, 2))
	q := NewLowering(vertices)
	q.Push(Entry{Minutes: -1, Vertex: 7})
	q.Clear()
	soonest := map[int32]float64{}
	for range 5 * vertices {
		entry := Entry{Minutes: random.Float64(), Vertex: random.Int32N(vertices)}
		if known, queued := soonest[entry.Vertex]; !queued || entry.Minutes < known {
			soonest[entry.Vertex] = entry.Minutes
			q.Push(entry)
		}
	}
	var order []float64
	for !q.Empty() {
		entry := q.Pop()
		if entry.Minutes != soonest[entry.Vertex] {
			t.Errorf("vertex %d comes at %v, want %v", entry.Vertex, entry.Minutes, soonest[entry.Vertex])
		}
		order = append(order, entry.Minutes)
	}
	if len(order) != len(soonest) || !slices.IsSorted(order) {
		t.Errorf("%d of %d vertices come, at %v", len(order), len(soonest), order)
	}
}
