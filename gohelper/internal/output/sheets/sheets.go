// Package sheets writes tables as a workbook in which text stays text.
package sheets

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/output/words"
)

// Within Excel's limits for a worksheet.
const (
	mostPageBreaks = 1026
	longestFooter  = 110
)

// Table is one worksheet. A cell is a string, a number, a Figure, a time.Time, a Date or nil, and never a formula.
type Table struct {
	Name    string
	Columns []Column
	Rows    [][]any
	Pages   []int // the rows, from 0, that begin a printed page
	// Unprinted is how many of the last columns are only there for programs.
	Unprinted int
}

// Column is a heading and, if the table's first column has one, an HXL hashtag below it.
type Column struct {
	Heading string
	Width   float64 // letters
	Tag     string
}

// Date is a day without its time.
type Date time.Time

// Figure is a number that is shown in groups of thousands, with 0, 1 or 2 decimals.
type Figure struct {
	Value    float64
	Decimals int
}

// headRows returns how many rows lie above the data.
func (t Table) headRows() int {
	if t.Columns[0].Tag != "" {
		return 2
	}
	return 1
}

func (t Table) hasFigures(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []any) bool {
		if column >= len(row) {
			return false
		}
		_, isFigure := row[column].(Figure)
		return isFigure
	})
}

// firstCell is that of a row of the data, from 0.
func (t Table) firstCell(row int) string { return fmt.Sprint("A", t.headRows()+row+1) }

// book is a workbook being written, and its styles.
type book struct {
	*excelize.File
	heading, tag, text, number, moment, date int
	// overFigures and tagOverFigures stand to the right, as figures do.
	overFigures, tagOverFigures int
	figures                     [3]int // by decimals
}

// ErrTooLong says that a table has more rows than a worksheet holds.
var ErrTooLong = excelize.ErrMaxRows

// Write returns the workbook. The footer is printed on every page.
func Write(tables []Table, footer string) (content []byte, err error) {
	b := book{File: excelize.NewFile()}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := errors.Join(b.addStyles(), b.SetSheetName(b.GetSheetName(0), tables[0].Name)); err != nil {
		return nil, err
	}
	// A worksheet's settings cannot be changed once it is being streamed.
	for _, t := range tables {
		if err := b.lay(t, footer); err != nil {
			return nil, fmt.Errorf("making the worksheet %s: %w", t.Name, err)
		}
	}
	for _, t := range tables {
		if err := b.fill(t); err != nil {
			return nil, fmt.Errorf("making the worksheet %s: %w", t.Name, err)
		}
	}
	buffer, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

func (b *book) addStyles() (err error) {
	aligned := func(side string, style excelize.Style) int {
		style.Alignment = &excelize.Alignment{Vertical: "top", Horizontal: side, WrapText: true}
		if side == "right" {
			style.Alignment.Indent = 1
		}
		style.Border = []excelize.Border{{Type: "bottom", Color: "999999", Style: 1}}
		id, failure := b.NewStyle(&style)
		err = errors.Join(err, failure)
		return id
	}
	add := func(style excelize.Style) int { return aligned("", style) }
	const asText = 49 // the format "@": what looks like a formula stays text even when the cell is edited
	heading := excelize.Style{NumFmt: asText, Font: &excelize.Font{Family: "Calibri", Bold: true}}
	b.heading, b.overFigures = add(heading), aligned("right", heading)
	b.text = add(excelize.Style{NumFmt: asText})
	b.number = add(excelize.Style{})
	b.moment = add(excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
	b.date = aligned("left", excelize.Style{CustomNumFmt: new("yyyy-mm-dd")})
	tag := excelize.Style{NumFmt: asText, Font: &excelize.Font{Family: "Calibri", Color: "666666", Size: 8}}
	b.tag, b.tagOverFigures = add(tag), aligned("right", tag)
	for decimals, format := range []string{"#,##0", "#,##0.0", "#,##0.00"} {
		b.figures[decimals] = aligned("right", excelize.Style{CustomNumFmt: &format})
	}
	return err
}

// lay sets a worksheet up for filtering and printing.
func (b *book) lay(t Table, footer string) error {
	if _, err := b.NewSheet(t.Name); err != nil {
		return err
	}
	corner, err := excelize.CoordinatesToCellName(len(t.Columns), t.headRows()+len(t.Rows))
	if err != nil {
		return err
	}
	printed, err := excelize.CoordinatesToCellName(len(t.Columns)-t.Unprinted, t.headRows()+len(t.Rows), true)
	err = errors.Join(
		err,
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "'" + t.Name + "'!$A$1:" + printed, Scope: t.Name}),
		b.AutoFilter(t.Name, t.firstCell(-1)+":"+corner, nil),
		b.SetSheetDimension(t.Name, "A1:"+corner),
		b.SetSheetProps(t.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(t.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.SetHeaderFooter(t.Name, &excelize.HeaderFooterOptions{OddFooter: "&L&A, " + strings.ReplaceAll(words.Shorten(footer, longestFooter), "&", "&&") + "&R&P / &N"}),
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + t.Name + "'!$1:$1", Scope: t.Name}),
	)
	if len(t.Pages) <= mostPageBreaks {
		for _, row := range t.Pages {
			err = errors.Join(err, b.InsertPageBreak(t.Name, t.firstCell(row)))
		}
	}
	return err
}

func (b *book) fill(t Table) error {
	stream, err := b.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	cells, tags := make([]any, len(t.Columns)), make([]any, len(t.Columns))
	for i, c := range t.Columns {
		heading, tag := b.heading, b.tag
		if t.hasFigures(i) {
			heading, tag = b.overFigures, b.tagOverFigures
		}
		cells[i] = excelize.Cell{StyleID: heading, Value: words.WithoutOverrides(c.Heading)}
		tags[i] = excelize.Cell{StyleID: tag, Value: c.Tag}
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, c.Width))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: t.headRows(), TopLeftCell: t.firstCell(0), ActivePane: "bottomLeft"}
	if err := errors.Join(err, stream.SetPanes(frozen), stream.SetRow("A1", cells)); err != nil {
		return err
	}
	if t.headRows() > 1 {
		if err := stream.SetRow("A2", tags); err != nil {
			return err
		}
	}
	for r, row := range t.Rows {
		clear(cells)
		copy(cells, row)
		for i, value := range cells {
			cells[i] = b.cell(value)
		}
		if err := stream.SetRow(t.firstCell(r), cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (b *book) cell(value any) excelize.Cell {
	switch v := value.(type) {
	case time.Time:
		return excelize.Cell{StyleID: b.moment, Value: v}
	case Date:
		return excelize.Cell{StyleID: b.date, Value: time.Time(v)}
	case Figure:
		return excelize.Cell{StyleID: b.figures[v.Decimals], Value: v.Value}
	case string:
		if v == "" {
			return excelize.Cell{StyleID: b.number}
		}
		return excelize.Cell{StyleID: b.text, Value: words.WithoutOverrides(v)}
	}
	return excelize.Cell{StyleID: b.number, Value: value}
}
