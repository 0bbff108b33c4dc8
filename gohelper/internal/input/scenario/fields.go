package scenario

import (
	"fmt"
	"slices"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// bookkeeping are numeric fields that GIS programs add of their own accord.
var bookkeeping = []string{"fid", "fid_1", "gid", "objectid", "objectid_1", "ogc_fid", "osm_id", "z", "shape_area", "shape_leng", "shape_length"}

// fieldCheck watches a layer for fields that were meant to count and would not.
// Layers may have any other fields.
type fieldCheck struct {
	file  source.File
	used  []string // the names that count in this layer
	known []string // those, and others that are no mistake
	// watchNumbers also reports other fields that hold numbers, which may be needs of an undeclared cargo.
	watchNumbers bool
	// watchVisits reports fields that look like opening hours, another rule or a status.
	watchVisits bool
	format      int // of the scenario, where this is a layer of sites

	verdicts map[string]verdict
	numeric  []string
}

// verdict is what a field's name looks like.
type verdict struct {
	likeness likeness
	name     string // what it is like
	visits   visitField
}

type likeness int

const (
	unrelated likeness = iota
	recognised
	cut       // a Shapefile's 10 characters
	cutAlike  // and several names start so
	mistyped  // "watr"
	mentioned // "water (litres)"
)

func newFieldCheck(file source.File, used, others []string) *fieldCheck {
	return &fieldCheck{file: file, used: used, known: slices.Concat(used, others), verdicts: map[string]verdict{}}
}

func (c *fieldCheck) verdict(field string) verdict {
	v, ok := c.verdicts[field]
	if !ok {
		v = c.judge(field)
		v.visits = visitFieldNamed(field, c.format)
		c.verdicts[field] = v
	}
	return v
}

func (c *fieldCheck) judge(field string) verdict {
	if hasKey(c.known, field) || hasKey(bookkeeping, field) {
		return verdict{likeness: recognised, name: field}
	}
	whole := slices.DeleteFunc(slices.Clone(c.used), func(name string) bool { return !text.IsCut(field, name) })
	if len(whole) > 1 {
		return verdict{likeness: cutAlike, name: text.List(whole)}
	} else if len(whole) == 1 {
		return verdict{likeness: cut, name: whole[0]}
	}
	if name, ok := text.Typo(field, c.used); ok {
		return verdict{likeness: mistyped, name: name}
	}
	if name, ok := text.Mentions(field, c.used); ok {
		return verdict{likeness: mentioned, name: name}
	}
	return verdict{}
}

// restore returns the fields with cut names whole again.
func (c *fieldCheck) restore(fields []text.Field) []text.Field {
	fields = slices.Clone(fields)
	for i, f := range fields {
		if v := c.verdict(f.Name); v.likeness == cut {
			fields[i].Name = v.name
		}
	}
	return fields
}

// inspect reports the doubtful fields of one feature.
func (c *fieldCheck) inspect(rec record.Record, fields []text.Field) {
	for _, f := range fields {
		v := c.verdict(f.Name)
		switch {
		case v.likeness == recognised || f.Empty():
		case v.likeness == cut:
			if c.file.Extension() != ".shp" {
				c.file.Field(f.Name).Warnf("this is read as %s, cut to a Shapefile's 10 characters; rename it to be sure", text.Quote(v.name))
			}
		case v.likeness == cutAlike:
			c.file.Field(f.Name).Faultf("cut to 10 characters, this could be any of %s; shorten those ids, or use a GeoPackage", v.name)
		case v.likeness != unrelated && !rec.Has(v.name) && fits(f.Value, v):
			remedy := "Rename the field"
			if c.format > 1 {
				remedy = fmt.Sprintf(`Rename the field, name it in the layer's "fields" as {%q: %q}`, v.name, f.Name)
			}
			rec.Field(f.Name).Faultf("did you mean %s? %s or, if it is something else, add a field %[1]s", text.Quote(v.name), remedy)
		case v.likeness == mistyped:
			c.file.Field(f.Name).Warnf("this is ignored, although it is nearly %s; rename it if it stands for that", text.Quote(v.name))
		case c.watchVisits && v.visits.warn(rec, f, c.format):
		case c.watchNumbers && !slices.Contains(c.numeric, f.Name) && isNonZero(f.Value):
			c.numeric = append(c.numeric, f.Name)
		}
	}
}

// fits reports whether a value could be meant for the field that its own is like.
func fits(value text.Value, v verdict) bool {
	_, isFlag := value.Flag()
	return isFlag || unicode.IsDigit(rune(value.Text[0])) || isNonZero(value) || v.name == "networks" && v.likeness == mistyped
}

// sawAny reports whether any feature had a field for one of the names.
func (c *fieldCheck) sawAny(names []string) bool {
	for _, v := range c.verdicts {
		if (v.likeness == recognised || v.likeness == cut) && hasKey(names, v.name) {
			return true
		}
	}
	return false
}

// finish reports what concerns the layer as a whole.
func (c *fieldCheck) finish() {
	if len(c.numeric) > 0 {
		c.file.Warnf("the numbers in %s are ignored; if they matter, rename the field or declare its cargo or vehicle type (what counts here is %s)",
			text.List(c.numeric), text.List(c.used))
	}
}
