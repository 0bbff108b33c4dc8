package pack

import (
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// trip loads its goods at one base, calls at its orders' nodes, and sets its pickups down at one base.
type trip struct {
	load
	frame
	orders []int32
	legs   []float64 // the travel to each order, and from the last
	// minutes include the way back to where it began, since the next trip is likely to begin there too.
	minutes float64
}

// frame is who makes a trip, and from where.
type frame struct {
	fleet int32
	bases [2]int32 // by side; None where it has no such cargo
}

// ends returns the base that a trip leaves for its nodes, and that to which it comes from them.
func (f frame) ends() (head, tail int32) {
	head, tail = f.bases[goods], f.bases[pickups]
	switch {
	case head == none:
		return tail, tail
	case tail == none:
		return head, head
	}
	return head, tail
}

// reaches reports whether a frame's fleet gets to its bases.
func (p *Packer) reaches(f frame) bool {
	head, tail := f.ends()
	fleet := &p.in.Fleets[f.fleet]
	return fleet.Reaches[head] && fleet.Reaches[tail]
}

// savedTrip is how one was before a step.
type savedTrip struct {
	frame
	id       int32
	from, to int // its orders' part of the packer's lists
}

func (p *Packer) begin() {
	p.saved, p.lists = p.saved[:0], p.lists[:0]
	p.removed = p.removed[:0]
	p.change = 0
	p.touched.Reset(p.mostTrips())
}

// mostTrips allows for those that a step has emptied.
func (p *Packer) mostTrips() int { return 2 * len(p.orders) }

func (p *Packer) newTrip() (id int32) {
	if n := len(p.free); n > 0 {
		id, p.free = p.free[n-1], p.free[:n-1]
		return id
	}
	p.trips = append(p.trips, trip{load: p.emptyLoad()})
	return int32(len(p.trips) - 1)
}

// edit returns a trip for changing its orders. It must then be measured.
func (p *Packer) edit(id int32) *trip {
	t := &p.trips[id]
	if p.touched.Add(id) {
		p.saved = append(p.saved, savedTrip{t.frame, id, len(p.lists), len(p.lists) + len(t.orders)})
		p.lists = append(p.lists, t.orders...)
	}
	return t
}

func (p *Packer) undo() {
	for _, s := range p.saved {
		t := &p.trips[s.id]
		t.orders = append(t.orders[:0], p.lists[s.from:s.to]...)
		p.measure(s.id, s.frame)
	}
}

func (p *Packer) freeEmptyTrips() {
	for _, s := range p.saved {
		if len(p.trips[s.id].orders) == 0 {
			p.free = append(p.free, s.id)
		}
	}
}

// measure gives a trip a frame, and works out all that follows from that and from its orders.
func (p *Packer) measure(id int32, to frame) {
	t, fleet := &p.trips[id], &p.in.Fleets[to.fleet]
	if len(t.legs) > 0 {
		p.book(t, -1)
	}
	clear(t.quantities)
	t.load = load{quantities: t.quantities, class: len(p.dues) - 1}
	t.frame = to
	t.minutes = 0
	t.legs = t.legs[:0]
	if len(t.orders) == 0 {
		return
	}
	for _, i := range t.orders {
		t.add(&p.orders[i].load)
		t.minutes += p.orders[i].handling[t.fleet]
		p.tripOf[i] = id
	}
	for side, has := range t.has {
		if !has {
			t.bases[side] = none
		}
	}
	head, tail := t.ends()
	here := head
	for _, i := range t.orders {
		t.legs = append(t.legs, fleet.Travel(here, p.orders[i].node))
		here = p.orders[i].node
	}
	t.legs = append(t.legs, fleet.Travel(here, tail))
	// A pair that cannot be travelled must leave the sums finite.
	t.minutes = min(t.minutes+quick.Sum(t.legs)+fleet.Travel(tail, head), noWay)
	p.book(t, 1)
}

// book adds a trip to its fleet's workload and to its bases' accounts or, for -1, takes it off them.
func (p *Packer) book(t *trip, sign float64) {
	p.change += p.workloads[t.fleet].add(t.class, sign*t.minutes)
	for side, base := range t.bases {
		for i := 0; i < len(p.cargoes[side]) && base != none; i++ {
			cargo := p.cargoes[side][i]
			a, quantity := p.account(base, cargo), sign*t.quantities[cargo]
			a.spare -= quantity
			a.booked += quantity
			p.change += quantity * a.toll
		}
	}
}

// Trip is a packed one.
type Trip struct {
	Fleet int32
	Calls []instance.Call
}

// Trips returns them as they are.
func (p *Packer) Trips() (trips []Trip) {
	for i := range p.trips {
		if t := &p.trips[i]; len(t.orders) > 0 {
			trips = append(trips, Trip{t.fleet, p.callsOf(t)})
		}
	}
	return trips
}

func (p *Packer) callsOf(t *trip) (calls []instance.Call) {
	move := func(point int32, l *load, side int, sign float64) {
		if !l.has[side] {
			return
		}
		if len(calls) == 0 || calls[len(calls)-1].Point != point {
			call := instance.Call{Point: point}
			call.Load = make([]float64, len(p.in.Cargo))
			calls = append(calls, call)
		}
		for _, c := range p.cargoes[side] {
			calls[len(calls)-1].Load[c] += sign * l.quantities[c]
		}
	}
	move(t.bases[goods], &t.load, goods, 1)
	for _, id := range t.orders {
		o := &p.orders[id]
		move(o.node, &o.load, goods, -1)
		move(o.node, &o.load, pickups, 1)
	}
	move(t.bases[pickups], &t.load, pickups, -1)
	return calls
}
