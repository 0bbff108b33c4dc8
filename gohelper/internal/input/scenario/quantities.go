package scenario

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// addSite reads a site's id, quantities and vehicles, and adds it unless its id is at fault.
func (r *reader) addSite(rec record.Record, s Site, idField, origin string) bool {
	s.Quantity = r.quantities(rec, &s.Site)
	s.Vehicles = r.fleet(rec, s.Kind)
	var ok bool
	if s.ID, ok = r.siteIDs.Add(rec, idField, origin); ok {
		r.Sites = append(r.Sites, s)
	}
	return ok
}

func (r *reader) quantities(rec record.Record, s *problem.Site) []float64 {
	kind := s.Kind
	if kind == problem.Port {
		return r.allowances(rec, offersRestOrFuel(s))
	}
	quantity := make([]float64, len(r.Cargo))
	for i, c := range r.Cargo {
		if c.Daily && kind == problem.Node {
			quantity[i] = countIn(rec, c.ID, dailyAmount)
		} else if handles(kind, c) {
			quantity[i] = countIn(rec, c.ID, r.quantity)
		} else if _, alsoType := r.typeIDs.Find(c.ID); !alsoType {
			warnMisplaced(rec, c.ID, "this cargo belongs at nodes and at a "+c.StoreKind().String(), kind)
		}
	}
	return quantity
}

// countIn shares out a number that is merged over several rows, so that it counts once and no site goes without.
func countIn(rec record.Record, field string, within record.Range) float64 {
	count, f := rec.Number(field, within, 0), rec.Get(field)
	if f.Merged.Rows == 0 || count == 0 {
		return count
	}
	rows := float64(f.Merged.Rows)
	if f.Merged.Row == 0 {
		rec.Field(f.Name).Warnf("the cell is merged over %g rows, and its %g is shared evenly among them; "+
			"if each has that much, or they differ, unmerge it and fill in each", rows, count)
	}
	if !within.Whole {
		return count / rows
	}
	return math.Ceil(max(count-float64(f.Merged.Row), 0) / rows)
}

func (r *reader) allowances(rec record.Record, restOrFuel bool) []float64 {
	open := !slices.ContainsFunc(r.cargoIDs.IDs, rec.Has)
	faults := r.log.Faults()
	allowed := make([]float64, len(r.Cargo))
	for i, c := range r.Cargo {
		if rec.Flag(c.ID, open) {
			allowed[i] = 1
		}
	}
	if !open && !restOrFuel && !slices.Contains(allowed, 1) && r.log.Faults() == faults && !r.cargoIDs.Partial {
		rec.Warnf("the port allows no cargo; put 1 in the field of each cargo that may change vehicle there")
	}
	return allowed
}

func (r *reader) fleet(rec record.Record, kind problem.SiteKind) []int {
	var counts []int
	for _, t := range r.VehicleTypes {
		if kind == problem.Depot {
			count := int(countIn(rec, t.ID, record.Range{Max: limits.Vehicles, Whole: true}))
			if r.vehicleCount <= limits.Vehicles {
				r.vehicleCount += count
				tooMany(rec.Field(t.ID), r.vehicleCount, limits.Vehicles, "vehicles")
			}
			counts = append(counts, count)
		} else if _, alsoCargo := r.cargoIDs.Find(t.ID); !alsoCargo {
			warnMisplaced(rec, t.ID, "vehicles belong at depots", kind)
		}
	}
	return counts
}

// warnMisplaced reports a number in a field that means nothing at this kind of site.
func warnMisplaced(rec record.Record, field, rule string, kind problem.SiteKind) {
	if f := rec.Get(field); isNonZero(f.Value) {
		rec.Field(f.Name).Warnf("this is ignored at a %s, since %s; add a site of that kind if one is there", kind, rule)
	}
}

func isNonZero(v text.Value) bool {
	if !strings.ContainsFunc(v.Text, unicode.IsDigit) {
		return false
	}
	v.Notation = text.NoThousands
	x, err := v.Number()
	return err == nil && x != 0
}
