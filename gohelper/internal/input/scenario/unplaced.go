package scenario

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	unplacedKey = "without_position"
	leaveOutRow = "leave_out"
)

// leavesOut reports whether a row of a layer may lack a position. A depot may not: its vehicles would vanish.
func (r *reader) leavesOut(kind problem.SiteKind) bool {
	return r.leavesOutUnplaced && !r.Schematic && kind != problem.Depot
}

// place gives a site its point or, on request, marks it as having none.
func (r *reader) place(l *siteLayer, rec record.Record, f *layer.Feature, s *listedSite) {
	if !r.leavesOut(l.kind) {
		s.Point, s.located = l.locator.sitePoint(rec, f)
		return
	}
	lenient := rec
	lenient.Place = rec.Lenient("Until then it is left out")
	s.Point, s.located = l.locator.sitePoint(lenient, f)
	if s.located && s.Point == (orb.Point{}) {
		lenient.Faultf("the site is at longitude 0, latitude 0, as when a position was not found; give its true position")
		s.located = false
	}
	if !s.located {
		s.Point, s.Unplaced = orb.Point{}, true
	}
}

// refuseAllUnplaced catches a layer whose columns were not understood, of which all would be left out.
func (l *siteLayer) refuseAllUnplaced() {
	if len(l.sites) > 0 && !slices.ContainsFunc(l.sites, func(s listedSite) bool { return !s.Unplaced }) {
		l.request.Faultf(`no row has a position that can be read; see the warnings, and name the columns in the layer's "fields"`)
	}
}

// parkUnplaced gives such sites the point of the first depot, so that they widen no map and no search for lines.
func (r *reader) parkUnplaced() {
	for i := range r.Sites {
		if r.Sites[i].Unplaced {
			r.Sites[i].Point = r.Sites[0].Point
		}
	}
}

func (s *Scenario) hasUnplaced() bool {
	return slices.ContainsFunc(s.Sites, func(site Site) bool { return site.Unplaced })
}
