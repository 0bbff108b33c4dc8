package handout

import (
	"errors"
	"fmt"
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

// table is one worksheet. A cell is a string, a number, a time.Time or nil, and never a formula.
type table struct {
	name    string
	columns []column
	rows    [][]any
	pages   []int // the rows, from 0, that begin a printed page
	// unprinted is how many of the last columns are only there for replan to know the row by.
	unprinted int
}

type column struct {
	heading string
	width   float64 // letters
}

// book is a workbook being written, and its styles.
type book struct {
	*excelize.File
	heading, text, number, moment int
}

func writeWorkbook(tables []table, footer string) (content []byte, err error) {
	b := book{File: excelize.NewFile()}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := errors.Join(b.addStyles(), b.SetSheetName(b.GetSheetName(0), tables[0].name)); err != nil {
		return nil, err
	}
	// A worksheet's settings cannot be changed once it is being streamed.
	for _, t := range tables {
		if err := b.lay(t, footer); err != nil {
			return nil, fmt.Errorf("making the worksheet %s: %w", t.name, err)
		}
	}
	for _, t := range tables {
		if err := b.fill(t); err != nil {
			return nil, fmt.Errorf("making the worksheet %s: %w", t.name, err)
		}
	}
	buffer, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

func (b *book) addStyles() (err error) {
	add := func(style excelize.Style) int {
		style.Alignment = &excelize.Alignment{Vertical: "top", WrapText: true}
		style.Border = []excelize.Border{{Type: "bottom", Color: "999999", Style: 1}}
		id, failure := b.NewStyle(&style)
		err = errors.Join(err, failure)
		return id
	}
	const asText = 49 // the format "@": what looks like a formula stays text even when the cell is edited
	b.heading = add(excelize.Style{Font: &excelize.Font{Bold: true}})
	b.text = add(excelize.Style{NumFmt: asText})
	b.number = add(excelize.Style{})
	b.moment = add(excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
	return err
}

// lay sets a worksheet up for filtering and printing.
func (b *book) lay(t table, footer string) error {
	if _, err := b.NewSheet(t.name); err != nil {
		return err
	}
	corner, err := excelize.CoordinatesToCellName(len(t.columns), len(t.rows)+1)
	if err != nil {
		return fmt.Errorf("%w; hand the plan out one --day at a time", err)
	}
	printed, err := excelize.CoordinatesToCellName(len(t.columns)-t.unprinted, len(t.rows)+1, true)
	err = errors.Join(
		err,
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "'" + t.name + "'!$A$1:" + printed, Scope: t.name}),
		b.AutoFilter(t.name, "A1:"+corner, nil),
		b.SetSheetDimension(t.name, "A1:"+corner),
		b.SetSheetProps(t.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(t.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.SetHeaderFooter(t.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A, " + strings.ReplaceAll(words.Shorten(footer, longestFooter), "&", "&&") + "&R&P / &N"}),
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + t.name + "'!$1:$1", Scope: t.name}),
	)
	if len(t.pages) <= mostPageBreaks {
		for _, row := range t.pages {
			err = errors.Join(err, b.InsertPageBreak(t.name, firstCell(row)))
		}
	}
	return err
}

func (b *book) fill(t table) error {
	stream, err := b.NewStreamWriter(t.name)
	if err != nil {
		return err
	}
	cells := make([]any, len(t.columns))
	for i, c := range t.columns {
		cells[i] = excelize.Cell{StyleID: b.heading, Value: c.heading}
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, c.width))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := errors.Join(err, stream.SetPanes(frozen), stream.SetRow("A1", cells)); err != nil {
		return err
	}
	for r, row := range t.rows {
		clear(cells)
		copy(cells, row)
		for i, value := range cells {
			cells[i] = b.cell(value)
		}
		if err := stream.SetRow(firstCell(r), cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (b *book) cell(value any) excelize.Cell {
	switch v := value.(type) {
	case time.Time:
		return excelize.Cell{StyleID: b.moment, Value: v}
	case string:
		if v == "" {
			return excelize.Cell{StyleID: b.number}
		}
		return excelize.Cell{StyleID: b.text, Value: words.WithoutOverrides(v)}
	}
	return excelize.Cell{StyleID: b.number, Value: value}
}

// firstCell is that of a table's row, which lies below the headings.
func firstCell(row int) string { return fmt.Sprint("A", row+2) }
