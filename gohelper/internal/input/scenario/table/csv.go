package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/transform"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const (
	sampleBytes = 256 << 10
	sampleRows  = 1000
)

// csvRows are the rows of a text file.
type csvRows struct {
	*csv.Reader
	numbers text.Notation
}

func newCSVRows(r io.Reader, separator rune) *csvRows {
	rows := csv.NewReader(r)
	rows.Comma = separator
	rows.FieldsPerRecord = -1
	rows.LazyQuotes, rows.ReuseRecord = true, true
	rows.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
	return &csvRows{Reader: rows}
}

// readCSV takes the separator under which the best header appears.
func (r Request) readCSV(visit func(Row) bool) bool {
	return r.File.Read(func(content io.Reader) bool {
		buffered := bufio.NewReaderSize(transform.NewReader(content, lineEnds{}), int(min(2*r.Size+16, sampleBytes)))
		sample, _ := buffered.Peek(buffered.Size()) // a failure shows again below
		var best heading
		var separator rune
		for _, s := range ",;\t|" {
			if h := r.findHeading(newCSVRows(bytes.NewReader(sample), s)); h.beats(best) {
				best, separator = h, s
			}
		}
		if best.rows == 0 {
			r.refuseHeadless()
			return false
		}
		rows := newCSVRows(buffered, separator)
		best = r.withBothRows(best, nil)
		var notes cellNotes
		rows.numbers, notes.dotted = r.sampleNotation(newCSVRows(bytes.NewReader(sample), separator), best)
		return r.readRows(rows, best, notes, visit)
	})
}

// sampleNotation also says, by column of a list of sites, where a point may mark thousands against that notation.
func (r Request) sampleNotation(sample *csvRows, h heading) (notation text.Notation, dotted []bool) {
	commas := sample.Comma == ','
	header, _ := h.columns()
	// A point in a coordinate is a decimal point. Beside semicolons that proves nothing: coordinates are pasted from maps.
	coordinate := make([]bool, len(header))
	for i, name := range header {
		coordinate[i] = commas && degrees.ColumnNamed(name).Kind == degrees.OneAxis
	}
	var evidence text.Evidence
	dots := make([]dotEvidence, len(header))
	for row := range sampleRows {
		cells, _, err := sample.next()
		if err != nil {
			break
		} else if row < h.rows {
			continue
		}
		for i, cell := range cells {
			evidence.Add(cell)
			if i < len(coordinate) && coordinate[i] {
				evidence.AddCoordinate(cell)
			}
			if i < len(dots) && r.Sites {
				dots[i].add(cell)
			}
		}
	}
	notation = evidence.Notation(commas)
	for i, name := range header {
		dotted = append(dotted, notation <= text.DecimalPoint && dots[i].suggestsThousands() && degrees.ColumnNamed(name).Kind != degrees.OneAxis)
	}
	return notation, dotted
}

func (c *csvRows) next() ([]string, int, error) {
	cells, err := c.Read()
	if errors.Is(err, io.EOF) {
		return nil, 0, err
	} else if err != nil {
		return nil, 0, fmt.Errorf("the table cannot be read (%w); save it again as CSV", err)
	}
	line, _ := c.FieldPos(0)
	return cells, line, nil
}

func (c *csvRows) notation(int) text.Notation { return c.numbers }

func (c *csvRows) aligned(cells []string, columns int) error {
	for i, cell := range cells {
		if c.ranOn(cell, len(cells)-i-1, len(cells) < columns, columns) {
			return fmt.Errorf("a quotation mark is not closed where its cell ends, in %s; close or remove it", text.Quote(cell))
		}
	}
	if len(cells) > columns && slices.ContainsFunc(cells[columns:], isFilled) {
		return fmt.Errorf("the row has more cells than the header has names (%d); name every column, "+
			"and put quotation marks around any text or number that contains %q", columns, c.Comma)
	}
	return nil
}

// ranOn knows a cell that ran on into the next cells or rows for want of a closing quote.
// A note may well hold separators and line breaks, but not a line that is a row of the table.
func (c *csvRows) ranOn(cell string, following int, short bool, columns int) bool {
	if strings.IndexByte(cell, '\n') < 0 && strings.IndexByte(cell, '"') < 0 {
		return false
	}
	separator := string(c.Comma)
	if strings.Contains(cell, `" `+separator) {
		return true
	}
	first, rest, broken := strings.Cut(cell, "\n")
	if !broken {
		return false
	}
	if short && (strings.Count(cell, separator) >= columns-1 || following == 0 && strings.HasSuffix(cell, "\n") && strings.Contains(first, separator)) {
		return true
	}
	return strings.Count(cell, separator) >= columns-1 && slices.ContainsFunc(strings.Split(rest, "\n"), func(line string) bool {
		return strings.Contains(line, separator) && slices.ContainsFunc(strings.Split(line, separator), isNumber)
	})
}

func isNumber(cell string) bool {
	_, err := text.NewValue(strings.Trim(cell, `" `), text.NoThousands).Number()
	return err == nil
}

// lineEnds turns the lone carriage returns of Excel for Mac into line feeds.
type lineEnds struct{ transform.NopResetter }

func (lineEnds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	n := copy(dst, src)
	if n < len(src) {
		err = transform.ErrShortDst
	} else if n > 0 && src[n-1] == '\r' && !atEOF {
		n, err = n-1, transform.ErrShortSrc
	}
	for i, c := range src[:n] {
		if c == '\r' && (i+1 == len(src) || src[i+1] != '\n') {
			dst[i] = '\n'
		}
	}
	return n, n, err
}

func (c *csvRows) when(int) string { return "" }
