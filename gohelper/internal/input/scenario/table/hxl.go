package table

import (
	"regexp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Tag is a hashtag of the Humanitarian Exchange Language, such as "#geo+lat": in lower case, with its attributes sorted.
type Tag string

var hashtag = regexp.MustCompile(`^#[a-z][a-z0-9_]*( ?\+ ?[a-z][a-z0-9_]*)*$`)

// ParseTag reads a hashtag, in which case, spaces and the order of attributes do not matter.
func ParseTag(s string) (Tag, bool) {
	if s = text.Fold(s); !hashtag.MatchString(s) {
		return "", false
	}
	parts := strings.Split(strings.ReplaceAll(s, " ", ""), "+")
	slices.Sort(parts[1:])
	return Tag(strings.Join(parts, "+")), true
}

// Is reports whether the tag has a hashtag, such as "#geo", and all the given attributes.
func (t Tag) Is(hashtag string, attributes ...string) bool {
	parts := strings.Split(string(t), "+")
	return parts[0] == hashtag && !slices.ContainsFunc(attributes, func(a string) bool { return !slices.Contains(parts, a) })
}

// isTagRow reports whether every filled cell is a hashtag.
func isTagRow(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		_, ok := ParseTag(cell)
		return !ok && isFilled(cell)
	})
}
