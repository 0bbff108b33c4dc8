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

// isTagRow knows a row of hashtags. A few of its cells may be remarks, but not in formats 1 and 2.
func (r Request) isTagRow(cells []string) bool {
	tags, others := countTags(cells)
	return tags > max(others, 1) && (others == 0 || !r.Legacy)
}

func countTags(cells []string) (tags, others int) {
	for _, cell := range cells {
		if _, ok := ParseTag(cell); ok {
			tags++
		} else if isFilled(cell) {
			others++
		}
	}
	return tags, others
}

// warnOfUnreadTags tells of a row of hashtags that formats 1 and 2 take for something else.
func (r Request) warnOfUnreadTags(h heading) {
	for _, row := range h.top[max(h.rows-1, 0):min(h.rows+1, len(h.top))] {
		if tags, others := countTags(row.cells); r.Legacy && others > 0 && tags > others {
			r.Line(row.line).Warnf(`the row is not read as HXL hashtags, since some of its cells are none; empty those, or set "format": 3`)
		}
	}
}
