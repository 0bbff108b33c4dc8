package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Excelize's stream of rows does not say whether a cell is a number or a formula, and ends without an error
// where a sheet is cut short. Its other calls build every cell up to the last, which a small file can make billions.
// So one pass over the sheet's XML notes what the stream leaves out.

type cell struct{ line, column int } // the line from 1, the column from 0

type cellKind int8

const (
	ordinary       cellKind = iota
	threeDecimals           // a number that as text could have a thousands separator
	longNumber              // with more digits than a spreadsheet shows, as 0.30000000000000004
	unsavedFormula          // a program wrote it, and no spreadsheet has worked it out
	doubtedZero             // a formula whose result may only be a placeholder
)

// cellNotes hold what the text of a table's cells does not say.
type cellNotes struct {
	kinds  map[cell]cellKind // of those that are not ordinary
	whens  map[cell]string   // of dates and times
	merges []area
	filled []int  // the lines that hold anything
	dotted []bool // by column of a text file: its points may mark thousands
}

const significantDigits = 15

func shownDigits(number string) string {
	x, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return number
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', significantDigits-1, 64), 64) // it was just written
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// cellScan is the state of that pass.
type cellScan struct {
	cellNotes
	dates      dates
	formulas   map[int]formulaColumn
	style      int
	at         cell
	cellType   string
	formula    bool
	saved, inV bool // the cell has a value, and it is being read
	value      []byte
}

func scanCells(book *excelize.File, sheet string) (cellNotes, error) {
	content, err := sheetXML(book, sheet)
	if err != nil {
		return cellNotes{}, err
	}
	s := cellScan{cellNotes: cellNotes{kinds: map[cell]cellKind{}, whens: map[cell]string{}}, dates: newDates(book), formulas: map[int]formulaColumn{}}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = book.CharsetReader
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			s.judgeZeros(asksToBeWorkedOut(book))
			return s.cellNotes, nil
		} else if err != nil {
			return cellNotes{}, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			s.start(t)
		case xml.CharData:
			if s.inV {
				s.value = append(s.value, t...)
			}
		case xml.EndElement:
			s.inV = false
			if t.Name.Local == "c" {
				s.finishCell()
			}
		}
	}
}

// start counts rows and cells, since their numbers may be left out.
func (s *cellScan) start(e xml.StartElement) {
	switch e.Name.Local {
	case "row":
		s.at = cell{s.at.line + 1, -1}
		if line, err := strconv.Atoi(attribute(e, "r")); err == nil {
			s.at.line = line
		}
	case "c":
		s.at.column++
		if column, _, err := excelize.CellNameToCoordinates(attribute(e, "r")); err == nil {
			s.at.column = column - 1
		}
		s.style, _ = strconv.Atoi(attribute(e, "s")) // without one it has the first
		s.cellType = attribute(e, "t")
		s.formula, s.saved = false, false
		s.value = s.value[:0]
	case "f":
		s.formula = true
	case "v":
		s.saved, s.inV = true, true
	case "mergeCell":
		if a, ok := parseArea(attribute(e, "ref")); ok {
			s.merges = append(s.merges, a)
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *cellScan) finishCell() {
	if s.cellType == "" || s.cellType == "n" {
		if when := s.dates.when(s.style, string(s.value)); when != "" {
			s.whens[s.at] = when
		}
	}
	if s.formula && len(s.value) > 0 {
		s.noteResult()
	}
	point := bytes.IndexByte(s.value, '.')
	switch {
	case s.formula && len(s.value) == 0 && (s.cellType != "str" || !s.saved):
		s.kinds[s.at] = unsavedFormula
	case s.cellType != "" && s.cellType != "n" || point < 0:
	case len(s.value) > significantDigits+1:
		s.kinds[s.at] = longNumber
	case len(s.value)-point == len(".000"):
		s.kinds[s.at] = threeDecimals
	}
}

func (s *cellScan) noteResult() {
	column := s.formulas[s.at.column]
	if x, err := strconv.ParseFloat(string(s.value), 64); err == nil && x == 0 && (s.cellType == "" || s.cellType == "n") {
		column.zeros = append(column.zeros, s.at)
	} else {
		column.anyOther = true
	}
	s.formulas[s.at.column] = column
}

// sheetXML follows the workbook's relationships to a sheet's part.
func sheetXML(book *excelize.File, sheet string) ([]byte, error) {
	part := func(name string) []byte {
		stored, _ := book.Pkg.Load(name)
		content, _ := stored.([]byte)
		return content
	}
	var related struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	if err := xml.Unmarshal(part("xl/_rels/workbook.xml.rels"), &related); err != nil {
		return nil, err
	}
	for _, s := range book.WorkBook.Sheets.Sheet {
		for _, r := range related.Relationship {
			if s.Name != sheet || s.ID != r.ID {
				continue
			}
			name, absolute := strings.CutPrefix(strings.ReplaceAll(r.Target, `\`, "/"), "/")
			if !absolute {
				name = path.Join("xl", name)
			}
			if content := part(name); content != nil {
				return content, nil
			}
		}
	}
	return nil, errors.New("the sheet is missing")
}
