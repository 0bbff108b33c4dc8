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
	handling []float64  // by fleet: the minutes at both ends, or -1 if it cannot serve
	bases    [2][]int32 // by side: those that can take it, the cheapest first; or just None
}

// nearestBase returns one of either side.
func (o *order) nearestBase() int32 { return max(o.bases[goods][0], o.bases[pickups][0]) }

func (p *Packer) emptyLoad() load {
	return load{quantities: make([]float64, len(p.in.Cargo)), class: len(p.dues) - 1}
}

func (p *Packer) loadOf(node, cargo int32, quantity float64) load {
	l, side := p.emptyLoad(), quick.Count(p.in.Cargo[cargo].Pickup)
	l.bulk[side], l.has[side] = p.in.BulkOf(cargo, quantity), true
	l.quantities[cargo] = quantity
	l.mix = p.in.Tables.Mixes[cargo]
	l.class = p.classOf(p.in.DueMinute(node, cargo))
	return l
}

// takeOrders makes those of a node. A single visit is one order. Elsewhere, large needs are cut up, and small ones that
// are alike are joined.
func (p *Packer) takeOrders(node int32) {
	var loads []load
	isSingle := p.in.Points[node].Single
	for c := range p.in.Cargoes() {
		small := len(loads) // pieces of one need are too large to be joined
		for left := -p.in.SpareAtFirst(node, c); left > instance.Negligible && len(loads) <= mostOrders; {
			piece := p.loadOf(node, c, left)
			if !isSingle {
				piece = p.loadOf(node, c, p.pieceOf(left, p.sizeOf(node, &piece)))
			}
			left -= piece.quantities[c]
			if at := slices.IndexFunc(loads[:small], func(l load) bool { return isSingle || p.goTogether(node, &l, &piece) }); at >= 0 {
				loads[at].add(&piece)
			} else {
				loads = append(loads, piece)
			}
		}
	}
	for _, l := range loads {
		p.addOrder(node, l)
	}
}

// pieceOf returns one of the equal pieces of a quantity that is so many times the largest order.
func (p *Packer) pieceOf(quantity, size float64) float64 {
	piece := quantity / max(math.Ceil(size), 1)
	if p.in.Continuous {
		return piece
	}
	return min(max(math.Floor(piece+instance.Negligible), 1), quantity)
}

func (p *Packer) goTogether(node int32, a, b *load) bool {
	isAlike := a.has == b.has && a.class == b.class && !a.mix.Clashes(b.mix)
	return isAlike && p.sizeOf(node, a)+p.sizeOf(node, b) <= 1 && slices.Equal(p.fleetsFor(node, a), p.fleetsFor(node, b))
}

// sizeOf returns how many times the largest order a load is.
func (p *Packer) sizeOf(node int32, l *load) (size float64) {
	for _, f := range p.fleetsFor(node, l) {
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
	o := order{load: l, node: node, handling: slices.Repeat([]float64{-1}, len(p.in.Fleets))}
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
