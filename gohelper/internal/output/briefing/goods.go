package briefing

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// Cargo is a kind of cargo and what people call it.
type Cargo struct {
	problem.Cargo
	words.CargoName
	Index int
}

// Lot is a quantity of one cargo.
type Lot struct {
	Cargo    *Cargo
	Quantity float64
}

func (l Lot) String() string { return l.Cargo.Amount(l.Quantity) }

// Goods is lots of different cargo.
type Goods []Lot

// String gives, for example, "12 water, 3 food".
func (g Goods) String() string { return g.In(language.English) }

// In words the goods in a language.
func (g Goods) In(l *language.Language) string {
	lots := make([]string, len(g))
	for i, lot := range g {
		lots[i] = lot.Cargo.AmountIn(l, lot.Quantity)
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

// Plus returns the sum of two sets of goods, in the order of the cargo.
func (g Goods) Plus(more Goods) Goods {
	sum := slices.Clone(g)
	for _, lot := range more {
		i, found := slices.BinarySearchFunc(sum, lot, func(a, b Lot) int { return a.Cargo.Index - b.Cargo.Index })
		if found {
			sum[i].Quantity += lot.Quantity
		} else {
			sum = slices.Insert(sum, i, lot)
		}
	}
	return sum
}

// Moved adds up what some stops load and unload.
func Moved(stops []*Stop) (loaded, unloaded Goods) {
	for _, stop := range stops {
		loaded, unloaded = loaded.Plus(stop.Loaded), unloaded.Plus(stop.Unloaded)
	}
	return loaded, unloaded
}

// Lacking returns what goes unserved, by site.
func (b *Briefing) Lacking(unserved []plan.Unserved) map[*Site]Goods {
	lacking := map[*Site]Goods{}
	for _, u := range unserved {
		site := b.Sites[u.Site]
		lacking[site] = lacking[site].Plus(Goods{{b.Cargo[u.Cargo], u.Quantity}})
	}
	return lacking
}

// goods picks the quantities, by cargo, that have the given sign.
func (b *Briefing) goods(quantities []float64, sign float64) Goods {
	var goods Goods
	for cargo, quantity := range quantities {
		if quantity*sign > negligible {
			goods = append(goods, Lot{b.Cargo[cargo], quantity * sign})
		}
	}
	return goods
}
