package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/model/problem"
)

const apartKey = "apart"

// readApart reads what a cargo never shares a vehicle with. All cargo must be known by then.
func (r *reader) readApart(rec record.Record, cargo int) {
	if !r.heedsFormat3Keys(rec, apartKey) {
		return
	}
	c, f := &r.Cargo[cargo], rec.Get(apartKey)
	for _, id := range namesIn(f.Value, r.cargoIDs.Has) {
		switch other, known := r.cargoIDs.Resolve(rec.Field(f.Name), id); {
		case !known || slices.Contains(c.Apart, other):
		case other == cargo:
			rec.Field(f.Name).Faultf("a cargo cannot be kept apart from itself; list the other cargo that it never shares a vehicle with")
		default:
			c.Apart = append(c.Apart, other)
		}
	}
}

// limitApart refuses more cargoes kept apart than a solver can tell apart.
func (r *reader) limitApart(file logbook.Place) {
	involved := map[int]bool{}
	for cargo, c := range r.Cargo {
		for _, other := range c.Apart {
			involved[cargo], involved[other] = true, true
		}
	}
	if len(involved) > problem.MostKeptApart {
		file.Field("cargo").Faultf("%d cargoes are kept apart from others, and the limit is %d; join those that may share a vehicle into one",
			len(involved), problem.MostKeptApart)
	}
}

func (w *writer) apart(c problem.Cargo) properties {
	var ids []string
	for _, other := range c.Apart {
		ids = append(ids, w.Cargo[other].ID)
	}
	if len(ids) == 0 {
		return nil
	}
	return properties{{apartKey, ids}}
}
