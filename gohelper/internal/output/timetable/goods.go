package timetable

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/problem"
)

// Cargo is a kind of cargo and what people call it.
type Cargo struct {
	problem.Cargo
	Index int
	Name  string
}

// Lot is a quantity of one cargo.
type Lot struct {
	Cargo    *Cargo
	Quantity float64
}

func (l Lot) String() string {
	if name := l.Cargo.Name; name != "" && unicode.IsDigit(rune(name[0])) {
		return Number(l.Quantity) + " × " + name // not "12 5 l cans"
	}
	return Number(l.Quantity) + " " + l.Cargo.Name
}

// Goods is lots of different cargo.
type Goods []Lot

// String gives, for example, "12 water, 3 food".
func (g Goods) String() string {
	lots := make([]string, len(g))
	for i, lot := range g {
		lots[i] = lot.String()
	}
	return strings.Join(lots, ", ")
}

// Of returns the quantity of one cargo.
func (g Goods) Of(cargo *Cargo) float64 {
	for _, lot := range g {
		if lot.Cargo == cargo {
			return lot.Quantity
		}
	}
	return 0
}

// goods picks the quantities, by cargo, that have the given sign.
func (t *Timetable) goods(quantities []float64, sign float64) Goods {
	var goods Goods
	for cargo, quantity := range quantities {
		if quantity*sign > negligible {
			goods = append(goods, Lot{t.Cargo[cargo], quantity * sign})
		}
	}
	return goods
}

// Number writes at most three decimals, and never an exponent.
func Number(x float64) string {
	// Adding 0 turns -0 into 0.
	return strconv.FormatFloat(math.Round(x*1000)/1000+0, 'f', -1, 64)
}
