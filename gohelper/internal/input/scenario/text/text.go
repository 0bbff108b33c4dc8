// Package text reads names, numbers and flags as people and spreadsheets write them.
package text

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Clean composes accents, drops invisible characters, and trims and collapses white space.
func Clean(s string) string {
	if isPlainWord(s) {
		return s
	}
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case r == '\u200b' || r == '\ufeff' || r == '\u00ad' || unicode.Is(unicode.Bidi_Control, r):
			return -1
		}
		return r
	}, s)
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

func isPlainWord(s string) bool {
	for i := range len(s) {
		if s[i] <= ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// Fold returns what two spellings of an id or keyword have in common, whatever their case and width.
func Fold(s string) string {
	if !isPlainWord(s) {
		s = width.Fold.String(Clean(s))
	}
	return strings.ToLower(s)
}

// Key is Fold for the names of fields, where "Max weight" is also "max_weight".
func Key(s string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '_' || r == '-' {
			return -1
		}
		return r
	}, Fold(s))
}

// Quote quotes the user's text for a message, cut short if it is long.
func Quote(s string) string {
	const longest = 80
	count := 0
	for i := range s {
		if count++; count > longest {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}

// List quotes the first few names for a message.
func List(names []string) string {
	const most = 15
	var quoted []string
	for i, name := range names {
		if i == most {
			quoted = append(quoted, "…")
			break
		}
		quoted = append(quoted, Quote(name))
	}
	return strings.Join(quoted, ", ")
}

// Words splits a name such as "GPSLatitude (N)" or "open_from" into its words and numbers, in lower case.
func Words(s string) []string {
	var spaced []rune
	letters := []rune(s)
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			spaced = append(spaced, ' ')
		}
		spaced = append(spaced, r)
	}
	return strings.FieldsFunc(Fold(string(spaced)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
