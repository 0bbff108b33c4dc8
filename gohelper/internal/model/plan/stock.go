package plan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Transfer is cargo that flows evenly into a port or, if Quantity is negative, out of it.
type Transfer struct {
	Start, End, Quantity float64
}

// NewTransfer places a stop's load of one cargo in time by rule 10: a deposit starts
// once the stop time is over and the vehicle is ready, and a collection ends as its work finishes.
func NewTransfer(load, perUnit, ready, finish float64) Transfer {
	if load < 0 {
		return Transfer{ready, ready - load*perUnit, -load}
	}
	return Transfer{finish - load*perUnit, finish, -load}
}

// TransferAt returns what a vehicle's timed stop does to a port's stock of a cargo.
func TransferAt(p *problem.Problem, vehicle int, s Stop, cargo int) Transfer {
	ready := s.Begin + p.StopTime(p.Vehicles[vehicle].Type, s.Site)
	return NewTransfer(s.Load[cargo], max(p.TypeOf(vehicle).Handling[cargo], 0), ready, s.Finish)
}

// StockPoint is a corner of a port's stock over time. Two at one time are a jump.
type StockPoint struct {
	Time, Quantity float64
}

// Stock is a port's stock of one cargo over time. After Reset it reuses its memory.
type Stock struct {
	from, to float64
	changes  []stockChange // the first sums up all that ends before from
	curve    []StockPoint
}

type stockChange struct {
	time, jump, rate float64
	flowing          int // +1 where a transfer starts, -1 where it ends
}

// instant is the span below which a transfer counts as a jump.
const instant = 1e-9

// Reset empties the stock, and says between which times it is wanted.
func (s *Stock) Reset(from, to float64) {
	s.from, s.to = from, to
	s.changes = append(s.changes[:0], stockChange{time: from})
}

// Add takes in one transfer, unless its time is +Inf: not known yet.
func (s *Stock) Add(t Transfer) {
	switch span := t.End - t.Start; {
	case t.Start > s.to || math.IsInf(t.End, 1):
	case t.End < s.from:
		s.changes[0].jump += t.Quantity
	case span < instant:
		s.changes = append(s.changes, stockChange{time: t.End, jump: t.Quantity})
	default:
		rate := t.Quantity / span
		s.changes = append(s.changes, stockChange{t.Start, 0, rate, 1}, stockChange{min(t.End, s.to), 0, -rate, -1})
	}
}

// Curve returns the corners of the stock. Nothing may be added after it, and it is valid until Reset.
func (s *Stock) Curve() []StockPoint {
	slices.SortFunc(s.changes, func(a, b stockChange) int {
		if a.time != b.time {
			return cmp.Compare(a.time, b.time)
		}
		return cmp.Compare(b.jump, a.jump) // at one instant, deposits come first
	})
	s.curve = s.curve[:0]
	var at StockPoint
	rate, flowing := 0.0, 0
	for _, c := range s.changes {
		at = StockPoint{c.time, at.Quantity + rate*(c.time-at.Time)}
		s.curve = append(s.curve, at)
		if c.jump != 0 {
			at.Quantity += c.jump
			s.curve = append(s.curve, at)
		}
		rate += c.rate
		flowing += c.flowing
		if flowing == 0 {
			rate = 0 // or rounding would leak through a long pause
		}
	}
	return s.curve
}

// EarliestDeparture returns when one more collection can end without the stock ever
// going negative, or +Inf if the stock never suffices.
func (s *Stock) EarliestDeparture(quantity, perUnit float64) float64 {
	curve := s.Curve()
	enough := quantity*(1-1e-9) - 1e-9 // rounding must not look like a shortfall
	last := len(curve) - 1
	if curve[last].Quantity < enough {
		return math.Inf(1)
	}
	// Whenever the stock is short, the shortfall has yet to be loaded.
	departure := curve[0].Time + quantity*perUnit
	for i, at := range curve[:last] {
		if at.Quantity >= enough {
			continue
		}
		departure = max(departure, at.Time+(quantity-max(at.Quantity, 0))*perUnit)
		if next := curve[i+1]; next.Quantity >= enough {
			share := min(1, (quantity-at.Quantity)/(next.Quantity-at.Quantity))
			departure = max(departure, at.Time+share*(next.Time-at.Time))
		}
	}
	return departure
}

// StockCurve returns the corners of a port's stock of a cargo under a plan.
func StockCurve(p *problem.Problem, pl Plan, port, cargo int) []StockPoint {
	var stock Stock
	stock.Reset(0, math.Inf(1))
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			if s.Site == port && s.Load[cargo] != 0 && !s.Mark.Aside() {
				stock.Add(TransferAt(p, r.Vehicle, s, cargo))
			}
		}
	}
	return stock.Curve()[1:] // without the empty start at minute 0
}
