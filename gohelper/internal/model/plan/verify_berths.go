package plan

import (
	"cmp"
	"math"
	"slices"
)

// checkBerths checks rule 18. Work that began in the past holds a berth, but is no fault itself.
func (v *verifier) checkBerths(pl Plan) {
	type berths struct{ site, group int }
	type change struct {
		time    float64
		working int
	}
	changes := map[berths][]change{}
	add := func(site, vehicleType int, begin, finish float64) {
		for group, b := range v.p.Sites[site].Berths {
			if at := (berths{site, group}); b.Types.Allows(vehicleType) && finish-begin > timeSlack {
				changes[at] = append(changes[at], change{begin, 1}, change{finish - timeSlack, -1})
			}
		}
	}
	for _, o := range v.p.Occupied {
		add(o.Site, o.Type, math.Inf(-1), o.Until)
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			if s.Works() {
				add(s.Site, v.p.Vehicles[r.Vehicle].Type, s.Begin, s.Finish)
			}
		}
	}
	for site := range v.p.Sites {
		for group, b := range v.p.Sites[site].Berths {
			list, working := changes[berths{site, group}], 0
			slices.SortFunc(list, func(a, b change) int { return cmp.Or(cmp.Compare(a.time, b.time), a.working-b.working) })
			for _, c := range list {
				working += c.working
				if c.working > 0 && working > b.Count && c.time >= 0 && !v.isPast(c.time) {
					v.fail(18, "%d vehicles work at %s at minute %.3f, but it has berths for %d", working, v.p.Sites[site].ID, c.time, b.Count)
					break
				}
			}
		}
	}
}
