package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// One file may be named for several kinds of site. Each of its rows is then a site of each kind for which it has a number.

func (l *siteLayer) isSameLayer(other *siteLayer) bool {
	return l != other && l.request.Path == other.request.Path && text.Fold(l.request.Layer) == text.Fold(other.request.Layer)
}

// ownFields leaves out the fields that count only in the file's other roles.
func (l *siteLayer) ownFields(fields []text.Field) []text.Field {
	for _, other := range l.others {
		fields = slices.DeleteFunc(fields, func(f text.Field) bool { return hasKey(other.counts, f.Name) && !hasKey(l.counts, f.Name) })
		for i, f := range fields {
			if l.kind == problem.Port && l.sharesColumn(other, f.Name) && isNonZero(f.Value) {
				fields[i].Text = "1" // what is stored or needed there may also change vehicle there
			}
		}
	}
	return fields
}

func (l *siteLayer) sharesColumn(other *siteLayer, field string) bool {
	return hasKey(l.counts, field) && hasKey(other.counts, field) &&
		text.Key(l.request.Mapping.Column(field)) == text.Key(other.request.Mapping.Column(field))
}

// refuseSelfSupply refuses a number that would be both a demand and the stock or room that meets it.
func (l *siteLayer) refuseSelfSupply(rec record.Record) {
	for _, other := range l.others {
		if l.kind != problem.Node || other.kind == problem.Depot || other.kind == problem.Port {
			continue
		}
		for _, field := range l.counts {
			if l.sharesColumn(other, field) && isNonZero(rec.Get(field).Value) {
				rec.Field(field).Faultf(`the file is both the nodes and the %s, so this number would count for both; `+
					`give each its own column in the layer's "fields", or its own file`, siteLayers[other.kind])
			}
		}
	}
}

func (s listedSite) isIdle() bool {
	return !slices.ContainsFunc(s.Quantity, func(q float64) bool { return q > 0 }) &&
		!slices.ContainsFunc(s.Vehicles, func(n int) bool { return n > 0 })
}

// dropIdleRoles keeps each row in the roles that it plays or, if it plays none, in the first.
func dropIdleRoles(layers []*siteLayer) {
	kept := make([][]listedSite, len(layers))
	for i, l := range layers {
		kept[i] = slices.DeleteFunc(slices.Clone(l.sites), func(s listedSite) bool {
			return s.isIdle() && slices.ContainsFunc(l.others, func(other *siteLayer) bool {
				if other.kind == problem.Depot && offersRestOrFuel(&s.Site.Site) {
					return false // a depot shelters only its own vehicles
				}
				return len(other.sites) == len(l.sites) && (other.kind < l.kind || !other.sites[s.number-1].isIdle())
			})
		})
	}
	for i, l := range layers {
		if len(kept[i]) > 0 {
			l.sites = kept[i]
		}
	}
}

// shareRows gives a matrix's rows for a place to the sites of its further roles, and joins the roles at no cost.
// A matrix that names such a site itself is left to speak for it.
func (r *reader) shareRows(pairs []Pair) []Pair {
	if len(r.furtherRoles) == 0 {
		return pairs
	}
	named := make([]bool, len(r.Sites))
	metres := math.NaN()
	for _, p := range pairs {
		if named[p.From], named[p.To] = true, true; !math.IsNaN(p.Metres) {
			metres = 0
		}
	}
	roles := make([][]int, len(r.Sites))
	for site := range roles {
		roles[site] = append([]int{site}, slices.DeleteFunc(slices.Clone(r.furtherRoles[site]), func(role int) bool { return named[role] })...)
	}
	add := func(p Pair) {
		for _, from := range roles[p.From] {
			for _, to := range roles[p.To] {
				if from != to && (from != p.From || to != p.To) {
					pairs = append(pairs, Pair{from, to, p.Minutes, p.Metres})
				}
			}
		}
	}
	for _, p := range pairs {
		if p.From != p.To {
			add(p)
		}
	}
	for site := range roles {
		if named[site] {
			add(Pair{site, site, 0, metres})
		}
	}
	return pairs
}
