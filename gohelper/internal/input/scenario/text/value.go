package text

import (
	"cmp"
	"regexp"
	"strings"
)

// Value is a cell, property or key's value. NULL and empty are the same.
type Value struct {
	Text     string // clean
	Notation Notation
	Merged   Merged
	// When is the date or time that the number in a workbook's cell stands for, if it does.
	When string
}

// Merged says that a workbook's cell lies over several rows, and which of them this is, from 0.
type Merged struct{ Row, Rows uint16 }

// NewValue cleans text from a file.
func NewValue(s string, n Notation) Value {
	if s = Clean(s); s == "NULL" { // as QGIS copies it
		s = ""
	}
	return Value{Text: s, Notation: n}
}

// Field is a value and its name in the file.
type Field struct {
	Name string
	Value
}

// Empty reports whether there is no value.
func (v Value) Empty() bool { return v.Text == "" }

// String quotes the value for a message.
func (v Value) String() string { return Quote(v.Text) }

// Shown returns the text, or the date or time that it stands for.
func (v Value) Shown() string { return cmp.Or(v.When, v.Text) }

// IsNumeric reports whether the value is a number in some notation.
func (v Value) IsNumeric() bool {
	v.Notation = NoThousands
	_, err := v.Number()
	return err == nil
}

// ID returns the value as an identifier: 12.0, as a column of real numbers holds it, is 12.
func (v Value) ID() string {
	if i := strings.IndexAny(v.Text, ".,"); i > 0 && v.Text[i+1:] == "0" && strings.Trim(v.Text[:i], "0123456789") == "" {
		return v.Text[:i]
	}
	return v.Text
}

// Flag reads a yes or a no, also as spreadsheets in other languages write them.
func (v Value) Flag() (yes, ok bool) {
	switch Fold(v.Text) {
	case "true", "yes", "t", "y", "wahr", "vrai", "verdadero", "verdadeiro", "vero":
		return true, true
	case "false", "no", "f", "n", "falsch", "faux", "falso":
		return false, true
	}
	x, err := v.Number()
	return x == 1, err == nil && (x == 0 || x == 1)
}

// Names splits a list such as "roads, sea".
func (v Value) Names() []string {
	var names []string
	for name := range strings.FieldsFuncSeq(v.Text, IsListSeparator) {
		// GDAL and QGIS store a list as its JSON.
		if name = strings.Trim(name, ` []"`); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// listMarks are what QGIS, GDAL and databases put round a list and its items: ["a"], {a}, ['a'] and (1:a).
var listMarks = regexp.MustCompile(`^\(\d+:|^[\[{]['"]?|['"]?[\]}]$|['"]?(,) ?['"]?`)

// Unwrapped returns a list as its items with commas between.
func (v Value) Unwrapped() string {
	list := v.Text
	if strings.HasPrefix(list, "(") {
		list = strings.TrimSuffix(list, ")")
	} else if !strings.HasPrefix(list, "[") && !strings.HasPrefix(list, "{") {
		return list
	}
	return listMarks.ReplaceAllString(list, "$1")
}

// IsListSeparator reports whether the character separates the names in a list.
func IsListSeparator(r rune) bool { return r == ',' || r == ';' }

// SaysNothing reports whether the value is empty, or only the dash that people write for nothing.
func (v Value) SaysNothing() bool { return strings.Trim(v.Text, "-‐‑‒–—−－") == "" }
