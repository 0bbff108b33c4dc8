package handout

import (
	"html/template"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// sheet is what one vehicle does on one day. A call belongs to the day of its arrival.
type sheet struct {
	*briefing.Vehicle
	Day     int
	File    string
	Orders  Orders
	Message string // what a continued plan changes for the crew, on the first sheet that it changes
	// Before is where the vehicle comes from: its depot, or its last call of an earlier day. It is nil on a sheet with only a message.
	Before *briefing.Stop
	Calls  []briefing.Call
	Next   *briefing.Call // the first of a later day, if there is any

	changed bool
	body    template.HTML // once it is written
}

// sheetsOf returns a sheet for each day on which the vehicle arrives or leaves anywhere, be it a place of rest.
func sheetsOf(v *briefing.Vehicle, clock briefing.Clock) []*sheet {
	calls, before := v.Calls(), v.Departure
	days := []int{clock.Day(v.Start)}
	for _, call := range calls {
		days = append(days, clock.Day(call.Arrive), clock.Day(call.Depart))
		for _, rest := range call.Way.Rests() {
			days = append(days, clock.Day(rest.From), clock.Day(rest.Until))
		}
	}
	slices.Sort(days) // the verifier allows for rounding, so times may step back by a hair
	var sheets []*sheet
	for _, day := range slices.Compact(days) {
		s := &sheet{Vehicle: v, Day: day, Before: before}
		for len(calls) > 0 && clock.Day(calls[0].Arrive) <= day {
			s.Calls = append(s.Calls, calls[0])
			before = calls[0].Stop
			calls = calls[1:]
		}
		if len(calls) > 0 {
			s.Next = &calls[0]
		}
		sheets = append(sheets, s)
	}
	return sheets
}

// Way is all that the vehicle travels to the day's calls.
func (s *sheet) Way() briefing.Way {
	var way briefing.Way
	for _, call := range s.Calls {
		way = append(way, call.Way...)
	}
	return way
}

// Worked counts the stops at which cargo moves.
func (s *sheet) Worked() (stops int) {
	for _, call := range s.Calls {
		if call.Moves() {
			stops++
		}
	}
	return stops
}

// Refuels counts the stops at which the vehicle refuels.
func (s *sheet) Refuels() (stops int) {
	for _, call := range s.Calls {
		if call.Refuel {
			stops++
		}
	}
	return stops
}

// Bed is where the vehicle sleeps after the day's work, or nil.
func (s *sheet) Bed() *briefing.Site {
	for _, call := range slices.Backward(s.Calls) {
		if call.Sleeps() {
			return call.Site
		}
	}
	return nil
}

// Stays reports whether the day's first call is at the site where the day begins.
func (s *sheet) Stays() bool { return len(s.Calls) > 0 && s.Calls[0].Way.Stays() }

// Handed is all that the vehicle unloads.
func (s *sheet) Handed() (goods briefing.Goods) {
	for _, call := range s.Calls {
		if !call.Mark.Aside() {
			goods = goods.Plus(call.Unloaded)
		}
	}
	return goods
}

// travelled is the calls whose way the vehicle may be on during the day.
func (s *sheet) travelled(clock briefing.Clock) []briefing.Call {
	if s.Next != nil && clock.Day(s.Next.Way[0].Depart) <= s.Day {
		return append(slices.Clip(s.Calls), *s.Next)
	}
	return s.Calls
}
