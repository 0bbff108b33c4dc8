package table

import (
	"archive/zip"
	"fmt"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// IsWorkbook reports whether files with an extension are read as workbooks.
func IsWorkbook(extension string) bool { return extension == ".xlsx" || extension == ".xlsm" }

func unreadableWorkbook(err error) error {
	return fmt.Errorf("the file cannot be read as a workbook (%w); open it in a spreadsheet, and save it as .xlsx without a password", err)
}

func (r Request) readWorkbook(visit func(Row) bool) bool {
	book, err := openWorkbook(r.Path)
	if err != nil {
		r.Faultf("%v", err)
		return false
	}
	defer func() { _ = book.Close() }() // it was only read
	name, h, ok := r.chooseSheet(book)
	if !ok {
		return false
	}
	rows, err := openSheet(book, name)
	if err == nil {
		rows.cellNotes, err = scanCells(book, name)
	}
	if err == nil && len(rows.merges) > 0 {
		rows.filled, err = filledLines(book, name)
	}
	if err != nil {
		r.Faultf("%v", unreadableWorkbook(err))
		return false
	}
	h = r.withBothRows(h, rows.merges)
	whole := r.readRows(rows, h, rows.cellNotes, visit)
	if hidden := slices.DeleteFunc(rows.hidden, func(line int) bool { return line <= h.rows }); len(hidden) > 0 {
		r.Line(hidden[0]).Warnf("rows that are hidden or filtered out (%d) are read like the others; delete those that should not count", len(hidden))
	}
	return whole
}

func openWorkbook(path string) (*excelize.File, error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil, unreadableWorkbook(err)
	}
	err = source.CheckPacked(archive.File, limits.WorkbookBytes)
	_ = archive.Close() // it was only read
	if err != nil {
		return nil, fmt.Errorf("%w; copy the list into a workbook of its own, or save it as CSV", err)
	}
	// With the limits equal, no part goes to a temporary file.
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: limits.WorkbookBytes, UnzipXMLSizeLimit: limits.WorkbookBytes})
	if err != nil {
		return nil, unreadableWorkbook(err)
	}
	return book, nil
}

// chooseSheet takes the sheet that is named, or else the one visible sheet with the best header.
func (r Request) chooseSheet(book *excelize.File) (name string, best heading, ok bool) {
	names := book.GetSheetList()
	candidates := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		if r.Sheet != "" {
			return text.Fold(name) != text.Fold(r.Sheet)
		}
		visible, err := book.GetSheetVisible(name)
		return err == nil && !visible
	})
	if r.Sheet != "" && len(candidates) == 0 {
		r.Faultf("there is no sheet %s in the workbook; %s", text.Quote(r.Sheet), text.Suggest(r.Sheet, names))
		return "", best, false
	} else if len(candidates) > limits.Sheets {
		r.Faultf(`the workbook has more than %d sheets; pick one by adding "|layername=NAME" to the file's name`, limits.Sheets)
		return "", best, false
	}
	headings := map[string]heading{}
	for _, candidate := range candidates {
		if rows, err := openSheet(book, candidate); err == nil { // a sheet of charts has no rows
			headings[candidate] = r.findHeading(rows)
			if headings[candidate].beats(best) {
				name, best = candidate, headings[candidate]
			}
		}
	}
	if best.rows == 0 {
		r.refuseHeadless()
		return "", best, false
	}
	rivals := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return headings[c].known < best.known || headings[c].width < 2 })
	others := slices.DeleteFunc(candidates, func(c string) bool { return c == name || headings[c].known < 2 })
	if len(rivals) > 1 {
		r.Faultf(`%d sheets could be meant (%s); pick one by adding "|layername=NAME" to the file's name`, len(rivals), text.List(rivals))
		return "", best, false
	} else if len(others) > 0 {
		r.Warnf(`only sheet %s is read, and not %s; to say which is meant, add "|layername=NAME" to the file's name`, text.Quote(name), text.List(others))
	}
	return name, best, true
}

// sheetRows are the rows of a sheet, with the values that its cells hold and not as they are shown.
type sheetRows struct {
	rows *excelize.Rows
	cellNotes
	line   int
	cells  int
	hidden []int
}

func openSheet(book *excelize.File, name string) (*sheetRows, error) {
	rows, err := book.Rows(name)
	return &sheetRows{rows: rows}, err
}

// filledLines leaves it to the reading itself to report a sheet that breaks off.
func filledLines(book *excelize.File, name string) ([]int, error) {
	rows, err := openSheet(book, name)
	if err != nil {
		return nil, err
	}
	var filled []int
	for cells, line, end := rows.next(); end == nil; cells, line, end = rows.next() {
		if slices.ContainsFunc(cells, isFilled) {
			filled = append(filled, line)
		}
	}
	return filled, nil
}

func (s *sheetRows) next() ([]string, int, error) {
	if !s.rows.Next() {
		if err := s.rows.Error(); err != nil {
			return nil, 0, unreadableWorkbook(err)
		}
		return nil, 0, io.EOF
	}
	s.line++
	hidden := s.rows.GetRowOpts().Hidden
	cells, err := s.rows.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, 0, unreadableWorkbook(err)
	}
	if s.cells += len(cells); s.cells > limits.Cells {
		return nil, 0, errTooManyCells
	}
	for i, written := range cells {
		switch s.kinds[cell{s.line, i}] {
		case unsavedFormula:
			cells[i] = text.UnsavedFormula
		case longNumber:
			cells[i] = shownDigits(written)
		}
	}
	if hidden && slices.ContainsFunc(cells, isFilled) {
		s.hidden = append(s.hidden, s.line)
	}
	return cells, s.line, nil
}

var errTooManyCells = fmt.Errorf("the sheet spans more than %d cells, which is the limit; remove the columns that are not needed", limits.Cells)

func (s *sheetRows) aligned([]string, int) error { return nil }

// notation doubts only numbers that were typed as text: a workbook stores the others with a decimal point.
func (s *sheetRows) notation(column int) text.Notation {
	if kind := s.kinds[cell{s.line, column}]; kind == threeDecimals || kind == longNumber {
		return text.DecimalPoint
	}
	return text.Unsure
}

func (s *sheetRows) when(column int) string { return s.whens[cell{s.line, column}] }

// SheetNames returns those of a workbook, or nil for a text file and for a workbook that cannot be read.
func SheetNames(f source.File) []string {
	if !IsWorkbook(f.Extension()) {
		return nil
	}
	book, err := openWorkbook(f.Path)
	if err != nil {
		return nil
	}
	defer func() { _ = book.Close() }() // it was only read
	return book.GetSheetList()
}
