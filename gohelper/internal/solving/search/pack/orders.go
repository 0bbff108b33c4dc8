package pack

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// largestOrder is the share of the smallest vehicle that an order may fill, unless its node takes a single visit.
const largestOrder = 0.5

// The two sides of a load.
const (
	goods = iota
	pickups
)

// load is what an order, or all orders of a trip, ask of a vehicle.
type load struct {
	// These are by side.
	bulk [2]instance.Bulk
	has  [2]bool

	quantities []float64 // by cargo
	mix        problem.Mix
	class      int // of the earliest deadline
}

func (l *load) add(other *load) {
	for side := range l.bulk {
		l.bulk[side] = l.bulk[side].Plus(other.bulk[side])
		l.has[side] = l.has[side] || other.has[side]
	}
	for c, quantity := range other.quantities {
		l.quantities[c] += quantity
	}
	l.mix = l.mix.With(other.mix)
	l.class = min(l.class, other.class)
}

// total returns the bulk of both sides, which is the most that can be aboard at once.
func (l *load) total() instance.Bulk { return l.bulk[goods].Plus(l.bulk[pickups]) }

// order is cargo of one node that stays together.
type order struct {
	load
	node     int32
	fleets   []int32    // that can serve it
	handling []float64  // by fleet: the minutes at both ends, or CannotCarry
	bases    [2][]int32 // by side: those that can take it, the cheapest first; or just None
}

// nearestBase returns one of either side.
func (o *order) nearestBase() int32 { return max(o.bases[goods][0], o.bases[pickups][0]) }

func (p *Packer) emptyLoad() load {
	return load{quantities: make([]float64, len(p.in.Cargo)), class: len(p.dues) - 1}
}

func (p *Packer) loadOf(node, cargo int32, quantity float64) load {
	l, side := p.emptyLoad(), quick.Count(p.in.Cargo[cargo].Pickup)
	l.bulk[side] = p.in.BulkOf(cargo, quantity)
	l.has[side] = true
	l.quantities[cargo] = quantity
	l.mix = p.in.Tables.Mixes[cargo]
	l.class = p.classOf(p.in.DueMinute(node, cargo))
	return l
}

// takeOrders makes those of a node. It reports whether it has had the room and the time for all.
func (p *Packer) takeOrders(node int32) bool {
	var loads []load
	for c := range p.in.Cargoes() {
		others := len(loads) // pieces of one need are too large to be joined
		for left := -p.in.SpareAtFirst(node, c); left > instance.Negligible; {
			piece := p.nextPiece(node, c, left)
			left -= piece.quantities[c]
			if at := p.partnerOf(node, &piece, loads[:others]); at >= 0 {
				loads[at].add(&piece)
			} else {
				loads = append(loads, piece)
			}
			if len(loads) > p.roomForOrders() || p.mustStop() {
				return false
			}
		}
	}
	for _, l := range loads {
		if p.mustStop() {
			return false
		}
		p.addOrder(node, l)
	}
	return true
}

// nextPiece cuts one off what is left of a need. A single visit takes it whole.
func (p *Packer) nextPiece(node, cargo int32, left float64) load {
	whole := p.loadOf(node, cargo, left)
	if p.in.Points[node].Single {
		return whole
	}
	return p.loadOf(node, cargo, p.pieceOf(left, p.sizeIn(p.fleetsFor(node, &whole), &whole)))
}

// partnerOf returns the index of the load that a piece joins, or -1. A single visit is one order. Elsewhere,
// small loads that are alike are joined.
func (p *Packer) partnerOf(node int32, piece *load, loads []load) int {
	if p.in.Points[node].Single {
		return len(loads) - 1
	}
	fleets := p.fleetsFor(node, piece)
	size := p.sizeIn(fleets, piece)
	for i := range loads {
		l := &loads[i]
		isAlike := l.has == piece.has && l.class == piece.class && !l.mix.Clashes(piece.mix)
		if isAlike && p.sizeIn(fleets, l)+size <= 1 && slices.Equal(p.fleetsFor(node, l), fleets) {
			return i
		}
	}
	return -1
}

// pieceOf returns one of the equal pieces of a quantity that is so many times the largest order.
func (p *Packer) pieceOf(quantity, size float64) float64 {
	piece := quantity / max(math.Ceil(size), 1)
	if p.in.Continuous {
		return piece
	}
	return min(max(math.Floor(piece+instance.Negligible), 1), quantity)
}

// sizeIn returns how many times the largest order of some fleets a load is.
func (p *Packer) sizeIn(fleets []int32, l *load) (size float64) {
	for _, f := range fleets {
		size = max(size, p.in.Fleets[f].LoadsIn(l.total())/largestOrder)
	}
	return size
}

// fleetsFor returns those that reach a node, and carry a load's cargoes.
func (p *Packer) fleetsFor(node int32, l *load) (fleets []int32) {
	for i := range p.in.Fleets {
		f := &p.in.Fleets[i]
		isAble := f.Reaches[node]
		for c := 0; c < len(l.quantities) && isAble; c++ {
			isAble = l.quantities[c] == 0 || f.Loads[c] > 0
		}
		if isAble {
			fleets = append(fleets, int32(i))
		}
	}
	return fleets
}

func (p *Packer) addOrder(node int32, l load) {
	o := order{load: l, node: node, handling: slices.Repeat([]float64{problem.CannotCarry}, len(p.in.Fleets))}
	for _, f := range p.fleetsFor(node, &l) {
		fleet := &p.in.Fleets[f]
		if !l.bulk[goods].Exceeds(fleet.Capacity()) && !l.bulk[pickups].Exceeds(fleet.Capacity()) {
			o.fleets = append(o.fleets, f)
			o.handling[f] = 2 * fleet.HandlingOf(l.quantities)
		}
	}
	for side, has := range l.has {
		o.bases[side] = []int32{none}
		if has {
			o.bases[side] = p.basesFor(&o, side)
		}
	}
	p.ordersAt[node] = append(p.ordersAt[node], int32(len(p.orders)))
	p.orders = append(p.orders, o)
}
