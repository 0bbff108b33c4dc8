package table

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const (
	maxTitleRows = 50
	cornerName   = "from"
)

// heading is what stands above the first row of a table.
type heading struct {
	rows        int // titles, header and hashtags; 0 where no header was found
	names, tags []string
	known       int // expected columns
	width       int // columns with a name

	top      []topRow // the first rows of the file
	namesRow int      // which of them has the names, from 1; 0 where there are only hashtags
}

// topRow is a row that may be part of a heading.
type topRow struct {
	cells []string
	line  int
	// broken counts the line breaks within its cells, where those add to the numbers of later rows.
	broken int
}

func (t topRow) lines() int { return 1 + t.broken }

func (h heading) beats(other heading) bool {
	return h.known > other.known || h.known == other.known && h.width > other.width
}

// findHeading looks through the first rows of a table.
func (r Request) findHeading(from rows) heading {
	var top []topRow
	for len(top) <= maxTitleRows {
		cells, line, err := from.next()
		if err != nil {
			break
		}
		row := topRow{cells: slices.Clone(cells), line: line}
		if _, isText := from.(*csvRows); isText {
			row.broken = strings.Count(strings.Join(cells, ""), "\n")
		}
		top = append(top, row)
	}
	find := r.bestHeading
	if r.IsHeader != nil {
		find = r.askedHeading
	}
	h := find(top)
	h.top = top
	return h
}

func (r Request) bestHeading(top []topRow) heading {
	var best, widest, above heading
	for i, row := range top {
		h := r.headingOf(row.cells)
		if h.width == 0 {
			continue
		}
		h.rows, h.namesRow = i+1, i+1
		if r.isTagRow(row.cells) && (best.known < 2 || best.rows == above.rows || !r.Legacy && best.rows+1 == above.rows) {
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

// askedHeading takes the first row that IsHeader accepts, unless a header of expected names comes before it.
func (r Request) askedHeading(top []topRow) heading {
	for i, row := range top {
		h := r.headingOf(row.cells)
		if r.IsHeader(row.cells) {
			h.rows, h.known = i+1, h.width
			if !isFilled(h.names[0]) {
				h.names[0] = cornerName
			}
			return h
		}
		if h.known > 1 {
			break
		}
	}
	return heading{}
}

func (r Request) headingOf(cells []string) heading {
	found := map[string]bool{}
	for _, cell := range cells {
		if known := r.knownAs(cell); known != "" {
			found[known] = true
		}
	}
	width := 0
	for _, cell := range cells {
		if text.Key(cell) != "" {
			width++
		}
	}
	return heading{names: slices.Clone(cells), known: len(found), width: width}
}

// knownAs returns what a name in the header stands for, or "" if it is not expected.
func (r Request) knownAs(name string) string {
	if key := text.Key(name); key == "" || r.expected[key] {
		return key
	}
	if !r.Sites {
		return ""
	}
	if c := degrees.ColumnNamed(name); c.Kind == degrees.OneAxis || c.Kind == degrees.BothAxes {
		return c.Axis.String()
	}
	return ""
}

func (r Request) isKnown(name string) bool { return r.knownAs(name) != "" }

func (r Request) isExpected(name string) bool { return r.expected[text.Key(name)] }

// matters reports whether a column may be put to use, so that a doubt about it is worth a warning.
func (r Request) matters(name string) bool { return r.AnyHeader && name != "" || r.isKnown(name) }

// tagged returns the heading that ends in a row of hashtags. The row above names the columns, unless it is a title.
func tagged(tags, above heading) heading {
	h := heading{rows: tags.rows, tags: tags.names, known: max(tags.known, above.known, 2), width: tags.width}
	if above.width > 1 {
		h.names, h.namesRow = above.names, above.namesRow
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
		if names[i] == "" && isFilled(written) {
			names[i] = text.Clean(written)
		}
		if tag, ok := ParseTag(written); ok {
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
