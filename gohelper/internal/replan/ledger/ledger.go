// Package ledger keeps account of the cargo that lies on its way: in the stock of a port, or where it was set down.
package ledger

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Ledger holds what the stops of the past have handed over and taken over.
type Ledger struct {
	p         *problem.Problem
	now       float64
	transfers map[place][]plan.Transfer
}

type place struct {
	site, cargo int
	mark        plan.Mark // Left, or none for a port's stock
}

// New returns an empty ledger for a moment.
func New(p *problem.Problem, now float64) *Ledger {
	return &Ledger{p, now, map[place][]plan.Transfer{}}
}

// Book enters one cargo of a stop. Work at nodes and stores, and a load that is lost, leave no entry.
func (l *Ledger) Book(vehicle int, stop plan.Stop, cargo int) {
	if stop.Load[cargo] != 0 && stop.HandsOver(l.p) {
		at := placeOf(stop, cargo)
		l.transfers[at] = append(l.transfers[at], l.transferOf(vehicle, stop, cargo))
	}
}

func placeOf(stop plan.Stop, cargo int) place {
	if stop.Mark.Aside() {
		return place{stop.Site, cargo, plan.Left}
	}
	return place{site: stop.Site, cargo: cargo}
}

// transferOf does not hold work that is over to today's pace.
func (l *Ledger) transferOf(vehicle int, stop plan.Stop, cargo int) plan.Transfer {
	switch {
	case stop.Mark.Aside():
		return plan.NewTransfer(stop.Load[cargo], 0, stop.Begin, stop.Begin)
	case stop.Finish <= l.now:
		return plan.NewTransfer(stop.Load[cargo], 0, stop.Begin, stop.Finish)
	}
	return plan.TransferAt(l.p, vehicle, stop, cargo)
}

func (l *Ledger) stockAt(at place) *plan.Stock {
	var stock plan.Stock
	stock.Reset(-1, math.Inf(1))
	for _, t := range l.transfers[at] {
		stock.Add(t)
	}
	return &stock
}

// Ready returns when a stop can have collected a quantity: +Inf if the entries so far never cover it.
func (l *Ledger) Ready(vehicle int, stop plan.Stop, cargo int, quantity float64) float64 {
	transfer := l.transferOf(vehicle, stop, cargo)
	perUnit := (transfer.End - transfer.Start) / stop.Load[cargo]
	return l.stockAt(placeOf(stop, cargo)).EarliestDeparture(quantity, perUnit)
}

// Collectable returns how much of what a stop wants is there in time for it.
func (l *Ledger) Collectable(vehicle int, stop plan.Stop, cargo int, wanted float64) float64 {
	const rounding, halvings = 1e-5, 60
	end := l.transferOf(vehicle, stop, cargo).End + rounding
	if l.Ready(vehicle, stop, cargo, wanted) <= end {
		return wanted
	}
	low, high := 0.0, wanted
	for range halvings {
		middle := (low + high) / 2
		if l.Ready(vehicle, stop, cargo, middle) <= end {
			low = middle
		} else {
			high = middle
		}
	}
	return l.usable(low)
}

// Lots returns all that lies anywhere. What is still being unloaded is a lot of its own.
func (l *Ledger) Lots() (lots []problem.Lot) {
	inOrder := func(a, b place) int { return cmp.Or(a.site-b.site, a.cargo-b.cargo, cmp.Compare(a.mark, b.mark)) }
	for _, at := range slices.SortedFunc(maps.Keys(l.transfers), inOrder) {
		add := func(quantity, ready float64) {
			if quantity > plan.Negligible {
				lots = append(lots, problem.Lot{Site: at.site, Cargo: at.cargo, Quantity: quantity, Ready: ready, Aside: at.mark.Aside()})
			}
		}
		total, complete := 0.0, l.now
		for _, t := range l.transfers[at] {
			total += t.Quantity
			if t.Quantity > 0 {
				complete = max(complete, t.End)
			}
		}
		there := total
		if complete > l.now {
			there = l.usable(min(lowestFrom(l.stockAt(at).Curve(), l.now), total))
		}
		add(there, l.now)
		add(total-there, complete)
	}
	return lots
}

// lowestFrom returns the least that a stock ever is from a time on.
func lowestFrom(curve []plan.StockPoint, time float64) float64 {
	lowest := curve[len(curve)-1].Quantity
	for i := len(curve) - 1; i > 0 && curve[i].Time > time; i-- {
		a, b := curve[i-1], curve[i]
		if a.Time < time {
			a.Quantity += (b.Quantity - a.Quantity) * (time - a.Time) / (b.Time - a.Time)
		}
		lowest = min(lowest, a.Quantity)
	}
	return lowest
}

// usable rounds a quantity down to what can be moved.
func (l *Ledger) usable(quantity float64) float64 {
	if l.p.Continuous {
		const grain = 1e6
		return max(math.Floor(quantity*grain)/grain, 0)
	}
	return max(math.Floor(quantity+plan.Negligible), 0)
}
