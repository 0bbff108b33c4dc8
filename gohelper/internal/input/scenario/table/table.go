// Package table streams the rows of a CSV file or a workbook, as any spreadsheet saves it.
package table

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Row is a row that is not empty. It has a field for every named column, in the same order
// in all rows. The next row overwrites the fields.
type Row struct {
	Line   int
	Fields []text.Field
	// Tags holds the HXL hashtag of each column that has one, by name.
	Tags map[string]Tag
}

// Request says which table to read.
type Request struct {
	source.File
	Sheet string // of a workbook; may be empty
	// Expected are names of columns. The header is the row that holds most of them; what is above it is a title.
	Expected []string
	// Sites also expects coordinates under any name that says so.
	Sites bool
	// AnyHeader takes the first full row for the header where no row has two expected names.
	AnyHeader bool
	// IsHeader, unless nil, knows a header that has no expected names. Its first cell may be empty.
	IsHeader func(cells []string) bool

	expected map[string]bool // by key
}

// Read reads a table by the names of its columns alone.
func Read(f source.File, expected []string, visit func(Row) bool) bool {
	return Request{File: f, Expected: expected}.Read(visit)
}

// Read calls visit for each row until it returns false, and reports whether the whole table was read.
func (r Request) Read(visit func(Row) bool) bool {
	r.expected = map[string]bool{}
	for _, name := range r.Expected {
		r.expected[text.Key(name)] = true
	}
	if IsWorkbook(r.Extension()) {
		return r.readWorkbook(visit)
	}
	return r.readCSV(visit)
}

// rows is a file's rows, in order.
type rows interface {
	// next returns a row's cells and its number, or io.EOF. Other errors are worded for the user.
	next() (cells []string, line int, err error)
	// aligned checks that the cells of the last row are under the columns that they were meant for.
	aligned(cells []string, columns int) error
	// notation says how to read a number in a column of the last row.
	notation(column int) text.Notation
	// when returns the date or time that a number in a column of the last row stands for, or nothing.
	when(column int) string
}

type table struct {
	Request
	rows
	notes  cellNotes
	merged *mergedCells
	values []text.Value // of the last row, by column
	header []string     // up to the last named column
	tags   map[string]Tag
}

func (r Request) readRows(from rows, h heading, notes cellNotes, visit func(Row) bool) bool {
	t := table{Request: r, rows: from, notes: notes, merged: newMergedCells(notes)}
	r.warnOfUnreadTags(h)
	for range h.rows {
		if _, _, err := from.next(); err != nil {
			return t.fail(err)
		}
	}
	t.header, t.tags = h.columns()
	if len(t.header) > limits.Fields {
		t.Faultf("there are more than %d columns, which is the limit; remove those that are not needed", limits.Fields)
		return false
	}
	return t.readBody(visit)
}

func (t *table) fail(err error) bool {
	t.Faultf("%v", err)
	return false
}

func (t *table) readBody(visit func(Row) bool) bool {
	row := Row{Tags: t.tags}
	whole := true
	for {
		cells, line, err := t.next()
		if errors.Is(err, io.EOF) {
			return whole
		} else if err != nil {
			return t.fail(err)
		}
		first := slices.IndexFunc(cells, isFilled)
		if first < 0 {
			continue
		}
		row.Line = line
		if isTotal(cells[first:]) {
			t.Line(line).Faultf("this looks like a row of totals; delete it or, if it is not one, give it another id")
			continue
		}
		if !t.Legacy && t.isSubheading(line, cells) {
			t.Line(line).Warnf("a row that is one merged cell is taken for a subheading, and passed over; if it is more, unmerge it")
			continue
		}
		if err := t.aligned(cells, len(t.header)); err != nil {
			t.Line(line).Faultf("%v", err)
			whole = false
			continue
		}
		t.fill(&row, cells)
		if !visit(row) {
			return false
		}
	}
}

// isFilled also passes over the end-of-file mark of DOS, and a code fence that was copied along.
func isFilled(cell string) bool { return strings.Trim(text.Clean(cell), "`") != "" }

func countFilled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if isFilled(cell) {
			n++
		}
	}
	return n
}

// isTotal knows a row of numbers under a label such as "Total".
func isTotal(cells []string) bool {
	isLabel := func(label string) bool { return strings.EqualFold(label, strings.Trim(cells[0], " :")) }
	return slices.ContainsFunc([]string{"total", "totals", "subtotal", "grand total", "sum"}, isLabel) &&
		!slices.ContainsFunc(cells[1:], func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) })
}

func (t *table) fill(row *Row, cells []string) {
	t.values = t.values[:0]
	for i := range max(len(t.header), len(cells)) {
		var value text.Value
		if i < len(cells) {
			value = text.NewValue(cells[i], t.notation(i))
			value.When = t.when(i)
		}
		if i < len(t.header) {
			t.doubtDots(row.Line, i, &value)
			t.warnOfZero(row.Line, i)
		}
		t.values = append(t.values, value)
	}
	t.spread(row.Line, t.values)
	row.Fields = row.Fields[:0]
	for i, value := range t.values {
		if i < len(t.header) && t.header[i] != "" {
			row.Fields = append(row.Fields, text.Field{Name: t.header[i], Value: value})
		} else if isFilled(value.Text) {
			t.Warnf("column %d has values but no name, and is ignored; name it if it matters", i+1)
		}
	}
}
