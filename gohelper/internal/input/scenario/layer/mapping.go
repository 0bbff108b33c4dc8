package layer

import (
	"math"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Mapping says which of a layer's own columns stand for fields that the scenario knows.
type Mapping []Mapped

// Mapped is one field of a mapping.
type Mapped struct {
	Field, Column string
	Times         float64 // 0 takes the column as it is
	Quantity      bool    // the product is rounded up
	PerHead       bool    // the column counts people
	// Named is where scenario.json says so.
	Named logbook.Place
}

// Columns returns the names of the layer's columns that are used.
func (m Mapping) Columns() []string {
	var columns []string
	for _, field := range m {
		columns = append(columns, field.Column)
	}
	return columns
}

// Column returns the column that stands for a field: its namesake, unless it is mapped.
func (m Mapping) Column(field string) string {
	if i := m.index(field); i >= 0 {
		return m[i].Column
	}
	return field
}

// Unscaled returns the column that a field is mapped to as it is, or "".
func (m Mapping) Unscaled(field string) string {
	if i := m.index(field); i >= 0 && (m[i].Times == 0 || m[i].Times == 1) {
		return m[i].Column
	}
	return ""
}

func (m Mapping) index(field string) int {
	key := text.Key(field)
	return slices.IndexFunc(m, func(mapped Mapped) bool { return text.Key(mapped.Field) == key })
}

// Has reports whether a column stands for the field.
func (m Mapping) Has(field string) bool { return m.index(field) >= 0 }

// Takes reports whether the mapping names a column of the layer, by its name or its hashtag.
func (m Mapping) Takes(column string, tag table.Tag) bool {
	return slices.ContainsFunc(m, func(mapped Mapped) bool { return mapped.takes(column, tag) })
}

func (m Mapped) takes(column string, tag table.Tag) bool {
	named, isTag := table.ParseTag(m.Column)
	return isTag && named == tag || text.Key(column) == text.Key(m.Column) || text.IsCut(column, m.Column)
}

// mapper applies a mapping to the features of one layer.
type mapper struct {
	Request
	uses   map[string]columnUse
	names  []string // of the columns seen, in order
	found  []bool   // by mapped field
	mapped Feature
}

// columnUse is what a mapping does with a column.
type columnUse struct {
	feeds  []int // mapped fields
	hidden bool  // another column stands for the field of this name
}

// readMapped gives each feature its own fields and the mapped ones.
func (r Request) readMapped(visit func(*Feature) bool) bool {
	m := mapper{Request: r, uses: map[string]columnUse{}, found: make([]bool, len(r.Mapping))}
	inner := r
	inner.Mapping, inner.Wants = nil, func(column string) bool {
		use := m.use(column)
		return r.Wants == nil || !use.hidden && r.Wants(column) || len(use.feeds) > 0
	}
	if r.Columns != nil {
		inner.Columns = append(r.Mapping.Columns(), r.Columns...)
	}
	for _, field := range r.Mapping {
		if r.Wants != nil {
			r.Wants(field.Field)
		}
	}
	whole := Read(inner, func(f *Feature) bool { return visit(m.apply(f)) })
	for i, field := range r.Mapping {
		if whole && m.mapped.Number > 0 && !m.found[i] {
			field.Named.Faultf("the layer has no field %s; %s", text.Quote(field.Column), text.Suggest(field.Column, m.names))
		}
	}
	return whole
}

func (m *mapper) use(column string) columnUse {
	use, known := m.uses[column]
	if !known {
		use.hidden = m.Mapping.Has(column)
		for i, field := range m.Mapping {
			if field.takes(column, m.mapped.Tags[column]) {
				use.feeds, m.found[i] = append(use.feeds, i), true
			}
		}
		m.uses[column], m.names = use, append(m.names, column)
	}
	return use
}

func (m *mapper) apply(f *Feature) *Feature {
	fields := m.mapped.Fields[:0]
	factors := append(m.mapped.Factors[:0], make([]float64, len(m.Mapping))...)
	m.mapped = *f
	m.mapped.Factors = factors
	for _, field := range m.Mapping {
		fields = append(fields, text.Field{Name: field.Field})
	}
	for _, own := range f.Fields {
		use := m.use(own.Name)
		for _, i := range use.feeds {
			switch value := m.value(i, own, f); {
			case fields[i].Empty():
				fields[i].Value = value
			case !value.Empty() && value.Text != fields[i].Text:
				f.Place(m.Place).Field(own.Name).Faultf("two columns have this name, and their values differ; rename one")
			}
		}
		if !use.hidden {
			fields = append(fields, own)
		}
	}
	m.mapped.Fields = fields
	return &m.mapped
}

func (m *mapper) value(index int, own text.Field, f *Feature) text.Value {
	field := m.Mapping[index]
	if field.Times == 0 || own.SaysNothing() {
		return own.Value
	}
	within := record.Signed
	if field.Quantity {
		within.Min, within.Counted = 0, true
	}
	x := record.Parse(f.Place(m.Place), own, within)
	m.mapped.Factors[index] = x / float64(max(own.Merged.Rows, 1))
	x *= field.Times
	if field.Quantity {
		x = math.Ceil(x * (1 - 1e-12)) // 0.1 × 30 is a hair above 3
	}
	return text.Value{Text: strconv.FormatFloat(x, 'f', -1, 64), Merged: own.Merged}
}
