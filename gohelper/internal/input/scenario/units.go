package scenario

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// knownUnit is a unit whose name says about what it weighs.
type knownUnit struct {
	name      string
	kilograms float64
	words     []string
}

var (
	litre      = knownUnit{"litre", 1, []string{"l", "lt", "ltr", "ltrs", "litre", "litres", "liter", "liters", "litro", "litros"}}
	person     = knownUnit{"person", 80, []string{"person", "persons", "people", "evacuees", "passengers", "pax"}}
	knownUnits = []knownUnit{
		litre,
		{"kilogram", 1, []string{"kg", "kgs", "kilo", "kilos", "kilogram", "kilograms"}},
		{"tonne", 1000, []string{"t", "mt", "ton", "tons", "tonne", "tonnes"}},
		{"gallon", 4, []string{"gal", "gallon", "gallons"}},
		{"pound", 0.45, []string{"lb", "lbs"}},
	}
)

// unitOf returns the unit that a cargo is counted in, and the name that says so.
func (c figureCheck) unitOf(cargo int) (unit knownUnit, saidBy string) {
	what := c.Cargo[cargo]
	names := []string{c.CargoNames[cargo], what.ID, c.nodeColumns.Unscaled(what.ID)}
	stated := c.CargoUnits[cargo] != ""
	if stated {
		names = []string{c.CargoUnits[cargo]}
	}
	for _, name := range names {
		words := text.Words(name)
		if strings.ContainsFunc(name, unicode.IsDigit) {
			break // a "20 L can" is no litre
		} else if len(words) == 0 {
			continue
		}
		// A unit ends a name, as in "Water (L)". A cargo that is just called L or T has none.
		last := words[len(words)-1]
		if i := slices.IndexFunc(knownUnits, func(u knownUnit) bool { return slices.Contains(u.words, last) }); i >= 0 && (stated || len(words) > 1 || len(last) > 1) {
			return knownUnits[i], name
		}
		if len(words) == 1 && (stated || what.Pickup) && slices.Contains(person.words, last) {
			return person, name
		}
	}
	return unit, ""
}

// checkUnit compares a cargo's weight and volume with what its unit suggests. Weights may be in grams,
// kilograms, pounds or tonnes, so it goes by what the vehicles would then hold.
func (c figureCheck) checkUnit(cargo int, carriers []int) {
	const (
		tooHeavy    = 5       // times the unit's kilograms; pounds make 2.2
		fastLoad    = 300_000 // kilograms: nothing that goes at fastSpeed holds as much, but for a train
		fastSpeed   = 40
		fewLitres   = 50
		gramsInKilo = 1000
	)
	unit, saidBy := c.unitOf(cargo)
	if saidBy == "" {
		return
	}
	what := c.Cargo[cargo]
	place := c.file.Feature(cargoList.noun + " " + text.Quote(what.ID))
	smallest, largestWeight, largestVolume := c.VehicleTypes[carriers[0]], 0.0, 0.0
	for _, t := range carriers {
		kind := c.VehicleTypes[t]
		if kind.MaxWeight < smallest.MaxWeight {
			smallest = kind
		}
		largestWeight, largestVolume = max(largestWeight, kind.MaxWeight), max(largestVolume, kind.MaxVolume)
	}
	ratio := what.Weight / unit.kilograms
	inGrams := ratio > gramsInKilo/2 && ratio < gramsInKilo*2 && largestWeight >= shipWeight
	holds := smallest.MaxWeight / ratio // kilograms
	switch {
	case ratio > tooHeavy && !inGrams:
		place.Field("weight").Warnf("%s suggests that one unit is a %s, about %g kg, but it is given the weight %g; "+
			"give the weight of one unit as the sites count it", text.Quote(saidBy), unit.name, unit.kilograms, what.Weight)
	case holds > fastLoad && !math.IsInf(holds, 1) && smallest.Speed >= fastSpeed && !c.isTrain(smallest):
		place.Field("weight").Warnf("%s suggests that one unit is a %s, and at the weight %g one %s would then hold %.0f tonnes; "+
			`give "weight" and "max_weight" in the same unit`, text.Quote(saidBy), unit.name, what.Weight, text.Quote(smallest.ID), holds/1000)
	case unit.name == litre.name && what.Volume > 0 && largestVolume/what.Volume < min(fewLitres, largestWeight/what.Weight/tooHeavy):
		place.Field("volume").Warnf("%s suggests that one unit is a litre, and at the volume %g the largest vehicle holds only %.0f; "+
			"a litre is 0.001 m³", text.Quote(saidBy), what.Volume, largestVolume/what.Volume)
	}
}

func (c figureCheck) isTrain(t VehicleType) bool {
	return slices.ContainsFunc(t.Networks, func(n int) bool {
		return c.Networks[n].Profile == "rail" || strings.Contains(text.Fold(c.Networks[n].ID), "rail")
	})
}
