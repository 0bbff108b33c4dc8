package text

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Notation settles the only numbers that can be read in two ways: 1.234 and 1,234.
type Notation int8

// The notations.
const (
	Plain        Notation = iota // 1.234 is a fraction; 1,234 is refused
	DecimalPoint                 // 1.234 is a fraction; 1,234 is whole
	DecimalComma                 // 1,234 is a fraction; 1.234 is whole
	NoThousands                  // both are fractions
	Unsure                       // both are refused
)

var (
	ungrouped = regexp.MustCompile(`^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$`)
	// Groups of two are Indian lakhs and crores.
	grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(` +
		`(,\d{2,3})*,\d{3}(\.\d+)?|(\.\d{3})+(,\d+)?|([ ']\d{3})+([.,]\d+)?)$`)
	failedFormula = regexp.MustCompile(`^(=.|#\pL.*[!?]$|#N/A$)`)
	typography    = strings.NewReplacer("−", "-", "’", "'")
)

// Number reads a finite number. Its error is worded for the user.
func (v Value) Number() (float64, error) {
	s := v.Text
	if v.Notation > DecimalPoint || !isMachineNumber(s) {
		var err error
		if s, err = v.machineNumber(); err != nil {
			return 0, err
		}
	}
	x, err := strconv.ParseFloat(s, 64)
	if err != nil {
		return 0, v.notANumber()
	}
	return x, nil
}

// UnsavedFormula stands for a formula whose result is not in its workbook.
const UnsavedFormula = "(formula)"

// Thousands reads a number such as 1,200 that the table's notation leaves in doubt, for a field of whole numbers.
// It reports false for 3,000, which is whole either way.
func (v Value) Thousands() (float64, bool) {
	v.Notation = NoThousands
	fraction, err := v.Number()
	if err != nil || fraction == math.Round(fraction) || !grouped.MatchString(Fold(v.Text)) {
		return 0, false
	}
	return math.Round(fraction * 1000), true
}

func (v Value) notANumber() error {
	if v.Text == UnsavedFormula {
		return errors.New("the cell has a formula but not its result; open the workbook in a spreadsheet, recalculate all, and save it again")
	}
	if failedFormula.MatchString(v.Text) {
		return fmt.Errorf("%s is a formula or its error, and no number; mend it in a spreadsheet, or write the number", v)
	}
	return fmt.Errorf("%s is not a number; write digits only, such as 12 or 0.5", v)
}

func isMachineNumber(s string) bool {
	return strings.Trim(s, "0123456789.+-eE") == "" && strings.Count(s, ".") <= 1
}

// machineNumber rewrites the value with a decimal point and no groups.
func (v Value) machineNumber() (string, error) {
	s := typography.Replace(Fold(v.Text))
	fraction, whole := ungrouped.MatchString(s), grouped.MatchString(s)
	if fraction && whole {
		comma := strings.Contains(s, ",")
		if v.Notation == Unsure || v.Notation == Plain && comma {
			return "", fmt.Errorf("%s could mean %s or a fraction; write it without a thousands separator, "+
				"or with more or fewer than three decimals", v, withoutGroups(s))
		}
		fraction = v.Notation == NoThousands || comma == (v.Notation == DecimalComma)
	}
	switch {
	case fraction:
		return strings.Replace(s, ",", ".", 1), nil
	case whole:
		return withoutGroups(s), nil
	}
	return "", v.notANumber()
}

func withoutGroups(s string) string {
	s = strings.NewReplacer(" ", "", "'", "", string(groupMark(s)), "").Replace(s)
	return strings.Replace(s, ",", ".", 1)
}

func groupMark(s string) byte { return s[strings.IndexAny(s, ",. '")] }

// Evidence gathers what the cells of a table show of its notation.
type Evidence struct {
	point, comma    bool // seen as a decimal mark, beyond doubt
	coordinatePoint bool // as in 14.215; weaker, since coordinates are pasted from elsewhere
	long            bool // a thousand or more was written without groups
	round           bool // something like 3.000 or 1.250, which a spreadsheet would not write for a fraction
}

// Add takes note of a cell.
func (e *Evidence) Add(cell string) {
	s := Fold(cell)
	if s == "" || s[0] > '9' {
		return
	}
	fraction, whole := ungrouped.MatchString(s), grouped.MatchString(s)
	point, comma := strings.Contains(s, "."), strings.Contains(s, ",")
	switch {
	case fraction && whole:
		e.round = e.round || point && strings.HasSuffix(s, "0")
	case whole && groupMark(s) == '.':
		e.comma = true
	case whole && groupMark(s) == ',':
		e.point = true
	case fraction || whole:
		e.point, e.comma = e.point || point, e.comma || comma
		e.long = e.long || fraction && !point && !comma && len(s) > 3
	}
}

// AddCoordinate takes note of a cell that cannot have a thousands separator.
func (e *Evidence) AddCoordinate(cell string) {
	e.coordinatePoint = e.coordinatePoint || strings.Contains(cell, ".")
}

// Notation returns the notation of a table. Separators other than commas come from
// countries that write decimal commas, so there a point needs more proof.
func (e *Evidence) Notation(commaSeparated bool) Notation {
	switch {
	case e.comma && !e.point:
		return DecimalComma
	case commaSeparated && (e.point || e.coordinatePoint) && !e.comma:
		return DecimalPoint
	case commaSeparated, (e.point || e.long) && !e.comma && !e.round:
		return Plain
	}
	return Unsure
}
