package tags

import (
	"regexp"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// unitsInNames are how the last word of a field's name may give a unit, and how a value would write that unit.
var unitsInNames = map[string]string{
	"mph": "mph", "kmh": "km/h", "kph": "km/h", "knots": "knots", "kn": "knots", "kt": "knots", "kts": "knots", "mps": "m/s", "ms": "m/s",
	"t": "t", "tonnes": "t", "kg": "kg", "lb": "lb", "lbs": "lb",
	"m": "m", "cm": "cm", "ft": "ft", "feet": "ft",
	"h": "h", "hours": "h", "min": "min", "minutes": "min",
}

// UnitOf returns the unit that a field's name ends in, as "speed_mph" and "Speed (m/s)" do, or "".
func UnitOf(name string) string {
	words := text.Words(strings.NewReplacer("/s", "s", "/h", "h").Replace(name))
	if len(words) == 0 {
		return ""
	}
	last := words[len(words)-1]
	if strings.HasSuffix(last, "mph") && last != "kmph" { // as in "speedmph"
		return "mph"
	}
	return unitsInNames[last]
}

// WithUnit gives a bare number the unit of a field's name, if read then understands it.
func WithUnit(v text.Value, name string, read func(text.Value) (float64, bool)) text.Value {
	unit := UnitOf(name)
	if unit == "" || !v.IsNumeric() {
		return v
	}
	with := text.Value{Text: v.Text + " " + unit}
	if unit == "m/s" { // which values are not known to have
		const kmhPerMS = 3.6
		x, _ := text.Value{Text: v.Text, Notation: text.NoThousands}.Number()
		with.Text = strconv.FormatFloat(x*kmhPerMS, 'f', -1, 64) + " km/h"
	}
	if _, ok := read(with); !ok {
		return v
	}
	return with
}

var (
	noLength      = regexp.MustCompile(`^(0+([.,]0*)?|none|no|unsigned|default|below_default|no_sign|no_indications|unknown)$`)
	feetAndInches = regexp.MustCompile(`^(\d+) ?(?:'|’|′|ft|feet) ?(?:(\d+(?:\.\d+)?) ?(?:"|''|”|″|in|inches)?)?$`)
	metresPer     = map[string]float64{"": 1, "m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1, "cm": 0.01, "ft": foot, "feet": foot}
)

const foot = 0.3048 // metres

// Length reads a limit of height or width as metres, or 0 if the value gives no figure. Of several it takes the lowest.
func Length(v text.Value) (metres float64, ok bool) {
	const longest = 150 // the clearance of the highest bridges over water
	if noLength.MatchString(text.Fold(v.Text)) {
		return 0, true
	}
	for part := range strings.FieldsFuncSeq(text.Fold(v.Text), func(r rune) bool { return r == ';' || r == '|' }) {
		x := oneLength(strings.TrimSpace(part))
		if !(x > 0 && x <= longest) {
			return 0, false
		}
		if metres == 0 || x < metres {
			metres = x
		}
	}
	return metres, metres > 0
}

func oneLength(s string) float64 {
	if m := feetAndInches.FindStringSubmatch(s); m != nil {
		feet, _ := strconv.ParseFloat(m[1], 64) // they are digits
		inches, _ := strconv.ParseFloat("0"+m[2], 64)
		return (feet + inches/12) * foot
	}
	m := numberUnit.FindStringSubmatch(s)
	if m == nil {
		return 0
	}
	x, err := text.Value{Text: m[1], Notation: text.NoThousands}.Number()
	if err != nil {
		return 0
	}
	return x * metresPer[m[2]]
}
