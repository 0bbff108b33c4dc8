// Package table streams the rows of a CSV file, as any spreadsheet saves it.
package table

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/transform"

	"reliefroute/gohelper/internal/scenario/limits"
	"reliefroute/gohelper/internal/scenario/source"
	"reliefroute/gohelper/internal/scenario/text"
)

// Row is a row that is not empty. It has a field for every named column, in the same order
// in all rows. The next row overwrites the fields.
type Row struct {
	Line   int
	Fields []text.Field
}

// Read calls visit for each row until it returns false, and reports whether the whole table was read.
// The header is the row that holds most of the expected column names; what is above it is a title.
func Read(f source.File, expected []string, visit func(Row) bool) bool {
	return f.Read(func(r io.Reader) bool {
		buffered := bufio.NewReaderSize(transform.NewReader(r, lineEnds{}), int(min(2*f.Size+16, sampleBytes)))
		sample, _ := buffered.Peek(buffered.Size()) // a failure shows again below
		l, ok := sniff(sample, expected)
		if !ok {
			f.Faultf("no header was found; one of the first %d rows must name the columns, such as %s",
				maxTitleRows, text.List(expected[:min(len(expected), 3)]))
			return false
		}
		t := table{File: f, layout: l, rows: newReader(buffered, l.separator)}
		return t.readHeader() && t.readRows(visit)
	})
}

type table struct {
	source.File
	layout
	rows   *csv.Reader
	header []string // up to the last named column
}

func newReader(r io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(r)
	rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes, rows.ReuseRecord = separator, -1, true, true
	rows.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
	return rows
}

func (t *table) readHeader() bool {
	var cells []string
	for range t.titleRows + 1 {
		var err error
		if cells, err = t.rows.Read(); err != nil {
			return t.fail(err)
		}
	}
	for _, cell := range cells {
		t.header = append(t.header, text.Clean(cell))
	}
	for t.header[len(t.header)-1] == "" {
		t.header = t.header[:len(t.header)-1]
	}
	if len(t.header) > limits.Fields {
		t.Faultf("there are more than %d columns, which is the limit; remove those that are not needed", limits.Fields)
		return false
	}
	return true
}

func (t *table) fail(err error) bool {
	t.Faultf("the table cannot be read (%v); save it again as CSV", err)
	return false
}

func (t *table) readRows(visit func(Row) bool) bool {
	var row Row
	whole := true
	for {
		cells, err := t.rows.Read()
		if errors.Is(err, io.EOF) {
			return whole
		} else if err != nil {
			return t.fail(err)
		}
		first := slices.IndexFunc(cells, isFilled)
		if first < 0 {
			continue
		}
		row.Line, _ = t.rows.FieldPos(0)
		if isTotal(cells[first:]) {
			t.Line(row.Line).Faultf("this looks like a row of totals; delete it or, if it is not one, give it another id")
			continue
		}
		if !t.aligned(row.Line, cells) {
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

// isTotal knows a row of numbers under a label such as "Total".
func isTotal(cells []string) bool {
	isLabel := func(label string) bool { return strings.EqualFold(label, strings.Trim(cells[0], " :")) }
	return slices.ContainsFunc([]string{"total", "totals", "subtotal", "grand total", "sum"}, isLabel) &&
		!slices.ContainsFunc(cells[1:], func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) })
}

// aligned checks that the cells are under the columns that they were meant for.
func (t *table) aligned(line int, cells []string) bool {
	if i := slices.IndexFunc(cells, t.swallowedCells); i >= 0 {
		t.Line(line).Faultf("a quotation mark is not closed where its cell ends, in %s; close or remove it",
			text.Quote(cells[i]))
		return false
	}
	if len(cells) > len(t.header) && slices.ContainsFunc(cells[len(t.header):], isFilled) {
		t.Line(line).Faultf("the row has more cells than the header has names (%d); name every column, "+
			"and put quotation marks around any text or number that contains %q", len(t.header), t.separator)
		return false
	}
	return true
}

// swallowedCells knows a cell that ran on into the next cells or rows for want of a closing quote.
func (t *table) swallowedCells(cell string) bool {
	if strings.IndexByte(cell, '\n') < 0 && strings.IndexByte(cell, '"') < 0 {
		return false
	}
	separator := string(t.separator)
	return strings.Contains(cell, `" `+separator) ||
		strings.Contains(cell, "\n") && (strings.Count(cell, separator) >= len(t.header)-1 ||
			strings.HasSuffix(cell, "\n") && strings.Contains(cell, separator))
}

func (t *table) fill(row *Row, cells []string) {
	row.Fields = row.Fields[:0]
	for i, name := range t.header {
		var value text.Value
		if i < len(cells) {
			value = text.NewValue(cells[i], t.notation)
		}
		if name != "" {
			row.Fields = append(row.Fields, text.Field{Name: name, Value: value})
		} else if !value.Empty() {
			t.Warnf("column %d has values but no name, and is ignored; name it if it matters", i+1)
		}
	}
}
