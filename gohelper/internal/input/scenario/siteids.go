package scenario

import (
	"cmp"
	"fmt"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// listedSite is a site that has been read, and gets its id once all layers are.
type listedSite struct {
	Site
	place  logbook.Place
	label  string // where it is in its file
	number int    // among the sites of its layer, from 1
	// code is GeoJSON's id, a GeoPackage's row number or a tagged column: an id, if the layer has no better.
	code               string
	ownCode            bool // the feature has no field id at all, so the code is its id even beside others that have
	located, unordered bool
	// These fields are read once the layer, or all layers, are known.
	opens, due, closes, callers text.Field
	print                       rowPrint
	repeated                    bool // it has been named as the repeat of an earlier row
}

// spot is what the roles of one place have in common.
type spot struct {
	id    string
	point orb.Point
}

// namer gives out the ids of sites.
type namer struct {
	*reader
	taken   map[string]bool // folded: all that the user wrote, and those made so far
	first   map[spot]int    // the site that has the id itself
	roles   map[spot]kindSet
	repeats map[string]int
}

type kindSet [len(siteLayers)]bool

// admitSites gives each site an id of its own, and adds it to the scenario.
func (r *reader) admitSites(layers []*siteLayer) {
	n := namer{r, map[string]bool{}, map[spot]int{}, map[spot]kindSet{}, map[string]int{}}
	r.furtherRoles = map[int][]int{}
	for _, l := range layers {
		for _, s := range l.sites {
			n.taken[text.Fold(s.ID)] = true
		}
	}
	for _, l := range layers {
		useCodes := !l.hasIDs && n.codesAreFree(l)
		unordered := unorderedColumn{place: l.request.Field(l.locator.cell)}
		for _, s := range l.sites {
			if useCodes || l.hasIDs && s.ID == "" && s.ownCode {
				s.ID = s.code
			}
			if !n.admit(s, l) || !s.located {
				continue
			}
			if r.located = append(r.located, len(r.Sites)-1); s.unordered {
				unordered.sites = append(unordered.sites, len(r.Sites)-1)
			}
		}
		if len(unordered.sites) > 0 {
			r.unordered = append(r.unordered, unordered)
		}
	}
}

// codesAreFree reports whether every site of a layer has a code that is no other place's id.
// Row numbers are not, where two layers both count from 1.
func (n *namer) codesAreFree(l *siteLayer) bool {
	seen := map[string]bool{}
	for _, s := range l.sites {
		code := text.Fold(s.code)
		if _, samePlace := n.first[spot{code, s.Point}]; code == "" || seen[code] || n.taken[code] && !samePlace {
			return false
		}
		seen[code] = true
	}
	return true
}

func (n *namer) admit(s listedSite, l *siteLayer) bool {
	made := s.ID == "" && !l.hasIDs
	if made {
		s.ID = cmp.Or(text.Value{Text: s.Name}.ID(), fmt.Sprint(s.Kind, " ", s.number))
	}
	at := spot{text.Fold(s.ID), s.Point}
	roles := n.roles[at]
	first, known := n.first[at]
	further := known && !roles[s.Kind] && (s.located || s.Unplaced) && (!n.Schematic || len(l.others) > 0)
	switch {
	case further:
		s.Name = cmp.Or(s.Name, n.Sites[first].Name)
		s.ID = n.free(fmt.Sprintf("%s (%s)", n.Sites[first].ID, s.Kind))
	case made:
		if _, taken := l.names[at.id]; taken && !s.repeated {
			s.place.Warnf("another row has this name (%s), and both are planned for; if they are one site, delete one", l.names[at.id])
		}
		l.names[at.id], s.ID = s.label, n.free(s.ID)
	}
	rec := record.New(s.place, []text.Field{{Name: "id", Value: text.Value{Text: s.ID}}})
	if _, ok := n.siteIDs.Add(rec, "id", s.File+", "+s.label); !ok {
		return false
	}
	if !s.callers.Empty() {
		n.callers = append(n.callers, writtenCallers{len(n.Sites), s.place.Field(s.callers.Name), s.callers.Value})
	}
	if further && s.Berths != nil && n.Sites[first].Berths != nil {
		s.place.Field(berthsField).Warnf("the place is both a %s and a %s, and each has these berths of its own; "+
			"if they share them, give each a part", n.Sites[first].Kind, s.Kind)
	}
	if further {
		n.furtherRoles[first] = append(n.furtherRoles[first], len(n.Sites))
	} else if !known {
		n.first[at] = len(n.Sites)
	}
	roles[s.Kind] = true
	n.roles[at], n.taken[text.Fold(s.ID)], n.Sites = roles, true, append(n.Sites, s.Site)
	return true
}

// free returns an id that no site has: the given one, or that with a number.
func (n *namer) free(id string) string {
	numbered := id
	for n.taken[text.Fold(numbered)] {
		n.repeats[id]++
		numbered = fmt.Sprintf("%s (%d)", id, n.repeats[id]+1)
	}
	return numbered
}
