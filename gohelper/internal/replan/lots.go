package replan

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// lot is cargo under way: aboard a vehicle, at a port, or left somewhere.
type lot struct {
	place
	vehicle  int     // that has it aboard, or none
	from     float64 // when all of it is there
	quantity float64
	surplus  float64 // the part of it that no node gets
}

// lots returns all cargo under way.
func (s *Situation) lots() []lot {
	var lots []lot
	for v, c := range s.crews {
		for cargo, quantity := range c.aboard {
			if quantity > 0 {
				lots = append(lots, lot{place: place{site: c.site, cargo: cargo}, vehicle: v, quantity: quantity})
			}
		}
	}
	for _, at := range slices.SortedFunc(maps.Keys(s.transfers), place.compare) {
		total, complete := 0.0, s.At
		for _, t := range s.transfers[at] {
			if total += t.Quantity; t.Quantity > 0 {
				complete = max(complete, t.End)
			}
		}
		ready := dusted(total)
		if !s.Today.Continuous {
			ready = math.Round(ready)
		}
		if total = ready; complete > s.At {
			ready = s.usable(min(lowestFrom(stockOf(s.transfers[at]).Curve(), s.At), total))
		}
		for _, l := range []lot{{from: s.At, quantity: ready}, {from: complete, quantity: total - ready}} {
			if l.place, l.vehicle = at, none; l.quantity > negligible {
				lots = append(lots, l)
			}
		}
	}
	return lots
}

func (a place) compare(b place) int {
	if a.aside != b.aside && a.site == b.site && a.cargo == b.cargo {
		return map[bool]int{true: 1, false: -1}[a.aside]
	}
	return cmp.Or(a.site-b.site, a.cargo-b.cargo)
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
