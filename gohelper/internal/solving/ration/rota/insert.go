package rota

import (
	"math"
	"slices"
)

const (
	blink       = 0.01 // the chance that a place is overlooked
	mostSources = 4    // that are tried for a new trip
	mostPorts   = 4    // that cargo passes
	// latenessWeight is the minutes that one of lateness is worth in choosing a place.
	latenessWeight = 1.0
	// scarcity is the minutes that one at a berth is worth, where they are short.
	scarcity = 10.0
	// evenness is how much dearer a day looks on which the need is already met.
	evenness = 0.3
)

// days are those from first to last.
type days struct{ first, last int }

// order asks for a drop.
type order struct {
	*sink
	days
	quantity float64
	by       float64 // the minute by which it should be made
	// account is nil for a port.
	account *account
	// least is the smallest quantity that is worth a stop of its own.
	least float64

	// failed are the slots that have failed, and empty the ports that could get nothing by a time.
	failed []int
	empty  map[int]float64
}

// option is a place for a drop: after a stop of a trip, or in a new trip before a stop.
type option struct {
	slot, index int
	source      int
	isNewTrip   bool
	quantity    float64
	// loads is when its trip loads, and spare the minutes by which the shift could be later.
	loads, spare float64
	bias         float64 // minutes that it is to seem longer
	price        float64 // of a unit
}

// errand is a trip to one site, in the slots of one pattern.
type errand struct{ pattern, source, site int }

// bring makes the one drop that is cheapest by the unit, and returns its quantity.
func (w *worker) bring(o *order) float64 {
	const mostDeadEnds = 25
	for failures, deadEnds := 0, 0; failures < w.patience && deadEnds < mostDeadEnds; {
		best := w.cheapest(o)
		if best.quantity == 0 {
			return 0
		}
		if quantity := w.take(o, best); quantity > 0 {
			return quantity
		}
		if !w.isPossible(o, best) {
			deadEnds++
			continue
		}
		o.failed = append(o.failed, best.slot)
		failures++
	}
	return 0
}

// isPossible finds out whether the errand of an option could be run if the vehicle had nothing else to do.
func (w *worker) isPossible(o *order, choice option) bool {
	at := &w.slots[choice.slot]
	key := errand{at.pattern, choice.source, o.site}
	if _, isKnown := w.possible[key]; !isKnown {
		alone := timer{instance: w.instance, drivers: w.drivers}
		w.possible[key] = alone.time(at, []stop{loadingAt(choice.source), o.drop(choice.source, min(choice.quantity, 1))}, 0) != nil
	}
	return w.possible[key]
}

// take carries an option out, with less cargo if need be, and returns the quantity.
func (w *worker) take(o *order, choice option) float64 {
	const tries = 3
	mark, quantity := len(w.journal), choice.quantity
	if quay := w.quayAt[w.place(choice.source, o.cargo)]; quay != none {
		quantity = w.feed(quay, o, choice)
		if quantity == 0 {
			o.noteEmpty(choice.source, choice.loads+choice.spare)
		}
	}
	for try := 0; try < tries && quantity > 0 && (try == 0 || quantity >= o.least); try++ {
		if w.edit(choice.slot, w.stopsWith(o, choice, quantity)) {
			return quantity
		}
		if w.patience <= hasty && w.slots[choice.slot].fleet.kind.Handling[o.cargo] == 0 && o.lag == 0 {
			break
		}
		quantity = w.down(quantity / float64(2+try))
	}
	w.undoTo(mark)
	return 0
}

func (o *order) noteEmpty(port int, by float64) {
	if o.empty == nil {
		o.empty = map[int]float64{}
	}
	o.empty[port] = max(o.empty[port], by)
}

// feed has the cargo of an option brought to its port, and returns how much is there.
// It tries first to have it there before the vehicle comes.
func (w *worker) feed(quay int, o *order, choice option) float64 {
	const daysAhead = 3
	w.feeding = append(w.feeding, o.site)
	defer func() { w.feeding = w.feeding[:len(w.feeding)-1] }()
	lacking := func() float64 { return w.up(choice.quantity - w.ports.surplus(quay)) }
	for _, by := range []float64{choice.loads, choice.loads + choice.spare} {
		by, last := min(by, o.by), w.dayOf(min(by, o.by))
		supply := order{sink: &w.quays[quay], days: days{last - daysAhead, last}, by: by}
		for supply.quantity = lacking(); supply.quantity > 0 && w.bring(&supply) > 0; {
			supply.quantity = lacking()
		}
	}
	return min(choice.quantity, w.down(w.ports.surplus(quay)))
}

// stopsWith returns the stops of an option's slot with its drop. Feeding may have changed them, but only by adding some.
func (w *worker) stopsWith(o *order, choice option, quantity float64) []stop {
	stops := w.shifts[choice.slot].stopsOrNil()
	drop := o.drop(choice.source, quantity)
	i := choice.index
	if !choice.isNewTrip && int(stops[i].source) == choice.source {
		if stops[i].site == drop.site && stops[i].cargo == drop.cargo {
			stops = slices.Clone(stops)
			stops[i].quantity += quantity
			return stops
		}
		return slices.Concat(stops[:i+1], []stop{drop}, stops[i+1:])
	}
	// A new trip goes before a loading, and after the trips that have been added to feed its port.
	wasFed := len(w.feeding) == 0 && w.isPort(choice.source)
	for i < len(stops) && (!stops[i].isLoading() || wasFed && stops[i].finish <= choice.loads) {
		i++
	}
	return slices.Concat(stops[:i], []stop{loadingAt(choice.source), drop}, stops[i:])
}

// cheapest returns an option without a quantity if there is none.
func (w *worker) cheapest(o *order) option {
	best := option{price: math.Inf(1)}
	for day := max(o.first-o.lag, w.firstDay); day <= min(o.last, w.lastDay()); day++ {
		if o.lag == 0 && o.account != nil && o.account.room[day] == 0 {
			continue
		}
		idlePattern := none
		for _, slot := range w.slotsOn[day] {
			at, s := &w.slots[slot], w.shifts[slot]
			if !at.fleet.serves(o.sink) || at.opens > o.by || slices.Contains(o.failed, slot) {
				continue
			}
			if s == nil && w.free[slot] == 0 && at.fleet.kind.MaxTravel == 0 && o.lag == 0 && w.shiftsOn[at.vehicle][day] == 0 {
				if at.pattern == idlePattern {
					continue
				}
				idlePattern = at.pattern
			}
			v := w.vacancyOf(slot, o)
			v.joinTrips(&best)
			v.addTrip(&best)
		}
	}
	return best
}
