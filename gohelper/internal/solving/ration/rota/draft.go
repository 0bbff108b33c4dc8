package rota

import (
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
)

// draft is a plan that is being edited, and the journal that takes edits back. It is for one goroutine.
type draft struct {
	timer
	shifts []*shift // by slot
	// free is, by slot, when an earlier shift that outlasts its own slot ends; or 0.
	free     []float64
	accounts []account
	left     []float64 // by place: a warehouse's stock
	// driven and shiftsOn are by vehicle, and the latter also by day.
	driven   []float64
	shiftsOn [][]int
	// lastSlot is, by need and day, a slot that has held a drop. It is only a hint.
	lastSlot [][]int32
	totals

	journal []change
	// touched are the needs that the move has changed, and before is how they stood.
	touched   []int
	isTouched []bool
	before    []standing
}

// totals are sums over the shifts.
type totals struct {
	// effort is minutes by their worth. Cost is money or else busy minutes.
	effort, cost, lateness float64
}

type change struct {
	slot int
	was  *shift
}

func newDraft(in *instance) *draft {
	d := &draft{
		timer:  timer{instance: in, berths: newBerths(in), ports: make(ports, len(in.quays)), drivers: map[[2]int]*itinerary.Driver{}},
		shifts: make([]*shift, len(in.slots)), free: make([]float64, len(in.slots)), left: slices.Clone(in.stock),
		isTouched: make([]bool, len(in.needs)), before: make([]standing, len(in.needs)), driven: make([]float64, len(in.p.Vehicles)),
	}
	for range in.needs {
		d.accounts = append(d.accounts, newAccount(in.p.Days))
		d.lastSlot = append(d.lastSlot, make([]int32, in.p.Days))
	}
	for v, r := range in.fixed {
		d.shiftsOn = append(d.shiftsOn, make([]int, in.p.Days))
		if r != nil {
			d.enterFixed(v, r)
		}
	}
	for need := range in.needs {
		d.accounts[need].excused = d.account(need).excess
	}
	for v := range in.stretches {
		d.position(v)
	}
	d.commit()
	return d
}

func (d *draft) enterFixed(v int, r *plan.Route) {
	for _, s := range r.Stops {
		if !s.Works() {
			continue
		}
		day := d.dayOf(s.Finish)
		d.shiftsOn[v][day] = 1
		if d.berths.limits(s.Site) {
			d.berths.take(d.p.Vehicles[v].Type, []work{{s.Site, s.Begin, s.Finish}})
		}
		for cargo, load := range s.Load {
			if need := d.needAt[d.place(s.Site, cargo)]; need != none && !s.Mark.Aside() {
				d.accounts[need].brought[day] -= load
			}
		}
	}
	_, rest := d.stretchesOf(v)
	d.driven[v] = rest.from.Driven
}

// position has a vehicle drive to its base and home from there. If the others are in the way of that, it gets no shifts.
func (d *draft) position(v int) {
	mark := len(d.journal)
	for _, s := range d.stretches[v] {
		for _, slot := range []int{s.first, s.end - 1} {
			if d.slots[slot].moves() && !d.edit(slot, nil) {
				d.undoTo(mark)
				for i := d.stretches[v][0].first; i < d.stretches[v][len(d.stretches[v])-1].end; i++ {
					d.free[i] = d.slots[i].until
				}
				return
			}
		}
	}
}

// edit gives a slot some stops, which become its own. If that breaks a rule, it changes nothing.
func (d *draft) edit(slot int, stops []stop) bool {
	mark := len(d.journal)
	if d.retime(slot, stops) && d.waitForCargo(mark) {
		return true
	}
	d.undoTo(mark)
	return false
}

// retime may leave a collection before its cargo, and the journal with a change that breaks a rule.
func (d *draft) retime(slot int, stops []stop) bool {
	at, was := &d.slots[slot], d.shifts[slot]
	d.vacate(slot, was)
	var now *shift
	if len(stops) > 0 || at.moves() {
		now = d.time(at, stops, d.free[slot])
		if now == nil || !d.leavesRoom(slot, was, now) {
			d.occupy(slot, was)
			return false
		}
	}
	d.occupy(slot, now)
	d.journal = append(d.journal, change{slot, was})
	for _, s := range d.replace(slot, now) {
		if s.need != none && d.account(int(s.need)).excess > d.accounts[s.need].excused+rounding {
			return false
		}
		if !s.isLoading() && !d.isPort(int(s.source)) && d.left[d.place(int(s.source), int(s.cargo))] < -rounding {
			return false
		}
	}
	next := d.nextWithin(slot, max(was.endsOrZero(), now.endsOrZero()))
	return next == none || !at.fleet.putsOff(max(was.meanTrip(), now.meanTrip())) || d.retime(next, slices.Clone(d.shifts[next].stops))
}

// nextWithin returns the next slot of the stretch that has a shift, if it opens by a time; or none.
func (d *draft) nextWithin(slot int, time float64) int {
	for next := slot + 1; next < d.slots[slot].end && d.slots[next].opens-moment < time; next++ {
		if d.shifts[next] != nil {
			return next
		}
	}
	return none
}

// leavesRoom reports whether the vehicle has the travel left for a shift, and is back in time for its next.
func (d *draft) leavesRoom(slot int, was, now *shift) bool {
	at, driven := &d.slots[slot], now.driven
	if was != nil {
		driven -= was.driven
	}
	if driven > 0 && d.driven[at.vehicle]+driven > d.p.TravelLeft(at.vehicle)+rounding {
		return false
	}
	next := d.nextWithin(slot, now.ends)
	return next == none || now.ends <= d.shifts[next].claims || at.fleet.putsOff(now.meanTrip()) && now.ends < d.slots[next].closes-moment
}

// waitForCargo has the shifts wait whose cargo comes later after the changes since a mark.
func (d *draft) waitForCargo(mark int) bool {
	const mostChanges = 40
	for next := mark; next < len(d.journal); next++ {
		was := d.journal[next].was
		for i := 0; was != nil && i < len(was.transfers); i++ {
			if was.transfers[i].quantity < 0 {
				continue
			}
			for quay := was.transfers[i].quay; d.ports.firstShort(quay) != none; {
				slot := d.ports.firstShort(quay)
				if len(d.journal) > mark+mostChanges || !d.retime(slot, slices.Clone(d.shifts[slot].stops)) {
					return false
				}
			}
		}
	}
	return true
}

func (d *draft) vacate(slot int, s *shift) {
	if s != nil {
		d.berths.release(d.slots[slot].fleet.Type, s.works)
		d.ports.withdraw(slot, s.transfers)
	}
}

func (d *draft) occupy(slot int, s *shift) {
	if s != nil {
		d.berths.take(d.slots[slot].fleet.Type, s.works)
		d.ports.enter(slot, s.transfers)
	}
}

// replace changes all but the berths and ports, and returns the stops that are new to the ledger.
func (d *draft) replace(slot int, now *shift) []stop {
	was := d.shifts[slot]
	d.shifts[slot] = now
	d.count(slot, was, -1)
	d.count(slot, now, 1)
	out, in := was.stopsOrNil(), now.stopsOrNil()
	for len(out) > 0 && len(in) > 0 && out[0].booksAs(&in[0]) {
		out, in = out[1:], in[1:]
	}
	for len(out) > 0 && len(in) > 0 && out[len(out)-1].booksAs(&in[len(in)-1]) {
		out, in = out[:len(out)-1], in[:len(in)-1]
	}
	for i := range out {
		d.book(&out[i], -1)
	}
	for i := range in {
		d.book(&in[i], 1)
		if in[i].need != none {
			d.lastSlot[in[i].need][in[i].day] = int32(slot)
		}
	}
	return in
}

// count adds a shift to the totals and to its vehicle's time or, with a sign of -1, takes it out.
func (d *draft) count(slot int, s *shift, sign int) {
	if s == nil {
		return
	}
	at, times := &d.slots[slot], float64(sign)
	d.effort += times * at.effortOf(s.minutes)
	d.lateness += times * s.lateness
	d.driven[at.vehicle] += times * s.driven
	for next := slot + 1; next < at.end && d.slots[next].opens-moment < s.ends; next++ {
		d.free[next] = s.ends * float64(max(sign, 0))
	}
	if !d.priced {
		d.cost += times * s.busy
		return
	}
	rates, days := at.fleet.kind.Rates, d.shiftsOn[at.vehicle]
	d.cost += times * (rates.PerHour*s.busy/60 + rates.PerKm*s.km)
	for day := d.dayOf(s.leaves + moment); day <= d.dayOf(s.ends); day++ {
		days[day] += sign
		if days[day] == max(sign, 0) {
			d.cost += times * rates.PerDay
		}
	}
}

func (d *draft) put(slot int, s *shift) {
	d.vacate(slot, d.shifts[slot])
	d.occupy(slot, s)
	d.replace(slot, s)
}

func (d *draft) undoTo(mark int) {
	for _, c := range slices.Backward(d.journal[mark:]) {
		d.put(c.slot, c.was)
	}
	d.journal = d.journal[:mark]
}

// commit ends a move.
func (d *draft) commit() {
	for _, need := range d.touched {
		d.isTouched[need] = false
	}
	d.touched, d.journal = d.touched[:0], d.journal[:0]
}

// restore takes the shifts of another draft of the instance.
func (d *draft) restore(shifts []*shift) {
	for slot := range shifts {
		d.put(slot, nil)
	}
	for slot, s := range shifts {
		d.put(slot, s)
	}
	d.commit()
}
