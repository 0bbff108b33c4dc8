package language

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/text/number"
)

// Number writes at most three decimals, and groups the thousands.
func (l *Language) Number(x float64) string {
	x = math.Round(x*1000)/1000 + 0                       // adding 0 turns -0 into 0
	if l == Plain || l == English && math.Abs(x) < 1000 { // many times quicker than the printer
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return l.numbers.Sprint(number.Decimal(x, number.MaxFractionDigits(3)))
}

// Duration rounds to what is worth knowing: from two days on, to days and hours. Its spaces do not break.
func (l *Language) Duration(minutes float64) string {
	whole, hours := math.Round(minutes), math.Round(minutes/60)
	switch {
	case hours >= 48:
		return unbroken(l.Say("{days} days {hours} h", l.Number(math.Floor(hours/24)), l.Number(math.Mod(hours, 24))))
	case minutes > 0 && minutes < 0.05:
		return l.Say("a moment").String()
	case whole < 10:
		return unbroken(l.Say("{minutes} min", l.Number(math.Round(10*minutes)/10)))
	case whole < 60:
		return unbroken(l.Say("{minutes} min", l.Number(whole)))
	}
	return unbroken(l.Say("{hours} h {minutes} min", l.Number(math.Floor(whole/60)), fmt.Sprintf("%02.0f", math.Mod(whole, 60))))
}

// Distance is empty where the length is unknown or next to nothing.
func (l *Language) Distance(metres float64) string {
	if math.IsNaN(metres) || metres < 50 {
		return ""
	}
	return unbroken(l.Say("{distance} km", l.Kilometres(metres)))
}

// Kilometres gives "3.2", without the unit.
func (l *Language) Kilometres(metres float64) string { return l.Tenths(metres / 1000) }

// Tenths always writes one decimal.
func (l *Language) Tenths(x float64) string {
	return l.numbers.Sprint(number.Decimal(x, number.Scale(1)))
}

func unbroken(t Text) string { return strings.ReplaceAll(t.String(), " ", "\u00a0") }

// Date gives "Tuesday 17 March 2026".
func (l *Language) Date(t time.Time) string {
	weekday := l.file.Weekdays[(t.Weekday()+6)%7]
	return l.Say("{weekday} {day} {month} {year}", weekday, l.dayOfMonth(t), l.file.Months[t.Month()-1], t.Year()).String()
}

// DateAndTime gives "17 Mar 19:31".
func (l *Language) DateAndTime(t time.Time) string {
	return unbroken(l.Say("{day} {month}", l.dayOfMonth(t), l.file.ShortMonths[t.Month()-1])) + t.Format(" 15:04")
}

func (l *Language) dayOfMonth(t time.Time) any {
	if t.Day() == 1 && l.file.FirstOfMonth != "" {
		return l.file.FirstOfMonth
	}
	return t.Day()
}

// Singular gives that of a common unit in this language or a built-in one: a scenario's need not be the reader's.
// Other units stay as they are.
func (l *Language) Singular(unit string) string {
	singular := l.file.Singulars[unit]
	for _, other := range Builtin() {
		singular = cmp.Or(singular, other.file.Singulars[unit])
	}
	return cmp.Or(singular, unit)
}

// Plural is the opposite of Singular. Programs get the unit as the scenario has it.
func (l *Language) Plural(unit string) string {
	if l == Plain {
		return unit
	}
	return cmp.Or(l.plurals[unit], builtinPlurals()[unit], unit)
}

var builtinPlurals = sync.OnceValue(func() map[string]string {
	plurals := map[string]string{}
	for _, l := range slices.Backward(Builtin()) {
		maps.Copy(plurals, l.plurals)
	}
	return plurals
})

// pluralsOf takes the first in the alphabet where a singular has two.
func pluralsOf(singulars map[string]string) map[string]string {
	plurals := map[string]string{}
	for _, plural := range slices.Backward(slices.Sorted(maps.Keys(singulars))) {
		plurals[singulars[plural]] = plural
	}
	return plurals
}

// Hours puts the weekdays of working or opening hours, such as "Mo-Fr 08:00-17:00", into the language.
func (l *Language) Hours(written string) string {
	var pairs []string
	for i, day := range []string{"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"} {
		pairs = append(pairs, day, l.file.Weekdays[i])
	}
	return strings.NewReplacer(pairs...).Replace(written)
}

// List gives "a, b and c".
func (l *Language) List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return l.Say("{first} and {last}", strings.Join(items[:last], ", "), items[last]).String()
	}
	return strings.Join(items, "")
}

// Few gives "a, b and 3 more". It names so many, or all if that is only one more.
func (l *Language) Few(items []string, named int) string {
	if len(items) > named+1 {
		return l.Say("{first} and {n} more", strings.Join(items[:named], ", "), len(items)-named).String()
	}
	return l.List(items)
}

// Figures is Few for numbers, which a comma cannot part where it marks their decimals.
func (l *Language) Figures(figures []string, named int) string {
	if len(figures) > named+1 {
		return l.Say("{first} and {n} more", strings.Join(figures[:named], "; "), len(figures)-named).String()
	}
	return strings.Join(figures, "; ")
}

// Position is exact to a metre or so, with letters that leave no doubt which figure is which.
// The decimal point stays in every language, since the figures are typed into a GPS as they are.
func (l *Language) Position(latitude, longitude float64) string {
	degrees := func(value float64, positive, negative Text) string {
		if value < 0 {
			positive = negative
		}
		return fmt.Sprintf("%.5f\u00a0%s", math.Abs(value), positive)
	}
	return degrees(latitude, l.Say("N"), l.Say("S")) + ", " + degrees(longitude, l.Say("E"), l.Say("W"))
}
