// Package words says numbers, cargo, sites and vehicles as people read them, the same in every output.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Number writes at most three decimals, and never an exponent.
func Number(x float64) string {
	// Adding 0 turns -0 into 0.
	return strconv.FormatFloat(math.Round(x*1000)/1000+0, 'f', -1, 64)
}

// Count is for nouns whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Few gives "a, b and 3 more". It names so many, or all if that is only one more.
func Few(items []string, named int) string {
	if len(items) > named+1 {
		items = append(items[:named:named], fmt.Sprint(len(items)-named, " more"))
	}
	return List(items)
}

// List gives "a, b and c".
func List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Duration rounds to what is worth knowing. Its spaces do not break.
func Duration(minutes float64) string {
	whole := math.Round(minutes)
	switch {
	case minutes > 0 && minutes < 0.05:
		return "a moment"
	case whole < 10:
		return Number(math.Round(10*minutes)/10) + "\u00a0min"
	case whole < 60:
		return fmt.Sprintf("%.0f\u00a0min", whole)
	}
	return fmt.Sprintf("%.0f\u00a0h\u00a0%02.0f\u00a0min", math.Floor(whole/60), math.Mod(whole, 60))
}

// Span is a duration that may be long: from two days on, it is in days and hours.
func Span(minutes float64) string {
	hours := math.Round(minutes / 60)
	if hours < 48 {
		return Duration(minutes)
	}
	return fmt.Sprintf("%.0f\u00a0days\u00a0%.0f\u00a0h", math.Floor(hours/24), math.Mod(hours, 24))
}

// Distance is empty where the length is unknown or next to nothing.
func Distance(metres float64) string {
	if math.IsNaN(metres) || metres < 50 {
		return ""
	}
	return fmt.Sprintf("%.1f\u00a0km", metres/1000)
}

// Shorten cuts a text to some letters.
func Shorten(text string, letters int) string {
	if runes := []rune(text); len(runes) > letters {
		return string(runes[:letters-1]) + "…"
	}
	return text
}

var overrides = strings.NewReplacer("\u202a", "", "\u202b", "", "\u202d", "", "\u202e", "", "\u2066", "", "\u2067", "", "\u2068", "")

// WithoutOverrides removes the invisible characters with which a name could reverse the text after it.
func WithoutOverrides(text string) string { return overrides.Replace(text) }
