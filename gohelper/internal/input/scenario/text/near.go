package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xrash/smetrics"
)

// Typo returns the name of which s looks like a mistyping.
func Typo(s string, names []string) (string, bool) {
	key := Key(s)
	best, least := "", 3
	for _, name := range names {
		other := Key(name)
		if d := distance(key, other); d < least && d <= slips(max(len(key), len(other))) {
			best, least = name, d
		}
	}
	return best, best != ""
}

// slips is how many wrong letters a word of this length can have and still be known.
func slips(length int) int { return min(length/4, 2) }

// distance counts the edits between two words, up to 3. Two letters in the wrong order are one.
func distance(a, b string) int {
	if max(len(a)-len(b), len(b)-len(a)) > 2 || len(a) > 200 {
		return 3
	}
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] && a[i] == b[i+1] && a[i+1] == b[i] && a[:i] == b[:i] && a[i+2:] == b[i+2:] {
			return 1
		}
	}
	return smetrics.WagnerFischer(a, b, 1, 1, 1)
}

// Mentions returns the name that is a word of s, as "water" is of "Water (litres)".
func Mentions(s string, names []string) (string, bool) {
	words := strings.FieldsFunc(Fold(s), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for _, name := range names {
		if slices.Contains(words, Key(name)) {
			return name, true
		}
	}
	return "", false
}

// Suggest says what to write in place of an unknown name. It never offers a GIS's own row number,
// which changes when the layer is saved.
func Suggest(s string, names []string) string {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return Key(name) == "fid" || Key(name) == "ogcfid" })
	if name, ok := Typo(s, names); ok {
		return "did you mean " + Quote(name) + "?"
	}
	if len(names) == 0 {
		return "there are none to choose from"
	}
	return "use one of " + List(names)
}

// IsCut reports whether a field is a longer name that a Shapefile has cut to its 10 bytes.
func IsCut(field, name string) bool {
	const longest = 10
	return len(name) > longest && Key(field) == Key(strings.ToValidUTF8(name[:longest], ""))
}
