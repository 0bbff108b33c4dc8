package scenario

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// A need is given per head where it is the product of a column that counts people.

const perHeadKey = "per_head"

var (
	// These match the words of a column's name or hashtag.
	peopleName = regexp.MustCompile(`\b(tot)?(pop|pax|ind|inds|idps?|pdis?|heads?|people|persons?|personn?[ae]s|pessoas|einwohner)\d*\b|` +
		`popula|poblaci|individu|habitant|resident|beneficiar|bénéficiair|affected|inneed|displaced|déplacé|refugee|evacuee`)
	householdName = regexp.MustCompile(`\b(hhs?|percent|density)\b|household|famil|famíl|m[eé]nage|hogar`)
)

// isPerHead goes by the column's name, unless the product says so itself.
func (r *reader) isPerHead(product record.Record, column string) bool {
	// The words of "TotalPop" and the whole of "IDPs".
	words := strings.Join(append(text.Words(column), text.Fold(column)), " ")
	countsPeople := peopleName.MatchString(words) && !householdName.MatchString(words)
	return r.heedsFormat3Keys(product, perHeadKey) && product.Flag(perHeadKey, countsPeople)
}

func (r *reader) readHeads(mapping layer.Mapping, f *layer.Feature, s *Site) {
	for i, m := range mapping {
		cargo, isCargo := r.cargoIDs.Find(m.Field)
		if !isCargo || !m.PerHead || m.Times == 0 || r.Cargo[cargo].Pickup {
			continue
		}
		if s.Heads == nil {
			s.Heads = make([]float64, len(r.Cargo))
		}
		if r.PerHead == nil {
			r.PerHead = make([]float64, len(r.Cargo))
		}
		s.Heads[cargo], r.PerHead[cargo] = f.Factors[i], m.Times
	}
}

// HeadsFor returns how many people a node's need of a cargo is for, or 0 where it is not given per head.
func (s *Site) HeadsFor(cargo int) float64 {
	if s.Heads == nil {
		return 0
	}
	return s.Heads[cargo]
}

// perHeadCargo lists the cargo whose every need is still the product of its heads, and so can be written as that.
func (w *writer) perHeadCargo() (cargoes []int) {
	for cargo, each := range w.PerHead {
		differs := func(s Site) bool {
			return s.Kind == problem.Node && math.Abs(s.StatedNeed(cargo)-s.HeadsFor(cargo)*each) >= 1
		}
		if each > 0 && !slices.ContainsFunc(w.Sites, differs) {
			cargoes = append(cargoes, cargo)
		}
	}
	return cargoes
}

func (w *writer) headsColumn(cargo int) string { return "people for " + w.Cargo[cargo].ID }

// nodeLayer names the file of the nodes, with the products that give their needs.
func (w *writer) nodeLayer(file string, perHead []int) any {
	var fields properties
	for _, cargo := range perHead {
		product := properties{{"field", w.headsColumn(cargo)}, {"times", w.PerHead[cargo]}, {perHeadKey, true}}
		fields = fields.with(w.Cargo[cargo].ID, product)
	}
	if fields == nil {
		return file
	}
	return properties{{"file", file}, {"fields", fields}}
}
