package words

import (
	"cmp"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/output/language"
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
func (c CargoName) Amount(quantity float64) string { return c.AmountIn(language.English, quantity) }

// AmountIn is Amount in a language. The cargo's name and unit are not translated.
func (c CargoName) AmountIn(l *language.Language, quantity float64) string {
	if kind, one, many := c.countedByName(); many != "" {
		return times(l, quantity, kind+oneOrMany(quantity, one, many))
	}
	if !strings.EqualFold(c.Unit, c.Name) {
		c.Unit = oneOrMany(quantity, c.Unit, l.Plural(c.Unit))
	}
	return c.InFull(l, quantity)
}

// InFull is AmountIn that may say a noun twice, as in "12 kit of kits". A plan's mark is made from it, so it must not change.
func (c CargoName) InFull(l *language.Language, quantity float64) string {
	switch {
	case c.Unit == "" || strings.EqualFold(c.Unit, c.Name):
		return times(l, quantity, c.Name)
	case c.pickup:
		return times(l, quantity, c.Unit) + " (" + c.Name + ")"
	}
	return l.Say("{amount} of {cargo}", times(l, quantity, c.Unit), c.Name).String()
}

// countedByName splits a name that ends in the unit, as "hygiene kits" does in "kit": into what comes before it,
// and the two forms of the noun. All are empty for any other name.
func (c CargoName) countedByName() (kind, one, many string) {
	kind = c.Name[:strings.LastIndexAny(c.Name, " _-")+1]
	switch noun := c.Name[len(kind):]; {
	case c.Unit == "":
	case isPluralOf(noun, c.Unit):
		return kind, c.Unit, noun
	case isPluralOf(c.Unit, noun):
		return kind, noun, c.Unit
	case kind != "" && strings.EqualFold(noun, c.Unit):
		return kind, language.English.Singular(noun), noun
	}
	return "", "", ""
}

func isPluralOf(many, one string) bool {
	many, one = strings.ToLower(many), strings.ToLower(one)
	return many != one && (many == one+"s" || many == one+"es" || language.English.Singular(many) == one)
}

func oneOrMany(quantity float64, one, many string) string {
	if Plain(quantity) == "1" {
		return one
	}
	return many
}

// Measure gives "12" or "432 L", for where the cargo is plain from the context.
func (c CargoName) Measure(quantity float64) string {
	if c.Unit == "" {
		return Number(quantity)
	}
	_, one, many := c.countedByName()
	if many == "" {
		one, many = c.Unit, language.English.Plural(c.Unit)
	}
	return times(language.English, quantity, oneOrMany(quantity, one, many))
}

func times(l *language.Language, quantity float64, what string) string {
	number := l.Number(quantity)
	if what != "" && unicode.IsDigit(rune(what[0])) {
		return number + " × " + what // not "12 5 l cans"
	}
	if Plain(quantity) == "1" {
		what = l.Singular(what)
	}
	return number + " " + what
}
