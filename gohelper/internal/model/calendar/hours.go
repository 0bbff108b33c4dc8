// Package calendar is the one home of working and opening hours. Times are minutes from the start of the plan.
package calendar

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
)

// The minutes after which windows come round again.
const (
	Day  = 1440
	Week = 7 * Day
)

// rounding is how far a span may jut out of its window.
const rounding = 1e-6

// Window is a span that comes round every day, or every week.
type Window struct {
	Opens  float64 // for the first time from minute 0, so below its period
	Length float64 // at most its period
	Weekly bool
}

// String is part of the fingerprints of saved plans, and so must not change.
func (w Window) String() string {
	if w.Weekly {
		return fmt.Sprintf("{%v %v weekly}", w.Opens, w.Length)
	}
	return fmt.Sprintf("{%v %v}", w.Opens, w.Length)
}

// Hours are windows that do not overlap, in the order in which they open. All are weekly, or none. Nil is always open.
// Two windows that touch stay two: no span lies across them.
type Hours []Window

// Around returns the window that is open at a time or, if none is, the next. One that closes just then counts as open.
func (h Hours) Around(time float64) (opens, closes float64) {
	if h == nil {
		return math.Inf(-1), math.Inf(1)
	}
	period := h.Period()
	// Of the period before, only the last window can still be open.
	for base, windows := (math.Floor(time/period)-1)*period, h[len(h)-1:]; ; base, windows = base+period, h {
		for _, w := range windows {
			opens, closes = base+w.Opens, base+w.Opens+w.Length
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
	period := h.Period()
	for base := math.Floor(time/period) * period; ; base += period {
		for _, w := range h {
			opens = base + w.Opens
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
	period := h.Period()
	for base := math.Floor(by/period) * period; base > by-3*period; base -= period {
		for _, w := range slices.Backward(h) {
			if begin := min(by, base+w.Opens+w.Length) - minutes; begin >= base+w.Opens-rounding {
				return begin
			}
		}
	}
	return math.Inf(-1)
}

// Holds reports whether a span lies inside one window.
func (h Hours) Holds(from, to float64) bool { return h.Fit(from, to-from) <= from+rounding }

// Period returns the minutes after which the windows come round again.
func (h Hours) Period() float64 {
	if len(h) > 0 && h[0].Weekly {
		return Week
	}
	return Day
}

// Over returns the same hours as windows of a period that is no shorter than their own.
func (h Hours) Over(period float64) Hours {
	if h == nil || h.Period() >= period {
		return h
	}
	var weekly Hours
	for day := 0.0; day < Week; day += Day {
		for _, w := range h {
			weekly = append(weekly, Window{Opens: day + w.Opens, Length: w.Length, Weekly: true})
		}
	}
	return weekly
}

// simplest returns weekly hours as daily ones, if each day is like the last.
func (h Hours) simplest() Hours {
	var daily Hours
	for _, w := range h {
		if w.Opens < Day {
			daily = append(daily, Window{Opens: w.Opens, Length: w.Length})
		}
	}
	if slices.Equal(daily.Over(Week), h) {
		return daily
	}
	return h
}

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

// Daily returns the open minutes of a day, on average.
func (h Hours) Daily() float64 { return h.PerPeriod() / (h.Period() / Day) }

// PerPeriod returns the open minutes of one period.
func (h Hours) PerPeriod() float64 {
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
	period := h.Period()
	periods := math.Floor(time / period)
	rest, minutes := time-periods*period, 0.0
	for _, w := range h {
		closes := w.Opens + w.Length
		minutes += periods*w.Length + max(min(rest, closes)-w.Opens, 0) + max(min(rest, closes-period), 0)
	}
	return minutes
}

// WhenWorked returns the earliest time by which so many open minutes have passed.
func (h Hours) WhenWorked(minutes float64) float64 {
	if h == nil || minutes <= 0 || math.IsInf(minutes, 0) {
		return minutes
	}
	periods := max(math.Ceil(minutes/h.PerPeriod())-2, 0)
	time, left := periods*h.Period(), minutes-periods*h.PerPeriod()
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
	period := float64(Day)
	for _, h := range all {
		period = max(period, h.Period())
	}
	var windows Hours
	for _, h := range all {
		windows = append(windows, h.Over(period)...)
	}
	windows.sort()
	return windows.joined(func(float64) bool { return true })
}

func (h Hours) sort() {
	slices.SortFunc(h, func(a, b Window) int { return cmp.Compare(a.Opens, b.Opens) })
}

// joined makes one window of two that touch, if mayJoin allows that for the minute at which the second opens.
func (h Hours) joined(mayJoin func(opens float64) bool) Hours {
	var union Hours
	for _, w := range h {
		if n := len(union); n == 0 || !mayJoin(w.Opens) || !union[n-1].absorb(w.Opens, w.Length) {
			union = append(union, w)
		}
	}
	for len(union) > 1 && mayJoin(union[0].Opens) && union[len(union)-1].absorb(union[0].Opens+h.Period(), union[0].Length) {
		union = union[1:]
	}
	if len(union) == 1 && union[0].Length >= h.Period() && mayJoin(union[0].Opens) {
		return nil
	}
	return union.simplest()
}

// absorb extends a window by a later span, if they touch.
func (w *Window) absorb(opens, length float64) bool {
	touches := opens <= w.Opens+w.Length
	if touches {
		w.Length = max(w.Length, opens+length-w.Opens)
	}
	return touches
}
