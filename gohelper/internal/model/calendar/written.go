package calendar

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// ErrNoStart is why a clock time means nothing in a scenario without a start time.
var ErrNoStart = errors.New(`needs the clock time of minute 0; give the scenario a "start_time" such as "2026-03-14T06:00"`)

var (
	typography  = strings.NewReplacer("–", "-", "—", "-", "−", "-", "‐", "-", "‑", "-", "：", ":", "a.m.", "am", "p.m.", "pm")
	clockTime   = regexp.MustCompile(`^(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:\.\d+)?))?)? ?([ap]m)?$`)
	terseTime   = regexp.MustCompile(`^(?:(\d{1,2})\.(\d\d)|(\d\d)(\d\d)|(\d{1,2}) ?h)( ?[ap]m)?$`) // 6.30, 0630 and 6h
	windowDash  = regexp.MustCompile(` ?[-~] ?| to `)
	allDayWords = []string{"24/7", "24h", "24 h", "24 hours", "always"}
)

// tidy returns text in lower case, with plain dashes and single spaces.
func tidy(text string) string {
	return typography.Replace(strings.ToLower(strings.Join(strings.Fields(text), " ")))
}

// quote cuts the user's text short for a message.
func quote(text string) string { return fmt.Sprintf("%.80q", text) }

// timeOfDay reads "18:00", "18:00:00", "18h00" or "6 pm" as minutes from midnight, up to Day.
func timeOfDay(text string) (float64, bool) {
	parts := clockTime.FindStringSubmatch(text)
	if parts == nil || parts[2] == "" && parts[4] == "" {
		return 0, false
	}
	hour := number(parts[1])
	minute := number(parts[2])
	second := number(parts[3])
	if half := parts[4]; half != "" {
		if hour < 1 || hour > 12 {
			return 0, false
		}
		hour = math.Mod(hour, 12)
		if half == "pm" {
			hour += 12
		}
	}
	minutes := 60*hour + minute + math.Round(second)/60
	return minutes, minute < 60 && second < 60 && minutes <= Day
}

// number reads what a pattern has matched. Nothing is 0.
func number(digits string) float64 {
	x, _ := strconv.ParseFloat(digits, 64)
	return x
}

// minuteOfDay leaves out the seconds, so that windows open on whole minutes of the plan.
func minuteOfDay(start time.Time) float64 { return float64(60*start.Hour() + start.Minute()) }

// withinDay returns minutes modulo a day, from 0.
func withinDay(minutes float64) float64 { return minutes - Day*math.Floor(minutes/Day) }

// ParseHours reads windows such as "06:00-12:00, 13:00-18:00", which may name weekdays: "Mo-Fr 08:00-17:00; Sa 08:00-12:00".
// Empty text and "24/7" are always open. A window that closes when it opens lasts a whole day. The error is worded for the user.
func ParseHours(text string, start time.Time) (Hours, error) {
	switch {
	case slices.Contains(allDayWords, tidy(text)):
		return nil, nil
	case holidays.MatchString(tidy(text)):
		return nil, fmt.Errorf(`%s names holidays, and their dates are not known; leave that part out, and check the days of the operation`, quote(text))
	case NamesWeekdays(text):
		return parseWeek(text, start)
	}
	hours, ok := parseWindows(tidy(text))
	if !ok {
		return nil, errNoHours(text)
	}
	for i := range hours {
		hours[i].Opens = withinDay(hours[i].Opens - minuteOfDay(start))
	}
	hours.sort()
	if err := hours.overlap(start); err != nil {
		return nil, err
	}
	if hours != nil && start.IsZero() {
		return nil, fmt.Errorf("%s %w", quote(text), ErrNoStart)
	}
	return hours, nil
}

func errNoHours(text string) error {
	return fmt.Errorf(`%s is not a span of clock times; write hours like "06:00-18:00", "06:00-12:00, 14:00-18:00" `+
		`or, in format 3, "Mo-Fr 08:00-17:00; Sa 08:00-12:00"`, quote(text))
}

// overlap names the first two windows that do.
func (h Hours) overlap(start time.Time) error {
	for i := range h {
		if next := (i + 1) % len(h); h.gapAfter(i) < -rounding {
			return fmt.Errorf("the windows %s and %s overlap; join them into one, or correct the times",
				h[i:i+1].Format(start), h[next:next+1].Format(start))
		}
	}
	return nil
}

// parseWindows reads a list of them, counted from midnight.
func parseWindows(text string) (windows Hours, ok bool) {
	for written := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		w, ok := parseWindow(strings.TrimSpace(written))
		if !ok {
			return nil, false
		}
		windows = append(windows, w)
	}
	return windows, true
}

// parseWindow counts from midnight. It refuses bare numbers: "6-6" and "9-5" mean different things to different people.
func parseWindow(text string) (Window, bool) {
	ends := windowDash.Split(text, -1)
	if len(ends) != 2 {
		return Window{}, false
	}
	var minutes [2]float64
	for i, end := range ends {
		if p := terseTime.FindStringSubmatch(end); p != nil {
			end = p[1] + p[3] + p[5] + ":" + cmp.Or(p[2], p[4], "00") + p[6]
		}
		minute, ok := timeOfDay(end)
		if !ok {
			return Window{}, false
		}
		minutes[i] = minute
	}
	return Window{Opens: minutes[0], Length: cmp.Or(withinDay(minutes[1]-minutes[0]), Day)}, true
}

// gapAfter returns the minutes from the close of a window until the next opens.
func (h Hours) gapAfter(i int) float64 {
	next := h[0].Opens + h.Period()
	if i+1 < len(h) {
		next = h[i+1].Opens
	}
	return next - h[i].Opens - h[i].Length
}

// Seam returns the clock time at which a window closes and, within a minute, one opens: a break that is seldom meant.
func (h Hours) Seam(start time.Time) (string, bool) {
	for i, w := range h {
		if h.gapAfter(i) <= 1 {
			return formatTimeOfDay(withinDay(minuteOfDay(start) + w.Opens + w.Length)), true
		}
	}
	return "", false
}

// Format writes the windows as ParseHours reads them, from midnight on. Hours that are always open are empty.
func (h Hours) Format(start time.Time) string {
	if h.Period() == Week {
		return h.formatWeek(start)
	}
	var windows []string
	for _, w := range h {
		windows = append(windows, formatSpan(minuteOfDay(start)+w.Opens, w.Length))
	}
	slices.Sort(windows)
	return strings.Join(windows, ",")
}

// formatSpan writes one that opens so many minutes after some midnight.
func formatSpan(opens, length float64) string {
	opens = withinDay(opens)
	closes := cmp.Or(withinDay(opens+length), Day)
	return formatTimeOfDay(opens) + "-" + formatTimeOfDay(closes)
}

func formatTimeOfDay(minutes float64) string {
	seconds := int(math.Round(60 * minutes))
	text := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	return text
}
