package table

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const maxTitleRows = 50

// heading is what stands above the first row of a table.
type heading struct {
	rows        int // titles, header and hashtags; 0 where no header was found
	names, tags []string
	known       int // expected columns
	width       int // columns with a name
}

func (h heading) beats(other heading) bool {
	return h.known > other.known || h.known == other.known && h.width > other.width
}

// findHeading looks through the first rows of a table.
func (r Request) findHeading(from rows) heading {
	keys := map[string]bool{}
	for _, name := range r.Expected {
		keys[text.Key(name)] = true
	}
	var best, widest, above heading
	for row := 1; row <= maxTitleRows+1; row++ {
		cells, _, err := from.next()
		if err != nil {
			break
		}
		h := r.headingOf(cells, keys)
		if h.rows = row; h.width == 0 {
			continue
		}
		if isTagRow(cells) && h.width > 1 && (best.known < 2 || best.rows == above.rows) {
			return tagged(h, above)
		}
		if h.known > best.known || best.known == 1 && h.known == 1 && h.width > 2*best.width {
			best = h
		}
		if h.width > widest.width+widest.width/4 { // a header may leave a few columns without a name
			widest = h
		}
		above = h
	}
	if r.AnyHeader && best.known < 2 {
		widest.known = 0
		return widest
	}
	return best
}

func (r Request) headingOf(cells []string, keys map[string]bool) heading {
	h := heading{names: slices.Clone(cells)}
	found := map[string]bool{}
	for _, cell := range cells {
		key := text.Key(cell)
		if key == "" {
			continue
		}
		h.width++
		if keys[key] {
			found[key] = true
		} else if c := degrees.ColumnNamed(cell); r.Sites && (c.Kind == degrees.OneAxis || c.Kind == degrees.BothAxes) {
			found[c.Axis.String()] = true
		}
	}
	h.known = len(found)
	return h
}

// tagged returns the heading that ends in a row of hashtags. The row above names the columns, unless it is a title.
func tagged(tags, above heading) heading {
	h := heading{rows: tags.rows, tags: tags.names, known: max(tags.known, above.known, 2), width: tags.width}
	if above.width > 1 {
		h.names = above.names
	}
	return h
}

// columns returns the names of the columns, up to the last that has one, and their hashtags.
func (h heading) columns() (names []string, tags map[string]Tag) {
	names = make([]string, max(len(h.names), len(h.tags)))
	for i, name := range h.names {
		names[i] = text.Clean(name)
	}
	tags = map[string]Tag{}
	for i, written := range h.tags {
		if tag, ok := ParseTag(written); ok {
			if names[i] == "" {
				names[i] = text.Clean(written)
			}
			tags[names[i]] = tag
		}
	}
	for len(names) > 0 && names[len(names)-1] == "" {
		names = names[:len(names)-1]
	}
	return names, tags
}

func (r Request) refuseHeadless() {
	r.Faultf("no header was found; one of the first %d rows must name the columns, such as %s",
		maxTitleRows, text.List(r.Expected[:min(len(r.Expected), 3)]))
}
