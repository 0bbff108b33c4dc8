// Package tags reads the attributes of roads as OpenStreetMap and other sources write them.
package tags

import (
	"math"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var speedUnits = []struct {
	suffix string
	kmh    float64
}{
	{"km/h", 1}, {"kmh", 1}, {"kph", 1}, {"km/hr", 1}, {"mph", 1.609344},
	{"knots", 1.852}, {"kn", 1.852}, {"kt", 1.852}, {"kts", 1.852},
}

const walkingSpeed = 5 // km/h

// Speed reads a speed as km/h. Of several, as in "50; 40", it takes the first.
func Speed(v text.Value) (kmh float64, ok bool) {
	for part := range strings.FieldsFuncSeq(text.Fold(v.Text), func(r rune) bool { return r == ';' || r == '|' }) {
		if speed, ok := oneSpeed(strings.TrimSpace(part)); ok {
			return speed, true
		}
	}
	return 0, false
}

func oneSpeed(s string) (float64, bool) {
	if s == "walk" {
		return walkingSpeed, true
	}
	factor := 1.0
	for _, unit := range speedUnits {
		if number, found := strings.CutSuffix(s, unit.suffix); found {
			s, factor = strings.TrimSpace(number), unit.kmh
			break
		}
	}
	x, err := text.Value{Text: s, Notation: text.NoThousands}.Number()
	return x * factor, err == nil && x >= limits.MinSpeed && x*factor <= limits.MaxSpeed
}

// Oneway is the meaning of a one-way value.
type Oneway int8

// The meanings.
const (
	Unknown Oneway = iota
	Both
	Forward
	Backward
	// Geofabrik's extracts write B, F and T for both ways, forward and backward. F and T on
	// their own could as well be false and true, so only a layer that also has B settles them.
	LetterB
	LetterF
	LetterT
)

// Direction reads a one-way value.
func Direction(v text.Value) Oneway {
	switch text.Fold(v.Text) {
	case "", "both":
		return Both
	case "ft", "forward":
		return Forward
	case "tf", "backward", "reverse":
		return Backward
	case "b":
		return LetterB
	case "f":
		return LetterF
	case "t":
		return LetterT
	case "n":
		return Unknown // no in some data, but closed both ways beside FT and TF
	}
	if yes, ok := v.Flag(); ok && yes {
		return Forward
	} else if ok {
		return Both
	}
	if x, err := v.Number(); err == nil && x == -1 {
		return Backward
	}
	return Unknown
}

// IsSet reports whether a field such as "bridge" has a value other than empty, no or 0.
func IsSet(v text.Value) bool {
	if v.Empty() {
		return false
	}
	yes, ok := v.Flag()
	return yes || !ok
}

// Level reads a layer number. A bridge is on level 1 and a tunnel on -1, by the field's name or its value.
func Level(f text.Field) int {
	if !IsSet(f.Value) {
		return 0
	}
	first, _, _ := strings.Cut(f.Text, ";")
	if x, err := text.NewValue(first, text.NoThousands).Number(); err == nil {
		const highest = 1000
		// Away from zero, so that half a level up is not the ground.
		return int(math.Copysign(math.Ceil(min(math.Abs(x), highest)), x))
	}
	if strings.Contains(text.Fold(f.Name+f.Text), "tunnel") {
		return -1
	}
	return 1
}
