package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const matrixUnitKey = "matrix_unit"

// matrixUnit is what a column of a matrix counts in. The zero value is not known.
type matrixUnit struct {
	name   string
	isTime bool
	factor float64 // to minutes or metres
	short  []string
}

var (
	inMinutes   = matrixUnit{"minutes", true, 1, []string{"minute", "min", "mins"}}
	inSeconds   = matrixUnit{"seconds", true, 1.0 / 60, []string{"second", "sec", "secs", "s"}}
	inMetres    = matrixUnit{"metres", false, 1, []string{"meters", "metre", "meter", "m"}}
	matrixUnits = []matrixUnit{
		inMinutes, inSeconds, {"hours", true, 60, []string{"hour", "hr", "hrs", "h"}},
		inMetres, {"km", false, 1000, []string{"kilometres", "kilometers"}}, {"miles", false, 1609.344, []string{"mi"}},
	}

	timeWords   = []string{"duration", "time", "traveltime", "drivetime", "durée", "temps", "tiempo", "duración"}
	lengthWords = []string{"distance", "dist", "length", "distancia"}
	fillerWords = []string{"total", "travel", "drive", "driving", "cost", "in", "of"}
)

func (u matrixUnit) isKnown() bool { return u.factor > 0 }

// measure is what the name of a column says that it holds.
type measure struct {
	unit         matrixUnit
	time, length bool // neither for "total_cost", which may be either
}

// measureNamed knows names such as "minutes", "DURATION_H", "Distance (km)" and "total_cost".
func measureNamed(column string) (m measure, isMeasure bool) {
	words := text.Words(column)
	for _, word := range words {
		unit := slices.IndexFunc(matrixUnits, func(u matrixUnit) bool { return u.name == word || slices.Contains(u.short, word) })
		switch {
		case unit >= 0:
			m.unit = matrixUnits[unit]
		case slices.Contains(timeWords, word):
			m.time = true
		case slices.Contains(lengthWords, word):
			m.length = true
		case !slices.Contains(fillerWords, word):
			return measure{}, false
		}
	}
	if m.time && !m.unit.isTime { // "time_m" could be minutes
		m.unit = matrixUnit{}
	}
	if m.unit.isKnown() {
		m.time, m.length = m.unit.isTime, !m.unit.isTime
	}
	return m, m.time || m.length || strings.Join(words, " ") == "total cost"
}

// fits reports whether a column that names no unit can be in one.
func (m measure) fits(unit matrixUnit) bool {
	return unit.isKnown() && (m.time == m.length || m.time == unit.isTime)
}

func (r *reader) matrixUnitIn(network record.Record) matrixUnit {
	var names []string
	for _, unit := range matrixUnits {
		names = append(names, unit.name)
	}
	if i := network.Choice(matrixUnitKey, names...); r.heedsFormat3Keys(network, matrixUnitKey) && i >= 0 {
		return matrixUnits[i]
	}
	return matrixUnit{}
}

func (r *reader) warnOfMisplacedUnit(n *Network, declared record.Record) {
	if n.Kind != MatrixNetwork && r.matrixUnitIn(declared).isKnown() {
		declared.Field(matrixUnitKey).Warnf(`this is ignored, as it applies only to a "matrix"; remove it`)
	}
}

// guessUnit tells what bare numbers count in. They were read as minutes. No way is shorter than the straight line, so
// numbers that all reach its metres are metres; the others are in the unit of time that their source uses.
func (m *matrixReader) guessUnit(usual matrixUnit) matrixUnit {
	const rounding = 0.95
	compared := false
	for _, p := range m.pairs {
		if straight, known := m.doubts.straight(p); known && straight > apartMetres/5 && p.Minutes > 0 {
			if p.Minutes < rounding*straight {
				return usual
			}
			compared = true
		}
	}
	if compared {
		return inMetres
	}
	return usual
}
