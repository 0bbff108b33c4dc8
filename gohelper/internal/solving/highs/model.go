// Package highs solves mixed-integer linear models with the HiGHS program, run as a child process.
package highs

import (
	"cmp"
	"slices"
)

// Model is a linear objective to minimise, over columns and rows.
type Model struct {
	Name      string
	Comments  []string // written at the head of the MPS file
	Columns   []Column
	Rows      []Row
	Objective Expr // its constant is ignored
}

// Column is a variable from 0 to a finite bound.
type Column struct {
	Name    string // unique, without spaces
	Upper   float64
	Integer bool
}

// Row holds the sum of its terms to at most, or exactly, its limit.
type Row struct {
	Family string // what the row is for, without spaces
	Terms  []Term // at most one to a column
	Equal  bool
	Limit  float64
}

// Add adds a column.
func (m *Model) Add(c Column) Var {
	m.Columns = append(m.Columns, c)
	return Var(len(m.Columns) - 1)
}

// AtMost adds the row left ≤ right.
func (m *Model) AtMost(family string, left, right Linear) { m.addRow(family, left, right, false) }

// Equal adds the row left = right.
func (m *Model) Equal(family string, left, right Linear) { m.addRow(family, left, right, true) }

func (m *Model) addRow(family string, left, right Linear, equal bool) {
	difference := Minus(left, right)
	row := Row{Family: family, Terms: merged(difference.Terms), Equal: equal, Limit: -difference.Constant}
	alwaysHolds := len(row.Terms) == 0 && (row.Limit == 0 || row.Limit > 0 && !equal)
	if !alwaysHolds {
		m.Rows = append(m.Rows, row)
	}
}

// merged sums the terms of each column, in place, and drops those that cancel.
func merged(terms []Term) []Term {
	// HiGHS ignores, with a warning, coefficients up to its small_matrix_value.
	const negligible = 1e-9
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last].Var == t.Var {
			kept[last].Factor += t.Factor
		} else {
			kept = append(kept, t)
		}
	}
	return slices.DeleteFunc(kept, func(t Term) bool { return max(t.Factor, -t.Factor) <= negligible })
}
