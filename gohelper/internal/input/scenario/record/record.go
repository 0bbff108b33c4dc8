// Package record reads checked values from named fields. An object in scenario.json, a feature
// and a row of a table are all records, so each kind of bad value is caught here alone.
package record

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Record is a set of fields, found by name in any case and spacing.
// A method that notes a fault returns a harmless value, so that reading goes on.
type Record struct {
	logbook.Place
	byKey map[string][]text.Field
}

// New returns a record whose findings go to a place.
func New(place logbook.Place, fields []text.Field) Record {
	r := Record{place, make(map[string][]text.Field, len(fields))}
	for _, f := range fields {
		key := text.Key(f.Name)
		r.byKey[key] = append(r.byKey[key], f)
	}
	return r
}

// Has reports whether the field is there, even if empty.
func (r Record) Has(name string) bool { return len(r.byKey[text.Key(name)]) > 0 }

// Get returns the first of the named fields that has a value, or else an empty one with the first name. A dash is no value.
func (r Record) Get(names ...string) text.Field {
	for _, name := range names {
		if f := r.Written(name); !f.SaysNothing() {
			return f
		}
	}
	return text.Field{Name: names[0]}
}

// Written returns a field as it is, for an id or a name, which may be a dash.
func (r Record) Written(name string) text.Field {
	var found text.Field
	for _, f := range r.byKey[text.Key(name)] {
		if found.Empty() {
			found = f
		} else if !f.Empty() && f.Text != found.Text {
			r.Field(found.Name).Faultf("it is there twice, as %s and as %s; keep one", found.Value, f.Value)
		}
	}
	if found.Empty() {
		return text.Field{Name: name}
	}
	return found
}

// Joined returns the texts of all fields with a name, for free text of which there may be several columns.
func (r Record) Joined(name string) string {
	var texts []string
	for _, f := range r.byKey[text.Key(name)] {
		if !f.Empty() && !slices.Contains(texts, f.Text) {
			texts = append(texts, f.Text)
		}
	}
	return strings.Join(texts, "; ")
}

// Need is Get for a field that must have a value. The example says what to write.
func (r Record) Need(name, example string) text.Field {
	f := r.Written(name)
	if f.Empty() {
		r.Field(name).Faultf("the value is missing; give %s", example)
	}
	return f
}

// Range is the values that a number may have.
type Range struct {
	Min, Max float64
	Whole    bool
	// Counted marks what is mostly whole, so that 1,200 is not 1.2 where nothing else decides.
	Counted bool
}

// The usual ranges.
var (
	Quantity = Range{Max: limits.Quantity, Whole: true, Counted: true}
	Fraction = Range{Max: limits.Quantity} // a quantity that need not be whole
	Amount   = Range{Max: limits.Amount}
	Signed   = Range{Min: -limits.Amount, Max: limits.Amount}
	Speed    = Range{Min: limits.MinSpeed, Max: limits.MaxSpeed}
)

// Number returns a field's number, or the fallback if it is empty.
func (r Record) Number(name string, within Range, fallback float64) float64 {
	f := r.Get(name)
	if f.Empty() {
		return fallback
	}
	return Parse(r.Place, f, within)
}

// NeedNumber returns the number in a field that must have one.
func (r Record) NeedNumber(name string, within Range) float64 {
	if f := r.Need(name, "a number"); !f.Empty() {
		return Parse(r.Place, f, within)
	}
	return within.harmless()
}

// Parse returns the number in a field that is not empty.
func Parse(place logbook.Place, f text.Field, within Range) float64 {
	x, err := f.Number()
	if err != nil && within.Counted {
		if thousands, ok := f.Thousands(); ok {
			place.Field(f.Name).Warnf("numbers such as 1,200 or 1.200 are read as thousands, since this field counts whole units; " +
				"to be sure, write them without a separator")
			x, err = thousands, nil
		}
	}
	if whole := math.Round(x); within.Whole && math.Abs(x-whole) < 1e-9 {
		x = whole // what a spreadsheet's formula leaves
	}
	switch place = place.Field(f.Name); {
	case err != nil:
		place.Faultf("%v", err)
	case x < 0 && within.Min >= 0:
		place.Faultf("%s is negative; give %s or more", f.Value, decimal(within.Min))
	case x < within.Min:
		place.Faultf("%s is too small; give %s or more", f.Value, decimal(within.Min))
	case x > within.Max:
		place.Faultf("%s is above the limit; give %s or less", f.Value, decimal(within.Max))
	case within == Quantity && x != math.Round(x):
		place.Faultf("%s is not a whole number; round it, count in smaller units, or allow fractions with --continuous", f.Value)
	case within.Whole && x != math.Round(x):
		place.Faultf("%s is not a whole number; round it", f.Value)
	default:
		return x
	}
	return within.harmless()
}

func (r Range) harmless() float64 { return max(r.Min, 0) }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Flag returns a field's yes or no, or the fallback if it is empty.
func (r Record) Flag(name string, fallback bool) bool {
	f := r.Get(name)
	if f.Empty() {
		return fallback
	}
	yes, ok := f.Flag()
	if !ok {
		r.Field(f.Name).Faultf("%s is neither yes nor no; write true or false, or 1 or 0", f.Value)
	}
	return yes
}

// Choice returns which of the options a field holds, or -1 if it is empty or none of them.
func (r Record) Choice(name string, options ...string) int {
	f := r.Get(name)
	i := slices.IndexFunc(options, func(option string) bool { return text.Key(option) == text.Key(f.Text) })
	if i < 0 && !f.Empty() {
		r.Field(f.Name).Faultf("%s is not known here; %s", f.Value, text.Suggest(f.Text, options))
	}
	return i
}

// NeedChoice is Choice for a field that must have a value.
func (r Record) NeedChoice(name string, options ...string) int {
	r.Need(name, "one of "+text.List(options))
	return r.Choice(name, options...)
}
