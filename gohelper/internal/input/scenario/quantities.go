package scenario

import (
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
		return r.allowances(rec, isHaven(s))
	}
	quantity := make([]float64, len(r.Cargo))
	for i, c := range r.Cargo {
		if handles(kind, c) {
			quantity[i] = rec.Number(c.ID, r.quantity, 0)
		} else if _, alsoType := r.typeIDs.Find(c.ID); !alsoType {
			warnMisplaced(rec, c.ID, "this cargo belongs at nodes and at a "+c.StoreKind().String(), kind)
		}
	}
	return quantity
}

func (r *reader) allowances(rec record.Record, haven bool) []float64 {
	open := !slices.ContainsFunc(r.cargoIDs.IDs, rec.Has)
	faults := r.log.Faults()
	allowed := make([]float64, len(r.Cargo))
	for i, c := range r.Cargo {
		if rec.Flag(c.ID, open) {
			allowed[i] = 1
		}
	}
	if !open && !haven && !slices.Contains(allowed, 1) && r.log.Faults() == faults && !r.cargoIDs.Partial {
		rec.Warnf("the port allows no cargo; put 1 in the field of each cargo that may change vehicle there")
	}
	return allowed
}

func (r *reader) fleet(rec record.Record, kind problem.SiteKind) []int {
	var counts []int
	for _, t := range r.VehicleTypes {
		if kind == problem.Depot {
			count := int(rec.Number(t.ID, record.Range{Max: limits.Vehicles, Whole: true}, 0))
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
