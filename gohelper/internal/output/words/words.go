// Package words says numbers, cargo, sites and vehicles as people read them, the same in every output.
package words

import (
	"strings"

	"reliefroute/gohelper/internal/output/language"
)

// Number gives "12,500.5": at most three decimals, and never an exponent.
func Number(x float64) string { return language.English.Number(x) }

// Plain gives "12500.5", for programs and spreadsheets.
func Plain(x float64) string { return language.Plain.Number(x) }

// Tenths gives "14,400.0".
func Tenths(x float64) string { return language.English.Tenths(x) }

// Count is for nouns whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(float64(n)) + " " + noun
}

// Few gives "a, b and 3 more". It names so many, or all if that is only one more.
func Few(items []string, named int) string { return language.English.Few(items, named) }

// List gives "a, b and c".
func List(items []string) string { return language.English.List(items) }

// Duration rounds to what is worth knowing. Its spaces do not break.
func Duration(minutes float64) string { return language.English.Duration(minutes) }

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
