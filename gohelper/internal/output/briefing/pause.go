package briefing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
)

// Cause is why a vehicle stands still.
type Cause int

// The causes of a pause.
const (
	OffHours Cause = iota
	DayEnd         // what is left of a window after its last travel or work
	Closed         // the next site to work at is not open
	NoCargo        // another vehicle has yet to bring the next load
	Queued         // all the berths that it can use are taken
	Barred         // a hazard closes the way ahead, or makes it longer
	Standby        // none of these
)

// Pause is a span in which a vehicle neither travels nor works.
type Pause struct {
	Cause    Cause
	From, To float64
	At       *Stop // where it stands
	Before   *Stop // the next stop at which cargo moves; nil after the last
}

// Minutes is the pause's length.
func (p Pause) Minutes() float64 { return p.To - p.From }

// Night tells the time to sleep from a break between two shifts. A night shift sleeps by day.
func (p Pause) Night() bool { return p.nights() > 0 }

func (p Pause) nights() int {
	if p.Cause != OffHours {
		return 0
	}
	return p.At.Vehicle.clock.sleeps(p.From, p.To)
}

// sleeps counts the nights in a span of off hours: several over a weekend, and none in a break.
func (c Clock) sleeps(from, to float64) int {
	const longEnough = 8 * 60
	switch nights := c.Nights(from, to); {
	case to-from > calendar.Day:
		return max(nights, 1)
	case to-from >= longEnough || nights > 0:
		return 1
	}
	return 0
}

// Pauses are in order of time.
type Pauses []Pause

// Minutes adds up the pauses that have one of some causes.
func (ps Pauses) Minutes(causes ...Cause) (minutes float64) {
	for _, p := range ps {
		if slices.Contains(causes, p.Cause) {
			minutes += p.Minutes()
		}
	}
	return minutes
}

// Nights counts the nights among the pauses.
func (ps Pauses) Nights() (nights int) {
	for _, p := range ps {
		nights += p.nights()
	}
	return nights
}

// Rest is the minutes of off hours that the vehicle spends at the stop.
func (s *Stop) Rest() float64 { return s.Pauses.Minutes(OffHours) }

// Wait is the minutes of its working hours that the vehicle spends at the stop without work.
func (s *Stop) Wait() float64 {
	return s.Pauses.Minutes(DayEnd, Closed, NoCargo, Queued, Barred, Standby)
}

// WaitsHere reports whether all the wait for the stop's cargo is spent at the stop itself.
func (s *Stop) WaitsHere() bool {
	here := slices.DeleteFunc(slices.Clone(s.Pauses), func(p Pause) bool { return p.Before != s })
	return here.Minutes(NoCargo) > s.CargoWait-negligible
}

// Sleeps reports whether the vehicle spends a night at the stop.
func (s *Stop) Sleeps() bool { return s.Pauses.Nights() > 0 }

// Pauses returns those at the vehicle's stops. The time before it sets out is not among them.
func (v *Vehicle) Pauses() (all Pauses) {
	for _, stop := range v.Stops {
		all = append(all, stop.Pauses...)
	}
	return all
}

// explainPauses gives all of a route's idle time a cause. It needs the handovers.
func (v *Vehicle) explainPauses() {
	stops := append([]*Stop{v.Departure}, v.Stops...)
	for i := len(stops) - 2; i >= 0; i-- {
		following := stops[i+1]
		next := goal{following, v.Legs[i].Arrive - v.Legs[i].Depart}
		if !following.Moves() {
			next = next.onward()
		}
		stops[i].next = next
	}
	v.Departure.pause(v.Type.Start, v.Start, v.Departure.next)
	for _, s := range v.Stops {
		own := goal{s, 0}
		if !s.Moves() {
			own = own.onward()
		}
		s.pause(s.Arrive, s.Begin, own)
		s.pauseInWork()
		s.pause(s.Finish, s.Depart, s.next)
	}
}

// goal is a stop ahead, or nil after the last, and the minutes of travel and work until its own work can begin.
type goal struct {
	stop *Stop
	lead float64
}

// onward returns the next stop after this one at which cargo moves.
func (g goal) onward() goal { return goal{g.stop.next.stop, g.lead + g.stop.Work + g.stop.next.lead} }

// pauseInWork explains work that lasts longer than it must.
func (s *Stop) pauseInWork() {
	spare := s.Finish - s.Begin - s.Work
	if !s.Moves() {
		s.pause(s.Begin+s.Work, s.Finish, s.next)
		return
	}
	// Unloading comes first and loading last (rule 10), so the wait lies between them.
	from := s.Finish - spare
	for _, lot := range s.Loaded {
		from -= lot.Quantity * s.Vehicle.Type.Handling[lot.Cargo.Index]
	}
	cause := Standby
	if s.lastHandover() != nil {
		cause = NoCargo
	}
	s.add(Pause{cause, from, from + spare, s, s})
}

// pause splits an idle span at the edges of the vehicle's hours.
func (s *Stop) pause(from, to float64, next goal) {
	hours := s.Vehicle.Type.Hours
	for to-from > negligible {
		opens, closes := hours.Around(from)
		if closes <= from+negligible {
			opens, closes = hours.After(opens)
		}
		s.add(Pause{OffHours, from, min(opens, to), s, next.stop})
		for from = max(from, opens); min(closes, to)-from > negligible; {
			isLast := closes <= to+negligible && from > opens+negligible
			awaited := next.awaited(from, isLast, closes)
			cause, until := hindrance(awaited.stop, from+awaited.lead, isLast, closes)
			until = min(until-awaited.lead, closes, to)
			for _, part := range s.splitAtQueue(Pause{cause, from, until, s, awaited.stop}, awaited.lead) {
				s.add(part)
			}
			from = until
		}
	}
}

// awaited returns the first site that a vehicle would find closed if it went on at a time, as far as it goes without
// another pause. Failing that it returns the goal itself. A plan moves such a wait to before the vehicle loads.
func (g goal) awaited(from float64, isLast bool, closes float64) goal {
	for later := g; later.stop != nil; later = later.onward() {
		s := later.stop
		cause, _ := hindrance(s, from+later.lead, isLast, closes)
		if cause == Closed {
			return later
		}
		if cause != Standby || s.Depart-s.Arrive > s.Work+negligible {
			break
		}
	}
	return g
}

// hindrance says what keeps the work at a stop from beginning at a time, and until when.
// A pause is the last of its window if it follows some travel or work, and lasts until the window closes.
func hindrance(next *Stop, begin float64, last bool, closes float64) (Cause, float64) {
	never := math.Inf(1)
	if next != nil && (!last || begin+next.Work <= closes+negligible) {
		if open := next.Site.Hours.Fit(max(begin, next.Site.Opens), next.Work); open > begin+2*negligible {
			return Closed, open
		}
		if h := next.lastHandover(); h != nil && h.ready()-next.Work > begin+2*negligible {
			return NoCargo, h.ready() - next.Work
		}
	}
	if last {
		return DayEnd, never
	}
	return Standby, never
}

func (s *Stop) add(p Pause) {
	if p.Minutes() <= negligible {
		return
	}
	// A port's stock is pooled, so cargo may be ready a little later than its handover says.
	if n := len(s.Pauses); n > 0 && p.Cause == Standby && s.Pauses[n-1].Cause == NoCargo && s.Pauses[n-1].Before == p.Before {
		s.Pauses[n-1].To, p.Cause = p.To, NoCargo
	} else {
		s.Pauses = append(s.Pauses, p)
	}
	if p.Cause == NoCargo {
		p.Before.Awaited, p.Before.CargoWait = p.Before.lastHandover(), p.Before.CargoWait+p.Minutes()
	}
	if p.Cause == Queued {
		p.Before.BerthWait += p.Minutes()
	}
}
