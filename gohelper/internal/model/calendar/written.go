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

// ParseHours reads windows such as "06:00-12:00, 13:00-18:00". Empty text and "24/7" are always open.
// A window that closes when it opens lasts a whole day. The error is worded for the user.
func ParseHours(text string, start time.Time) (Hours, error) {
	if slices.Contains(allDayWords, tidy(text)) {
		return nil, nil
	}
	var hours Hours
	for written := range strings.FieldsFuncSeq(tidy(text), func(r rune) bool { return r == ',' || r == ';' }) {
		w, ok := parseWindow(strings.TrimSpace(written))
		if !ok {
			return nil, fmt.Errorf(`%s is not a span of clock times; write hours, which are the same each day, like "06:00-18:00" `+
				`or "06:00-12:00, 14:00-18:00"`, quote(text))
		}
		hours = append(hours, Window{withinDay(w.Opens - minuteOfDay(start)), w.Length})
	}
	slices.SortFunc(hours, func(a, b Window) int { return cmp.Compare(a.Opens, b.Opens) })
	for i, w := range hours {
		if hours.gapAfter(i) < -rounding {
			return nil, fmt.Errorf("the windows %s and %s overlap; join them into one, or correct the times",
				w.format(start), hours[(i+1)%len(hours)].format(start))
		}
	}
	if hours != nil && start.IsZero() {
		return nil, fmt.Errorf("%s %w", quote(text), ErrNoStart)
	}
	return hours, nil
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
	return Window{minutes[0], cmp.Or(withinDay(minutes[1]-minutes[0]), Day)}, true
}

// gapAfter returns the minutes from the close of a window until the next opens.
func (h Hours) gapAfter(i int) float64 {
	next := h[0].Opens + Day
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
	var windows []string
	for _, w := range h {
		windows = append(windows, w.format(start))
	}
	slices.Sort(windows)
	return strings.Join(windows, ",")
}

func (w Window) format(start time.Time) string {
	opens := withinDay(minuteOfDay(start) + w.Opens)
	closes := cmp.Or(withinDay(opens+w.Length), Day)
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
