package status

import (
	"regexp"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// headings lists each column's name, and then others that it goes by.
var headings = [][]string{
	{"vehicle", "vehicle name", "call sign"},
	{"report"},
	{"stop", "last stop", "last stop made", "at stop", "stop number", "stop no", "stop no.", "stop #"},
	{"site", "site name", "node"},
	{"time"},
	{"date"},
	{"minutes", "minutes late", "delay", "mins", "min"},
	{"cargo"},
	{"quantity", "qty", "counted"},
	{"load"},
	{"longitude", "lon", "lng", "long"},
	{"latitude", "lat"},
}

// noteWords mark a column as one for people alone.
var noteWords = []string{"note", "notes", "comment", "comments", "remark", "remarks", "by", "operator", "signature"}

// translated is a heading in another language, as the handouts write it: "Compté (Counted)".
var translated = regexp.MustCompile(`\(([^()]+)\)$`)

func expectedHeadings() []string { return slices.Concat(headings...) }

// meaning returns the first of the names that a heading is one of, in English or with the English in brackets.
func meaning(heading string, names [][]string) (string, bool) {
	spellings := []string{heading}
	if before := unitOfTime.ReplaceAllString(heading, ""); before != heading {
		spellings = append(spellings, before)
	}
	if english := translated.FindStringSubmatch(spellings[len(spellings)-1]); english != nil {
		spellings = append(spellings, english[1])
	}
	for _, spelling := range spellings {
		for _, known := range names {
			if slices.ContainsFunc(known, func(name string) bool { return text.Key(name) == text.Key(spelling) }) {
				return known[0], true
			}
		}
	}
	return "", false
}

var unitOfTime = regexp.MustCompile(`(?i) ?\(min(ute)?s?\)$`)

// cells are a row's values under the names of their columns, and those that are in no known column.
type cells struct {
	record.Record
	unknown []text.Field
}

func newCells(place logbook.Place, fields []text.Field) cells {
	return cellsBy(headings, place, fields)
}

func cellsBy(names [][]string, place logbook.Place, fields []text.Field) cells {
	var known, unknown []text.Field
	written := map[string]string{}
	for _, f := range fields {
		if name, found := meaning(f.Name, names); found {
			written[name] = f.Name
			known = append(known, text.Field{Name: name, Value: f.Value})
		} else if !f.Empty() {
			unknown = append(unknown, f)
		}
	}
	place = place.WithColumns(func(name string) string {
		if heading, found := written[name]; found {
			return heading
		}
		return name
	})
	return cells{record.New(place, known), unknown}
}

// checkUnknown lets no value pass in silence. One that may be a detail which the report lacks is a fault.
func (c cells) checkUnknown(file logbook.Place, wanted []string) {
	lacking := slices.DeleteFunc(slices.Clone(wanted), func(column string) bool { return !c.Get(column).Empty() || column == "time" })
	if !c.Get("stop").Empty() || !c.Get("site").Empty() {
		lacking = slices.DeleteFunc(lacking, func(column string) bool { return column == "stop" || column == "site" })
	}
	for _, f := range c.unknown {
		if _, isNote := text.Mentions(f.Name, noteWords); isNote {
			continue
		}
		column, isLike := text.Mentions(f.Name, lacking)
		if !isLike {
			column, isLike = text.Typo(f.Name, lacking)
		}
		if isLike {
			file.Field(f.Name).Faultf(`this column is not known, but may hold the %s of a report; name it %q if it does, or else "notes"`, column, column)
		} else {
			file.Field(f.Name).Warnf(`this column is not known, and is ignored; if it holds the stop, time, minutes, cargo or quantity ` +
				`of a report, give it that name, or else name it "notes"`)
		}
	}
}
