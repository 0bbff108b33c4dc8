// Package words says numbers, cargo, sites and vehicles as people read them, the same in every output.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/output/language"
)

// Number writes at most three decimals, and never an exponent.
func Number(x float64) string { return language.English.Number(x) }

// Count is for nouns whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Few gives "a, b and 3 more". It names so many, or all if that is only one more.
func Few(items []string, named int) string { return language.English.Few(items, named) }

// List gives "a, b and c".
func List(items []string) string { return language.English.List(items) }

// Duration rounds to what is worth knowing. Its spaces do not break.
func Duration(minutes float64) string { return language.English.Duration(minutes) }

// Span is a duration that may be long: from two days on, it is in days and hours.
func Span(minutes float64) string {
	hours := math.Round(minutes / 60)
	if hours < 48 {
		return Duration(minutes)
	}
	return fmt.Sprintf("%.0f\u00a0days\u00a0%.0f\u00a0h", math.Floor(hours/24), math.Mod(hours, 24))
}

// Distance is empty where the length is unknown or next to nothing.
func Distance(metres float64) string { return language.English.Distance(metres) }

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
