package timer

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// tie says that a collection's moment is at least lag after a deposit's.
type tie struct {
	deposit, next int32
	lag           float64
}

func (t *Timer) tieUp(port int32) {
	visits := t.d.SortedVisits(port)
	if len(visits) == 0 {
		return
	}
	t.d.Spend(len(visits))
	for _, id := range visits {
		t.events[id] = event{vehicle: t.d.VehicleAt(id), firstTie: none, next: none}
	}
	for cargo := range t.in.Cargoes() {
		if t.in.Transfers(port, cargo) || len(t.in.Lots) > 0 {
			t.tieCargo(port, cargo)
		}
	}
}

// tieCargo lags each collection so that it takes no unit before that has flowed in. The port's lots go first.
func (t *Timer) tieCargo(port, cargo int32) {
	d, visits := t.d, t.d.Visits(port)
	var lots []problem.Lot
	if len(t.in.Lots) > 0 {
		lots = t.in.PortLots[t.in.Entry(port, cargo)]
	}
	isMinded := t.in.MindsWaiting && t.in.Cargo[cargo].Pickup || t.in.Cargo[cargo].MaxRide.Set
	next, deposit := 0, int32(none)
	var used, unused, inflow, lotReady float64
	for _, id := range visits {
		for wanted := d.Load(id, cargo); wanted > negligible/2; {
			if unused < negligible/2 && len(lots) > 0 {
				unused, lotReady = lots[0].Quantity, lots[0].Ready
				lots = lots[1:]
			}
			for ; unused < negligible/2; next++ {
				if next == len(visits) {
					return
				}
				deposit = visits[next]
				used, unused = 0, -d.Load(deposit, cargo)
				inflow = t.perUnit(deposit, cargo)
			}
			e, taken := &t.events[id], quick.Min(wanted, unused)
			lag := instance.Instant
			if d.Overlaps() {
				outflow := t.perUnit(id, cargo)
				lag += used*inflow + taken*quick.Max(inflow, outflow) + (wanted-taken)*outflow
			}
			if deposit == none {
				e.lotsReady = quick.Max(e.lotsReady, lotReady+lag)
			} else {
				t.ties = append(t.ties, tie{deposit, e.firstTie, lag})
				e.firstTie = int32(len(t.ties) - 1)
			}
			if isMinded {
				t.stays = append(t.stays, stay{deposit, id, cargo, taken, lotReady})
			}
			used += taken
			unused, wanted = unused-taken, wanted-taken
		}
	}
}

func (t *Timer) perUnit(id, cargo int32) float64 { return t.in.Handling(t.events[id].vehicle)[cargo] }

// TieUpAlone works out the readiness and the tails at one port, from the moments and tails that its stops have.
// Tied then returns them.
func (t *Timer) TieUpAlone(port int32) {
	t.clear()
	t.tieUp(port)
	for _, id := range t.d.Visits(port) {
		e := &t.events[id]
		for i := e.firstTie; i != none; i = t.ties[i].next {
			deposit, lag := t.ties[i].deposit, t.ties[i].lag
			e.Ready = quick.Max(e.Ready, t.d.Handover(deposit).Moment+lag)
			t.events[deposit].Tail = quick.Max(t.events[deposit].Tail, t.d.Handover(id).Tail+lag)
		}
	}
}

// Tied returns what TieUpAlone has found for a stop.
func (t *Timer) Tied(stop int32) draft.Handover { return t.events[stop].Handover }
