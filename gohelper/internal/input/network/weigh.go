package network

import (
	"math"
	"slices"
)

// stretch is a way along consecutive segments, from a share of the first to a share of the last.
// An arc's number is twice that of its stretch, and one more if it runs backward.
type stretch struct {
	first, last  int32
	enter, leave float64
}

// nowhere is the number of an arc that only ties a terminal to a vertex: that of an empty first stretch.
const nowhere = 0

// weigher puts minutes on the open segments of one tile.
type weigher struct {
	draft
	*weighing
	access    *access
	terminals []spot
	stretches []stretch

	numbers  map[int32]int32 // in the draft, by what tile.vertices calls them
	names    []int32         // the other way round
	ends     map[int32]int   // by vertex of the mesh: how many of the tile's stretches end there
	attached map[int32]bool  // the vertices of the mesh that have a terminal
}

// weigh contracts some segments, with terminals at some spots on them.
func (x *access) weigh(with *weighing, spans []span, terminals []spot) tile {
	w := &weigher{
		weighing: with, access: x, terminals: terminals, stretches: []stretch{{first: none}},
		numbers: map[int32]int32{}, ends: map[int32]int{}, attached: map[int32]bool{},
	}
	for i := range terminals {
		w.addTerminal(i)
	}
	for _, s := range spans {
		for i := s.first; i < s.end; {
			i = w.addStretch(i, s.end)
		}
	}
	for number, name := range w.names {
		if name >= 0 {
			v := w.turns.vertexOf(name)
			w.kept[number] = w.ends[v] < len(x.segmentsAt(v))
		}
	}
	w.contract(tileLimits...)
	t := tile{terminals: terminals, stretches: w.stretches}
	t.packed, t.vertices = w.pack()
	for i, number := range t.vertices {
		t.vertices[i] = w.names[number]
	}
	return t
}

// vertex returns the draft's vertex for one of the mesh, a state, or an end of a terminal.
func (w *weigher) vertex(name int32) int32 {
	number, known := w.numbers[name]
	if !known {
		number = w.addVertex(name < 0)
		w.numbers[name] = number
		w.names = append(w.names, name)
	}
	return number
}

// passing returns a vertex that nothing else refers to.
func (w *weigher) passing() int32 {
	w.names = append(w.names, unnamed)
	return w.addVertex(false)
}

// unnamed is the name of a vertex that only its own tile knows.
const unnamed = math.MinInt32

func (w *weigher) tie(from, to int32) { w.connect(from, to, 0, 0, nowhere) }

// addTerminal ties one that is at a vertex to that. One between two is tied to the ways that pass it.
func (w *weigher) addTerminal(i int) {
	arrival, departure := w.vertex(arrivalAt(i)), w.vertex(departureAt(i))
	w.tie(departure, arrival)
	v := w.access.vertexAt(w.terminals[i])
	if v == none {
		return
	}
	w.attached[v] = true
	w.tie(departure, w.vertex(v))
	w.tie(w.vertex(v), arrival)
	for _, state := range w.turns.statesAt[v] {
		w.tie(w.vertex(state), arrival)
	}
}

// addStretch adds the segments from one on, as far as nothing happens between them, and returns the next.
func (w *weigher) addStretch(first, end int32) int32 {
	x := w.access
	s, last := x.segments[first], first
	moves, cuts := w.turns.movesOn(first), w.terminalsOn(first)
	for len(moves)+len(cuts) == 0 && last+1 < end && w.continues(last) {
		last++
	}
	to := x.segments[last].to
	w.ends[s.from]++
	w.ends[to]++
	if len(moves) == 0 {
		w.addWay(first, last, cuts, w.vertex(s.from), w.vertex(to), ways{s.leaves(s.from), s.leaves(s.to)})
	}
	for _, m := range moves {
		if w.turns.vertexOf(m.from) == s.from {
			w.addWay(first, last, cuts, w.vertex(m.from), w.vertex(m.to), ways{forward: true})
		} else {
			w.addWay(first, last, cuts, w.vertex(m.to), w.vertex(m.from), ways{backward: true})
		}
	}
	return last + 1
}

// continues reports whether the next segment is more of the same.
func (w *weigher) continues(i int32) bool {
	x := w.access
	s, next := x.segments[i], x.segments[i+1]
	return s.to == next.from && s.line == next.line && s.direction == next.direction && len(x.segmentsAt(s.to)) == 2 &&
		x.hazardOn[i] == x.hazardOn[i+1] && !w.attached[s.to] && len(w.turns.movesOn(i+1))+len(w.terminalsOn(i+1)) == 0
}

// terminalsOn returns those between the ends of a segment.
func (w *weigher) terminalsOn(segment int32) []int {
	var cuts []int
	i, _ := slices.BinarySearchFunc(w.terminals, spot{segment: int(segment)}, inOrder)
	for ; i < len(w.terminals) && w.terminals[i].segment == int(segment); i++ {
		if w.access.vertexAt(w.terminals[i]) == none {
			cuts = append(cuts, i)
		}
	}
	return cuts
}

// addWay leads from the start of one segment to the end of another, or back, by way of some terminals.
func (w *weigher) addWay(first, last int32, cuts []int, from, to int32, open ways) {
	x := w.access
	length := 0.0
	for _, metres := range x.metres[first : last+1] {
		length += metres
	}
	paces, factor := w.paces[x.segments[first].line], x.hazardFactor(int(first))
	done := 0.0
	advance := func(next int32, share float64) {
		metres, number := length*(share-done), int32(2*len(w.stretches))
		w.stretches = append(w.stretches, stretch{first, last, done, share})
		if open.forward {
			w.connect(from, next, minutesOn(metres, paces[0], factor), metres, number)
		}
		if open.backward {
			w.connect(next, from, minutesOn(metres, paces[1], factor), metres, number+1)
		}
		from, done = next, share
	}
	for _, terminal := range cuts {
		v := w.passing()
		w.tie(v, w.vertex(arrivalAt(terminal)))
		w.tie(w.vertex(departureAt(terminal)), v)
		advance(v, w.terminals[terminal].share)
	}
	advance(to, 1)
}

// minutesOn returns how long some metres take at a pace, with a share of the speed left. What is closed takes for ever, however short.
func minutesOn(metres, pace, speedFactor float64) float64 {
	if pace /= speedFactor; math.IsInf(pace, 1) {
		return pace
	}
	return metres * pace
}
