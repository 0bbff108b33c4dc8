package highs

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

const objectiveRow = "objective"

// entry is a column's coefficient in a row.
type entry struct {
	row    string
	factor float64
}

// WriteMPS writes the model in free MPS format, which Gurobi and CPLEX read too.
func (m *Model) WriteMPS(w io.Writer) error {
	out := lineWriter{bufio.NewWriter(w)}
	for _, comment := range m.Comments {
		out.line("* %s", comment)
	}
	out.line("NAME %s", m.Name)
	names := m.writeRows(out)
	m.writeColumns(out, names)
	out.line("RHS")
	for i, r := range m.Rows {
		if r.Limit != 0 {
			out.line("    rhs %s %v", names[i], r.Limit)
		}
	}
	m.writeBounds(out)
	out.line("ENDATA")
	return out.Flush()
}

// writeRows declares the rows and returns their names.
func (m *Model) writeRows(out lineWriter) []string {
	out.line("ROWS")
	out.line(" N  %s", objectiveRow)
	names := make([]string, len(m.Rows))
	for i, r := range m.Rows {
		names[i] = r.Family + "_" + strconv.Itoa(i+1)
		sense := "L"
		if r.Equal {
			sense = "E"
		}
		out.line(" %s  %s", sense, names[i])
	}
	return names
}

func (m *Model) writeColumns(out lineWriter, rowNames []string) {
	entries := make([][]entry, len(m.Columns))
	for _, t := range merged(Sum(m.Objective).Terms) {
		entries[t.Var] = append(entries[t.Var], entry{objectiveRow, t.Factor})
	}
	for i, r := range m.Rows {
		for _, t := range r.Terms {
			entries[t.Var] = append(entries[t.Var], entry{rowNames[i], t.Factor})
		}
	}
	out.line("COLUMNS")
	for i, c := range m.Columns {
		if c.Integer {
			out.line("    marker 'MARKER' 'INTORG'")
		}
		if len(entries[i]) == 0 {
			entries[i] = []entry{{objectiveRow, 0}} // a column exists only through its entries
		}
		for _, e := range entries[i] {
			out.line("    %s %s %v", c.Name, e.row, e.factor)
		}
		if c.Integer {
			out.line("    marker 'MARKER' 'INTEND'")
		}
	}
}

// writeBounds states every upper bound, since readers differ on that of an integer column.
func (m *Model) writeBounds(out lineWriter) {
	out.line("BOUNDS")
	for _, c := range m.Columns {
		out.line(" UP bound %s %v", c.Name, c.Upper)
	}
}

// lineWriter keeps its first error for Flush, and formats nothing after it.
type lineWriter struct{ *bufio.Writer }

func (w lineWriter) line(format string, args ...any) {
	if _, err := w.Write(nil); err == nil {
		_, _ = fmt.Fprintf(w, format, args...)
		_ = w.WriteByte('\n')
	}
}
