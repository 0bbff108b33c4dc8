package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A workbook holds a date or time as a number of days. Only the cell's style tells it from any other number.

// dating is what a style shows of such a number.
type dating struct{ date, clock bool }

// literals are the parts of a number format that stand for themselves, or for a colour or a language.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general`)

func datingOf(book *excelize.File, style int) dating {
	s, err := book.GetStyle(style)
	if err != nil {
		return dating{}
	}
	if s.CustomNumFmt != nil {
		code := literals.ReplaceAllString(strings.ToLower(*s.CustomNumFmt), "")
		return dating{strings.ContainsAny(code, "yd"), strings.ContainsAny(code, "hs")}
	}
	among := func(first, last int) bool { return first <= s.NumFmt && s.NumFmt <= last }
	return dating{ // the built-in formats, with those of East Asia
		date:  among(14, 17) || among(22, 22) || among(27, 31) || among(36, 36) || among(50, 58),
		clock: among(18, 22) || among(32, 35) || among(45, 47),
	}
}

// dates writes out the cells of one workbook that are dates or times.
type dates struct {
	book     *excelize.File
	from1904 bool
	styles   map[int]dating
}

func newDates(book *excelize.File) dates {
	properties, err := book.GetWorkbookProps()
	return dates{book, err == nil && properties.Date1904 != nil && *properties.Date1904, map[int]dating{}}
}

// when returns a number in a style as "2026-03-14", "2026-03-14T18:00:00" or "18:00:00", or nothing if it is a plain number.
func (d dates) when(style int, number string) string {
	shown, known := d.styles[style]
	if !known {
		shown = datingOf(d.book, style)
		d.styles[style] = shown
	}
	const day, longestSpan, lastDay = 86400, 40, 2958465
	days, err := strconv.ParseFloat(number, 64)
	if shown == (dating{}) || err != nil || !(days >= 0 && days <= lastDay) {
		return ""
	}
	seconds := int(math.Round(days * day))
	clock := func(s int) string { return fmt.Sprintf("%02d:%02d:%02d", s/3600, s/60%60, s%60) }
	if days < 1 || !shown.date && days < longestSpan {
		return clock(seconds)
	}
	date, err := excelize.ExcelDateToTime(float64(seconds/day), d.from1904)
	if err != nil {
		return ""
	}
	if !shown.clock && seconds%day == 0 {
		return date.Format("2006-01-02")
	}
	return date.Format("2006-01-02T") + clock(seconds%day)
}
