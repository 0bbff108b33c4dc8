package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

// turning is what turn restrictions do to a mesh. Near one, a vertex has states beside its plain self, which are
// numbered on from the mesh's vertices. A state remembers how the vehicle came, and has only the moves that this allows.
//
// A vehicle may turn round at a junction or a dead end. Once it has met a restriction it may not before the next of these,
// or it would get round any forbidden turn by going a few metres past it.
type turning struct {
	vertices int32   // of the mesh
	states   []state // by number, less the vertices
	statesAt map[int32][]int32
	// moves are in the order of their segments. A segment that has any is travelled by them alone.
	moves []move
}

type state struct {
	vertex, cameBy int32
	progress       *progress
}

// move leads along a segment, from one vertex or state to another.
type move struct{ segment, from, to int32 }

// stride is a step along one network's lines, from place to place.
type stride struct {
	network  int
	from, to place
}

// progress is how much of some restrictions a vehicle has driven: a node of their tree (Aho and Corasick's automaton).
type progress struct {
	next map[stride]*progress
	// shorter is the longest end of these strides with which a restriction begins. It is nil at the root.
	shorter   *progress
	forbidden bool
	only      []stride // if there are any, one of them must come next
}

// after returns the progress once another stride is made, or nil if that is forbidden.
func (p *progress) after(s stride) *progress {
	var longest *progress
	for ; ; p = p.shorter {
		next := p.next[s]
		if next != nil && next.forbidden || len(p.only) > 0 && !slices.Contains(p.only, s) {
			return nil
		}
		if longest == nil && next != nil {
			longest = next
		}
		if p.shorter == nil {
			return cmp.Or(longest, p)
		}
	}
}

func (p *progress) add(strides []stride, only bool) {
	for i, s := range strides {
		if only && i > 0 {
			p.only = append(p.only, s)
		}
		if only && i == len(strides)-1 {
			return
		}
		if p.next[s] == nil {
			p.next[s] = &progress{next: map[stride]*progress{}}
		}
		p = p.next[s]
	}
	p.forbidden = true
}

// link sets shorter throughout the tree of which p is the root.
func (p *progress) link() {
	for pending := []*progress{p}; len(pending) > 0; pending = pending[1:] {
		for s, next := range pending[0].next {
			next.shorter = p
			for end := pending[0].shorter; end != nil; end = end.shorter {
				if end.next[s] != nil {
					next.shorter = end.next[s]
					break
				}
			}
			pending = append(pending, next)
		}
	}
}

// turner works out a turning.
type turner struct {
	*turning
	mesh    *mesh
	root    *progress
	numbers map[state]int32
	moved   map[int32]bool // by segment
}

// newTurning obeys the restrictions that are for some travellers. One that leads off the lines in use has no effect.
func newTurning(l *layout, travellers profile.Traveller) *turning {
	t := turner{
		turning: &turning{vertices: int32(len(l.points)), statesAt: map[int32][]int32{}},
		mesh:    l.mesh, root: &progress{next: map[stride]*progress{}}, numbers: map[state]int32{}, moved: map[int32]bool{},
	}
	var junctions []int32
	for _, network := range l.networks {
		for _, turn := range l.scenario.Networks[network].Turns {
			if turn.For&travellers == 0 {
				continue
			}
			points := geometry.UnwrapLine(turn.Points, l.hazardMap.meridian)
			if strides := l.stridesOf(points, network); strides != nil {
				t.root.add(strides, turn.Only)
				junctions = append(junctions, l.verticesAt(points[1])...)
			}
		}
	}
	t.root.link()
	for _, v := range junctions {
		for _, segment := range l.segmentsAt(v) {
			t.addPlainMoves(segment)
		}
	}
	for i := 0; i < len(t.states); i++ { //nolint:intrange // leaving a state adds more
		t.leave(t.vertices+int32(i), t.states[i])
	}
	slices.SortStableFunc(t.moves, func(a, b move) int { return cmp.Compare(a.segment, b.segment) })
	return t.turning
}

func (t *turner) addPlainMoves(segment int32) {
	if t.moved[segment] {
		return
	}
	t.moved[segment] = true
	for _, v := range [2]int32{t.mesh.segments[segment].from, t.mesh.segments[segment].to} {
		t.addMove(v, state{v, none, t.root}, segment)
	}
}

func (t *turner) leave(number int32, here state) {
	exits := t.mesh.segmentsAt(here.vertex)
	for _, segment := range exits {
		t.addPlainMoves(segment)
		if segment != here.cameBy || len(exits) != 2 {
			t.addMove(number, here, segment)
		}
	}
}

func (t *turner) addMove(from int32, here state, segment int32) {
	m, s := t.mesh, t.mesh.segments[segment]
	if !s.leaves(here.vertex) {
		return
	}
	next := state{s.other(here.vertex), segment, here.progress}
	if !s.gate {
		next.progress = here.progress.after(stride{m.lineOf(int(segment)).network, placeOf(m.points[here.vertex]), placeOf(m.points[next.vertex])})
	}
	switch {
	case next.progress == nil:
	case next.progress == t.root && (from < t.vertices || len(m.segmentsAt(next.vertex)) != 2):
		t.moves = append(t.moves, move{segment, from, next.vertex})
	default:
		t.moves = append(t.moves, move{segment, from, t.number(next)})
	}
}

func (t *turner) number(s state) int32 {
	number, known := t.numbers[s]
	if !known {
		number = t.vertices + int32(len(t.states))
		t.numbers[s] = number
		t.states = append(t.states, s)
		t.statesAt[s.vertex] = append(t.statesAt[s.vertex], number)
	}
	return number
}

// stridesOf follows a restriction's points over the segments, into which joining may have cut the lines between them.
// Of the ways in and out it takes one stride each. It returns nil if some part is on no segment.
func (m *mesh) stridesOf(points orb.LineString, network int) []stride {
	var strides []stride
	for i := 1; i < len(points); i++ {
		part := m.stridesBetween(points[i-1], points[i], network)
		switch {
		case part == nil:
			return nil
		case i == 1:
			part = part[len(part)-1:]
		case i == len(points)-1:
			part = part[:1]
		}
		strides = append(strides, part...)
	}
	return strides
}

func (m *mesh) stridesBetween(a, b orb.Point, network int) []stride {
	var strides []stride
	for here := a; placeOf(here) != placeOf(b); {
		next, found := m.nextTowards(here, b, network)
		if !found {
			return nil
		}
		strides = append(strides, stride{network, placeOf(here), placeOf(next)})
		here = next
	}
	return strides
}

// nextTowards returns the far end of a segment that leads straight from a point towards another, best that point itself.
func (m *mesh) nextTowards(here, goal orb.Point, network int) (next orb.Point, found bool) {
	for _, v := range m.verticesAt(here) {
		for _, i := range m.segmentsAt(v) {
			end := m.points[m.segments[i].other(v)]
			if m.segments[i].gate || m.lineOf(int(i)).network != network {
				continue
			}
			if placeOf(end) == placeOf(goal) {
				return end, true
			}
			if share, gap := geometry.PlaneAt(end).Nearest(here, goal); share > 0 && share < 1 && gap <= roundingMetres {
				next, found = end, true
			}
		}
	}
	return next, found
}

// vertexOf returns the mesh's vertex for itself or one of its states.
func (t *turning) vertexOf(v int32) int32 {
	if v < t.vertices {
		return v
	}
	return t.states[v-t.vertices].vertex
}

// movesOn returns those along a segment.
func (t *turning) movesOn(segment int32) []move {
	first, _ := slices.BinarySearchFunc(t.moves, segment, func(m move, segment int32) int { return cmp.Compare(m.segment, segment) })
	end := first
	for end < len(t.moves) && t.moves[end].segment == segment {
		end++
	}
	return t.moves[first:end]
}

// isUnderWay reports whether v is a state in which a vehicle is part of the way through a restriction.
func (t *turning) isUnderWay(v int32) bool {
	return v >= t.vertices && t.states[v-t.vertices].progress.shorter != nil
}

// isWithinTurn reports whether a vehicle that stopped at a spot would forget a restriction that it is part of the way through.
func (t *turning) isWithinTurn(m *mesh, at spot) bool {
	if v := m.vertexAt(at); v != none {
		return slices.ContainsFunc(t.statesAt[v], t.isUnderWay)
	}
	return slices.ContainsFunc(t.movesOn(int32(at.segment)), func(on move) bool { return t.isUnderWay(on.from) && t.isUnderWay(on.to) })
}
