// Package calendar is the one home of working and opening hours. Times are minutes from the start of the plan.
package calendar

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Day is the minutes after which windows come round again.
const Day = 1440

// rounding is how far a span may jut out of its window.
const rounding = 1e-6

// Window is a span that comes round every day.
type Window struct {
	Opens  float64 // for the first time from minute 0, so below Day
	Length float64 // at most Day
}

// Hours are windows that do not overlap, in the order in which they open. Nil is always open.
// Two windows that touch stay two: no span lies across them.
type Hours []Window

// Around returns the window that is open at a time or, if none is, the next. One that closes just then counts as open.
func (h Hours) Around(time float64) (opens, closes float64) {
	if h == nil {
		return math.Inf(-1), math.Inf(1)
	}
	for day := (math.Floor(time/Day) - 1) * Day; ; day += Day {
		for _, w := range h {
			opens, closes = day+w.Opens, day+w.Opens+w.Length
			if !(closes < time-rounding) {
				return opens, closes
			}
		}
	}
}

// After returns the first window that opens later than a time. Hours that are always open have none.
func (h Hours) After(time float64) (opens, closes float64) {
	if h == nil {
		return math.Inf(1), math.Inf(1)
	}
	for day := math.Floor(time/Day) * Day; ; day += Day {
		for _, w := range h {
			opens = day + w.Opens
			if !(opens <= time+rounding) {
				return opens, opens + w.Length
			}
		}
	}
}

// Fit returns the earliest time, from a given one, at which so many minutes lie inside one window; or +Inf.
func (h Hours) Fit(from, minutes float64) float64 {
	opens, closes := h.Around(from)
	for range len(h) + 1 {
		if begin := max(from, opens); begin+minutes <= closes+rounding {
			return begin
		}
		opens, closes = h.After(opens)
	}
	return math.Inf(1)
}

// FitBefore returns the latest time at which so many minutes lie inside one window, and end by a given time; or -Inf.
func (h Hours) FitBefore(by, minutes float64) float64 {
	if h == nil || math.IsInf(by, -1) {
		return by - minutes
	}
	for day := math.Floor(by/Day) * Day; day > by-3*Day; day -= Day {
		for _, w := range slices.Backward(h) {
			if begin := min(by, day+w.Opens+w.Length) - minutes; begin >= day+w.Opens-rounding {
				return begin
			}
		}
	}
	return math.Inf(-1)
}

// Holds reports whether a span lies inside one window.
func (h Hours) Holds(from, to float64) bool { return h.Fit(from, to-from) <= from+rounding }

// Period returns the minutes after which the windows come round again.
func (h Hours) Period() float64 { return Day }

// Gap is the closed time between two windows.
type Gap struct{ From, To float64 }

// Gaps gives, whole and in order, those that overlap a span. Windows that touch have none between them.
func (h Hours) Gaps(from, to float64) iter.Seq[Gap] {
	return func(yield func(Gap) bool) {
		for opens, closes := h.Around(from - h.Period()); closes < to-rounding; {
			gap := Gap{From: closes}
			opens, closes = h.After(opens)
			gap.To = opens
			if gap.To > max(gap.From, from)+rounding && !yield(gap) {
				return
			}
		}
	}
}

// Longest returns the length of the longest window.
func (h Hours) Longest() float64 {
	if h == nil {
		return math.Inf(1)
	}
	return slices.MaxFunc(h, func(a, b Window) int { return cmp.Compare(a.Length, b.Length) }).Length
}

// Daily returns the open minutes of a day.
func (h Hours) Daily() float64 {
	if h == nil {
		return Day
	}
	minutes := 0.0
	for _, w := range h {
		minutes += w.Length
	}
	return minutes
}

// Worked returns the open minutes from minute 0 to a time.
func (h Hours) Worked(time float64) float64 {
	if h == nil || math.IsInf(time, 0) {
		return time
	}
	days := math.Floor(time / Day)
	rest, minutes := time-days*Day, 0.0
	for _, w := range h {
		closes := w.Opens + w.Length
		minutes += days*w.Length + max(min(rest, closes)-w.Opens, 0) + max(min(rest, closes-Day), 0)
	}
	return minutes
}

// WhenWorked returns the earliest time by which so many open minutes have passed.
func (h Hours) WhenWorked(minutes float64) float64 {
	if h == nil || minutes <= 0 || math.IsInf(minutes, 0) {
		return minutes
	}
	days := max(math.Ceil(minutes/h.Daily())-2, 0)
	time, left := days*Day, minutes-days*h.Daily()
	for opens, closes := h.Around(time); ; opens, closes = h.After(opens) {
		begin := max(time, opens)
		if begin+left <= closes+rounding {
			return begin + left
		}
		left -= closes - begin
	}
}

// Union returns the hours in which any of some are open. Windows that touch become one.
func Union(all ...Hours) Hours {
	if slices.ContainsFunc(all, func(h Hours) bool { return h == nil }) {
		return nil
	}
	windows := slices.Concat(all...)
	slices.SortFunc(windows, func(a, b Window) int { return cmp.Compare(a.Opens, b.Opens) })
	var union Hours
	for _, w := range windows {
		if n := len(union); n == 0 || !union[n-1].absorb(w.Opens, w.Length) {
			union = append(union, w)
		}
	}
	for len(union) > 1 && union[len(union)-1].absorb(union[0].Opens+Day, union[0].Length) {
		union = union[1:]
	}
	if union.Daily() >= Day {
		return nil
	}
	return union
}

// absorb extends a window by a later span, if they touch.
func (w *Window) absorb(opens, length float64) bool {
	touches := opens <= w.Opens+w.Length
	if touches {
		w.Length = max(w.Length, opens+length-w.Opens)
	}
	return touches
}
