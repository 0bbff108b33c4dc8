package rota

import (
	"math"
	"slices"
	"sort"
)

// transfer is cargo that comes to a port or, below 0, leaves it. It counts as there only when all of it is unloaded,
// and as gone as soon as its loading begins. That is stricter than rule 10.
type transfer struct {
	quay, slot     int
	time, quantity float64
}

// ports are the transfers of each quay, by time, and at one time the deposits first.
type ports [][]transfer

func (t transfer) order() float64 {
	if t.quantity < 0 {
		return t.time + rounding
	}
	return t.time
}

func (p ports) enter(slot int, transfers []transfer) {
	for _, t := range transfers {
		list := p[t.quay]
		t.slot = slot
		p[t.quay] = slices.Insert(list, sort.Search(len(list), func(i int) bool { return list[i].order() > t.order() }), t)
	}
}

func (p ports) withdraw(slot int, transfers []transfer) {
	for i, t := range transfers {
		if i == 0 || transfers[i-1].quay != t.quay {
			p[t.quay] = slices.DeleteFunc(p[t.quay], func(other transfer) bool { return other.slot == slot })
		}
	}
}

// surplus returns what is never collected.
func (p ports) surplus(quay int) (quantity float64) {
	for _, t := range p[quay] {
		quantity += t.quantity
	}
	return quantity
}

// spareFrom returns the time from which a quantity can be taken without leaving a later collection short, or +Inf.
func (p ports) spareFrom(quay int, quantity float64) float64 {
	from, held := math.Inf(1), 0.0
	for _, t := range p[quay] {
		held += t.quantity
		if held < quantity-rounding {
			from = math.Inf(1)
		} else {
			from = min(from, t.time)
		}
	}
	return from
}

// ready returns when the cargo of a trip is at its store, with that of the shift's earlier trips from there.
func (p ports) ready(in *instance, s *shift, t *trip) (ready float64) {
	store := s.stops[t.first].site
	if p == nil || !in.isPort(int(store)) {
		return 0
	}
	for i := t.first + 1; i < t.end; i++ {
		cargo, quantity := s.stops[i].cargo, 0.0
		if i > t.first+1 && s.stops[i-1].cargo == cargo {
			continue
		}
		for _, drop := range s.stops[:t.end] {
			if drop.source == store && drop.cargo == cargo {
				quantity += drop.quantity
			}
		}
		quay := in.quayOf(store, cargo)
		if quay == none {
			return math.Inf(1)
		}
		ready = max(ready, p.spareFrom(quay, quantity))
	}
	return ready
}

// firstShort returns the slot of the first collection that comes before its cargo, or none.
func (p ports) firstShort(quay int) int {
	held := 0.0
	for _, t := range p[quay] {
		held += t.quantity
		if held < -rounding {
			return t.slot
		}
	}
	return none
}

// needless returns the last deposit of which some is never collected, with that quantity.
func (p ports) needless(quay int) (deposit transfer, found bool) {
	spare := p.surplus(quay)
	for _, t := range slices.Backward(p[quay]) {
		if spare > rounding && t.quantity > 0 {
			t.quantity = min(t.quantity, spare)
			return t, true
		}
	}
	return transfer{}, false
}

// spareAt returns how much of what has come by a time is not needed before the next comes, or later.
func (p ports) spareAt(quay int, time float64) float64 {
	held, spare := 0.0, math.Inf(1)
	for _, t := range p[quay] {
		held += t.quantity
		if t.time >= time {
			spare = min(spare, held)
		}
	}
	return min(spare, held)
}

// trimPorts takes what nobody collects off the trips that bring it: if it can, off those that end by a time.
// It reports whether every port ends empty.
func (d *draft) trimPorts(by float64) bool {
	for trimmed := true; trimmed; {
		trimmed = false
		for quay := range d.ports {
			deposit, found := d.ports.needless(quay)
			if !found {
				continue
			}
			for _, t := range slices.Backward(d.ports[quay]) {
				if t.quantity > 0 && t.time <= by {
					t.quantity = min(t.quantity, d.ports.spareAt(quay, t.time))
					if t.quantity > rounding {
						deposit = t
					}
					break
				}
			}
			if !d.reduce(deposit) {
				return false
			}
			trimmed = true
		}
	}
	return true
}

func (d *draft) reduce(deposit transfer) bool {
	stops := slices.Clone(d.shifts[deposit.slot].stops)
	for i := range stops {
		if s := &stops[i]; !s.isLoading() && s.finish == deposit.time && d.quayOf(s.site, s.cargo) == deposit.quay {
			less := min(s.quantity, deposit.quantity)
			s.quantity, deposit.quantity = s.quantity-less, deposit.quantity-less
		}
	}
	return d.edit(deposit.slot, withoutEmptyTrips(stops))
}
