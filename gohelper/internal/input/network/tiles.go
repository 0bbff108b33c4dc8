package network

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/support/cache"
)

// tileSegments is about the size of a tile. Smaller ones are quicker to make anew, and leave more to do for all of them.
var tileSegments = 40_000

// tiling divides a mesh into tiles, and keeps what they contract to where there are no hazards.
// Layouts that differ only in their hazards share one.
type tiling struct {
	threads int
	tileOf  []int32  // by segment
	spans   [][]span // by tile

	lock      sync.Mutex
	weighings map[weighingKey]*weighing
	turnings  map[profile.Traveller]*turning
}

// span is the segments from first up to end.
type span struct{ first, end int32 }

func newTiling(m *mesh, threads int) *tiling {
	tileOf, tiles := m.index.Groups(len(m.segments), tileSegments)
	t := &tiling{
		threads: threads, tileOf: tileOf, spans: make([][]span, tiles),
		weighings: map[weighingKey]*weighing{}, turnings: map[profile.Traveller]*turning{},
	}
	first := 0
	for i, tile := range tileOf {
		if i+1 == len(tileOf) || tileOf[i+1] != tile {
			t.spans[tile] = append(t.spans[tile], span{int32(first), int32(i + 1)})
			first = i + 1
		}
	}
	return t
}

// tile is some segments that lie together, contracted. It keeps its terminals and the vertices that it shares with other tiles.
type tile struct {
	packed
	terminals []spot // in order, with no gap
	// vertices are those of the mesh and its states or, if negative, the complements of the ends of terminals.
	vertices  []int32
	stretches []stretch // that the arcs were made from
}

// A terminal is a spot at which a way may begin or end. It has two ends, so that no way through it forgets a turn restriction.
func arrivalAt(terminal int) int32   { return ^int32(2 * terminal) }
func departureAt(terminal int) int32 { return ^int32(2*terminal + 1) }

func inOrder(a, b spot) int { return cmp.Or(a.segment-b.segment, cmp.Compare(a.share, b.share)) }

// weighing is the minutes of one speed and gauge on a mesh.
type weighing struct {
	paces [][2]float64 // by line, forward and backward: the minutes that a metre takes; endless where it is barred
	turns *turning

	lock  sync.Mutex
	key   cache.Key // zero once the tiles have been offered to the cache
	plain []tile    // as they last were without hazards; one that never was has no vertices
}

type weighingKey struct {
	speed float64
	gauge gauge
}

// weighingAt returns the weighing for a vehicle's speed, which it works out once.
func (x *access) weighingAt(speed float64) *weighing {
	t := x.tiling
	t.lock.Lock()
	defer t.lock.Unlock()
	if known := t.weighings[weighingKey{speed, x.gauge}]; known != nil {
		return known
	}
	if t.turnings[x.gauge.turns] == nil {
		t.turnings[x.gauge.turns] = newTurning(x.layout, x.gauge.turns)
	}
	w := &weighing{paces: x.pacesAt(speed), turns: t.turnings[x.gauge.turns], plain: make([]tile, len(t.spans))}
	w.key = tilesKey(x.mesh, w.paces, w.turns)
	if !cache.Load(w.key, partsOfTiles(w.plain)...) {
		clear(w.plain)
	}
	t.weighings[weighingKey{speed, x.gauge}] = w
	return w
}

func (x *access) pacesAt(speed float64) [][2]float64 {
	paces := make([][2]float64, len(x.lines))
	for i, l := range x.lines {
		for way, backward := range [2]bool{false, true} {
			paces[i][way] = minutesPerMetre(speed, cmp.Or(x.gauge.speedOn(l.Line, backward), x.scenario.Networks[l.network].Speed))
			if x.barred != nil && x.barred[i].has(backward) {
				paces[i][way] = math.Inf(1)
			}
		}
	}
	return paces
}

// tilesWith returns the tiles with terminals at some spots. It contracts only those whose terminals are new to it,
// and those that hazards touch.
func (x *access) tilesWith(ctx context.Context, w *weighing, spots []spot) ([]tile, error) {
	terminals := make([][]spot, len(x.tiling.spans))
	for _, at := range spots {
		i := x.tiling.tileOf[at.segment]
		terminals[i] = append(terminals[i], spot{segment: at.segment, share: at.share})
	}
	w.lock.Lock()
	tiles := slices.Clone(w.plain)
	w.lock.Unlock()
	isNew := make([]bool, len(tiles)) // and plain
	update := func(i int) {
		slices.SortFunc(terminals[i], inOrder)
		terminals[i] = slices.Compact(terminals[i])
		touched := x.hazards && x.hazardsTouch(x.tiling.spans[i])
		if touched || len(tiles[i].first) == 0 || !slices.Equal(tiles[i].terminals, terminals[i]) {
			tiles[i] = x.weigh(w, x.tiling.spans[i], terminals[i])
			isNew[i] = !touched
		}
	}
	if err := inParallel(ctx, x.tiling.threads, len(tiles), func() func(int) { return update }); err != nil {
		return nil, err
	}
	w.remember(tiles, isNew)
	return tiles, nil
}

func (x *access) hazardsTouch(spans []span) bool {
	return len(x.hazardMap.hazards) > 0 && slices.ContainsFunc(spans, func(s span) bool {
		return slices.ContainsFunc(x.hazardOn[s.first:s.end], func(hazard int32) bool { return x.hazardMap.speedFactor(hazard) < 1 })
	})
}

// remember keeps the new tiles. Only the first go to the cache: they are the scenario's own, and later ones answer questions about it.
func (w *weighing) remember(tiles []tile, isNew []bool) {
	w.lock.Lock()
	defer w.lock.Unlock()
	for i := range tiles {
		if isNew[i] {
			w.plain[i] = tiles[i]
		}
	}
	if slices.Contains(isNew, true) {
		cache.Store(w.key, partsOfTiles(w.plain)...)
	}
	w.key = cache.Key{}
}
