// Package degrees reads positions as people write them in tables, and knows their columns by name.
package degrees

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Axis is what a number or a column holds.
type Axis int8

// The axes. The first two index an orb.Point.
const (
	Longitude Axis = iota
	Latitude
	Unknown
)

func (a Axis) String() string { return [...]string{"longitude", "latitude", "coordinate"}[a] }

// Angle is one coordinate, in decimal degrees.
type Angle struct {
	Degrees float64
	Axis    Axis // known where it has a letter such as N
	parts   int  // 1 for degrees, 2 with minutes, 3 with seconds
}

// longest is far more than two coordinates need.
const longest = 120

var (
	marks = strings.NewReplacer("º", "°", "˚", "°", "degrees", "°", "deg", "°", "′′", `"`, "’’", `"`, "''", `"`, "´´", `"`,
		"′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "″", `"`, "”", `"`, "“", `"`, "−", "-", "–", "-",
		"north", "n", "south", "s", "east", "e", "west", "w")
	// In 30d05m24s the s is not south.
	lettered    = regexp.MustCompile(`(\d) ?d ?([\d.,]+) ?m(?: ?([\d.,]+) ?s)?`)
	sexagesimal = regexp.MustCompile(`^([nsew])? ?([+-])? ?(\d{1,3}(?:[.,]\d+)?)` +
		`(?:(?: ?[°:] ?| )(\d{1,2}(?:[.,]\d+)?)(?:(?: ?[':] ?| )(\d{1,2}(?:[.,]\d+)?) ?"?| ?')?| ?°)? ?([nsew])?$`)
)

// normal writes marks and letters in one way.
func normal(s string) string {
	return lettered.ReplaceAllString(marks.Replace(text.Fold(s)), "$1°$2'$3")
}

// ParseAngle reads decimal degrees, or degrees and minutes with or without seconds. Its error is worded for the user.
func ParseAngle(v text.Value) (Angle, error) {
	v.Notation = text.NoThousands
	if x, err := v.Number(); err == nil {
		return Angle{x, Unknown, 1}, nil
	}
	a, why := parseAngle(normal(v.Text))
	if why != "" {
		return a, fmt.Errorf("%s %s", v, why)
	}
	return a, nil
}

// parseAngle says why normal text is no angle, if it is none.
func parseAngle(s string) (a Angle, why string) {
	m := sexagesimal.FindStringSubmatch(s)
	if m == nil || m[1] != "" && m[6] != "" {
		return a, `is not a coordinate; write it like -2.5 or 2°30'00"S, with N, S, E or W`
	}
	unit := 1.0
	for i, part := range m[3:6] {
		if part == "" {
			break
		}
		x, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // the pattern holds
		if i > 0 && x >= 60 {
			return a, "has 60 or more minutes or seconds; if these are decimal degrees, write them with a point, like 2.75"
		} else if i > 0 && strings.ContainsAny(m[2+i], ".,") {
			return a, "has decimals before its last part; write either decimal degrees, or whole degrees and minutes"
		}
		a.Degrees, a.parts, unit = a.Degrees+x/unit, i+1, unit*60
	}
	letter := m[1] + m[6]
	southOrWest := letter == "s" || letter == "w"
	if letter != "" && m[2] != "" && southOrWest != (m[2] == "-") {
		return a, "has a sign and a letter that contradict each other; keep one"
	}
	if southOrWest || m[2] == "-" {
		a.Degrees = 0 - a.Degrees
	}
	switch letter {
	case "":
		a.Axis = Unknown
	case "n", "s":
		a.Axis = Latitude
	}
	return a, ""
}
