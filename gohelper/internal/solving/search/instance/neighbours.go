package instance

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

const neighbourCount = 40

// neighbour is a node and how far away it is.
type neighbour struct {
	node    int32
	minutes float64
}

// findNeighbours ranks nodes by the slowest type that links them: a helicopter makes everything near.
func (in *Instance) findNeighbours() {
	var types []*Fleet
	for i := range in.Fleets {
		if !slices.ContainsFunc(types, func(f *Fleet) bool { return f.Type == in.Fleets[i].Type }) {
			types = append(types, &in.Fleets[i])
		}
	}
	for point := range int32(len(in.Points)) {
		in.Neighbours = append(in.Neighbours, []int32{point})
	}
	near := nearness{in: in, types: types}
	for point := 0; point < len(in.Points) && in.HasTimeWindows(); point++ {
		near.dues = append(near.dues, in.EarliestDue(int32(point)))
	}
	var nearest []neighbour
	for _, node := range in.Nodes {
		nearest = near.nearestTo(node, nearest[:0])
		in.Neighbours[node] = slices.Grow(in.Neighbours[node], len(nearest))
		for _, n := range nearest {
			in.Neighbours[node] = append(in.Neighbours[node], n.node)
		}
		if len(nearest) > 0 {
			in.Spacing += nearest[min(2, len(nearest)-1)].minutes / float64(len(in.Nodes))
		}
	}
}

type nearness struct {
	in    *Instance
	types []*Fleet
	dues  []float64 // by point; nil without time windows
}

func (n *nearness) nearestTo(from int32, nearest []neighbour) []neighbour {
	for _, node := range n.in.Nodes {
		farthest := math.Inf(1)
		if len(nearest) == neighbourCount {
			farthest = nearest[neighbourCount-1].minutes
		}
		minutes := n.between(from, node, farthest)
		if minutes < 0 || minutes >= farthest || node == from {
			continue
		}
		at := len(nearest)
		for at > 0 && nearest[at-1].minutes > minutes {
			at--
		}
		nearest = slices.Insert(nearest, at, neighbour{node, minutes})
		nearest = nearest[:min(len(nearest), neighbourCount)]
	}
	return nearest
}

// between returns how far apart two nodes are, or -1 if no type links them. It stops once that is beyond a limit.
func (n *nearness) between(a, b int32, limit float64) float64 {
	minutes := -1.0
	for i := 0; i < len(n.types) && minutes < limit; i++ {
		if travel := n.types[i].Travel(a, b); quick.IsFinite(travel) {
			minutes = quick.Max(minutes, travel)
		}
	}
	if n.dues == nil || minutes < 0 || minutes >= limit {
		return minutes
	}
	return minutes + quick.Min(n.misfit(a, b, minutes), n.misfit(b, a, minutes))
}

// misfit is the least waiting and lateness of making one node right after another, by the weights of Vidal et al. (2013).
// A deadline that comes as soon as its node opens is no window, but a wish to be early.
func (n *nearness) misfit(first, second int32, travel float64) float64 {
	const waitWeight = 0.2
	opens := n.in.opens
	if n.dues[first] <= opens[first] || n.dues[second] <= opens[second] {
		return 0
	}
	return waitWeight*quick.Max(opens[second]-n.dues[first]-travel, 0) + quick.Max(opens[first]+travel-n.dues[second], 0)
}
