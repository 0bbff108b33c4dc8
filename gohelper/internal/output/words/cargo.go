package words

import (
	"cmp"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario"
)

// CargoName is what a kind of cargo and one unit of it are called.
type CargoName struct {
	Name   string // its id, if it has no name
	Unit   string // may be empty
	pickup bool
}

// CargoOf returns the words for a scenario's cargo.
func CargoOf(s *scenario.Scenario, cargo int) CargoName {
	given := func(texts []string) string {
		if cargo < len(texts) {
			return texts[cargo]
		}
		return ""
	}
	return CargoName{cmp.Or(given(s.CargoNames), s.Cargo[cargo].ID), given(s.CargoUnits), s.Cargo[cargo].Pickup}
}

// Amount gives "12 water", "432 L of water" or "40 people (evacuees)".
func (c CargoName) Amount(quantity float64) string {
	switch {
	case c.Unit == "" || strings.EqualFold(c.Unit, c.Name):
		return times(quantity, c.Name)
	case c.pickup:
		return c.Measure(quantity) + " (" + c.Name + ")"
	}
	return c.Measure(quantity) + " of " + c.Name
}

// Measure gives "12" or "432 L", for where the cargo is plain from the context.
func (c CargoName) Measure(quantity float64) string {
	if c.Unit == "" {
		return Number(quantity)
	}
	return times(quantity, c.Unit)
}

func times(quantity float64, what string) string {
	if what != "" && unicode.IsDigit(rune(what[0])) {
		return Number(quantity) + " × " + what // not "12 5 l cans"
	}
	if one, known := singulars[what]; known && Number(quantity) == "1" {
		what = one
	}
	return Number(quantity) + " " + what
}

// singulars are those of common units. Others stay as given, since they may be in any language.
var singulars = func() map[string]string {
	known := map[string]string{"people": "person", "boxes": "box", "casualties": "casualty", "families": "family", "children": "child"}
	for one := range strings.FieldsSeq(`bag bale barrel blanket bottle can carton case container crate dose drum evacuee gallon household
		kit liter litre meal pack pallet parcel patient person piece ration sack tent ton tonne unit`) {
		known[one+"s"] = one
	}
	return known
}()
