package briefing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/output/language"
)

// Cautions tells a driver of the fords, rough stretches and limits on a way: a line for each kind, in the order
// in which they are first met. Places are kilometres from where the way begins.
func (w Way) Cautions(l *language.Language) (lines []language.Text) {
	var kinds []network.CautionKind
	byKind := map[network.CautionKind][]network.Caution{}
	before := 0.0
	for _, leg := range w {
		for _, caution := range leg.Cautions {
			if byKind[caution.Kind] == nil {
				kinds = append(kinds, caution.Kind)
			}
			caution.From += before
			byKind[caution.Kind] = append(byKind[caution.Kind], caution)
		}
		if !math.IsNaN(leg.Metres) {
			before += leg.Metres
		}
	}
	for _, kind := range kinds {
		if line := sumUp(l, byKind[kind]); len(line) > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

// sumUp words cautions of one kind: stretches by their length in all, and anything else by its places.
func sumUp(l *language.Language, cautions []network.Caution) language.Text {
	const mostPlaces = 5
	tightest := cautions[0]
	var metres float64
	var places []string
	for _, caution := range cautions {
		if caution.Limit < tightest.Limit {
			tightest = caution
		}
		metres += caution.Metres
		places = append(places, l.Kilometres(caution.From))
	}
	name, length := CautionName(l, tightest), l.Distance(metres)
	isStretch := tightest.Kind == network.Rough || tightest.Kind == network.FourWheelDrive
	switch {
	case isStretch && length != "":
		return l.Say("{caution}, from km {place} on", l.Say("{caution} for {distance}", name, length), places[0])
	case tightest.Kind == network.Rough:
		return nil // a few metres, as in a yard
	}
	return l.Say("{caution}, at km {places}", name, l.Figures(slices.Compact(places), mostPlaces))
}

// CautionName says what a driver meets.
func CautionName(l *language.Language, c network.Caution) language.Text {
	limit := l.Say("{length} m", l.Number(math.Floor(100*c.Limit+negligible)/100))
	switch c.Kind {
	case network.Ford:
		return l.Say("*Ford*")
	case network.FourWheelDrive:
		return l.Say("*Four-wheel drive only*")
	case network.LowClearance:
		return l.Say("*Height limit {length}*", limit)
	case network.Narrow:
		return l.Say("*Width limit {length}*", limit)
	case network.ClosedAtTimes:
		return l.Say("*Closed at times*")
	}
	return l.Say("*Rough road*")
}
