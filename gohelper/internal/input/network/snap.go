package network

import (
	"cmp"
	"context"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

const (
	// muchLarger is how many times longer a piece of network must be to draw a site away from a nearer one.
	muchLarger = 4
	// scrapMetres is the length from which a separate piece is always taken as real, like an island's roads.
	scrapMetres = 1000
	// farMetres is the gap from which a site is not evidently beside a line.
	farMetres = 100
	// firstLookMetres is the radius in which a site first looks for lines. Most need no more.
	firstLookMetres = 32
)

// anchor is where a site joins a line network.
type anchor struct {
	spot
	site, network int
	nearest       spot // differs from spot where a scrap or a one-way dead end was passed over
	hasOtherWay   bool // in format 1: it is on a tunnel or motorway, and need not be
}

// anchorOf searches anchors that are in the order of their sites and networks, as a layout's are.
func anchorOf(anchors []anchor, site, network int) (anchor, bool) {
	i, ok := slices.BinarySearchFunc(anchors, anchor{site: site, network: network}, func(a, b anchor) int {
		return cmp.Or(a.site-b.site, a.network-b.network)
	})
	if !ok {
		return anchor{}, false
	}
	return anchors[i], true
}

func (l *layout) snapSites(ctx context.Context) {
	s := newSnapper(l)
	for site := range l.sites {
		for _, network := range l.networks {
			if ctx.Err() != nil || !mayUse(l.scenario, site, network) {
				continue
			}
			if a, ok := s.snap(site, network); ok {
				l.anchors = append(l.anchors, a)
			}
		}
	}
	s.islands = l.smallIslands()
	for i, a := range l.anchors {
		if s.islands[l.pieceAt(l.connected, a.nearest)] {
			l.anchors[i], _ = s.snap(a.site, a.network)
		}
	}
	l.sitesOn = map[int32]int{}
	for _, a := range l.anchors {
		l.sitesOn[l.pieceAt(l.connected, a.spot)]++
	}
}

// smallIslands finds the pieces that are as short as scraps but do lead somewhere:
// from a port to another site, all of them well away from any larger piece.
func (l *layout) smallIslands() map[int32]bool {
	byPiece := map[int32][]anchor{}
	for _, a := range l.anchors {
		if piece := l.pieceAt(l.connected, a.nearest); l.connected.metres[piece] < scrapMetres {
			byPiece[piece] = append(byPiece[piece], a)
		}
	}
	islands := map[int32]bool{}
	for piece, anchors := range byPiece {
		port := func(a anchor) bool { return l.scenario.Sites[a.site].Kind == problem.Port }
		elsewhere := func(a anchor) bool { return l.sites[a.site] != l.sites[anchors[0].site] }
		besideLarger := func(a anchor) bool {
			return l.pieceAt(l.connected, a.spot) != piece && a.gap < a.nearest.gap+farMetres
		}
		islands[piece] = slices.ContainsFunc(anchors, port) && slices.ContainsFunc(anchors, elsewhere) &&
			!slices.ContainsFunc(anchors, besideLarger)
	}
	return islands
}

// snapper chooses the spots at which sites join a layout. It sees no hazards, so no closure moves a site far.
type snapper struct {
	*layout
	largestRoundTrip []float64 // by connected piece
	islands          map[int32]bool
}

func newSnapper(l *layout) *snapper {
	s := &snapper{layout: l, largestRoundTrip: make([]float64, len(l.connected.metres))}
	for v, piece := range l.connected.of {
		s.largestRoundTrip[piece] = max(s.largestRoundTrip[piece], l.roundTrip.metres[l.roundTrip.of[v]])
	}
	return s
}

// avoids reports whether a spot is on a tunnel or motorway that sites keep off.
func (l *layout) avoids(c spot) bool { return l.scenario.Format >= 2 && l.lineOf(c.segment).AvoidSnap }

// snap takes a tunnel or motorway only if no other line is in reach, or the others lead nowhere and it does.
func (s *snapper) snap(site, network int) (anchor, bool) {
	a, ok := s.look(site, network, false)
	if !ok || !s.lineOf(a.segment).AvoidSnap {
		return a, ok
	}
	other, found := s.look(site, network, true)
	if a.hasOtherWay = found && (s.isSound(other.spot) || !s.isSound(a.spot)); a.hasOtherWay && s.avoids(a.spot) {
		return other, true
	}
	return a, true
}

// look looks ever farther, until it has a spot that nothing could draw the site away from.
func (s *snapper) look(site, network int, avoiding bool) (anchor, bool) {
	reach := max(s.scenario.Networks[network].Snap, roundingMetres)
	for radius := min(firstLookMetres, reach); ; radius = min(2*radius, reach) {
		spots := slices.DeleteFunc(s.spotsNear(s.sites[site], radius, network), func(c spot) bool {
			return avoiding && s.lineOf(c.segment).AvoidSnap
		})
		if len(spots) > 0 {
			nearest := slices.MinFunc(spots, nearer)
			if best := s.choose(spots); radius == reach || s.isSound(best) {
				return anchor{spot: best, site: site, network: network, nearest: nearest}, true
			}
		}
		if radius == reach {
			return anchor{}, false
		}
	}
}

// choose returns the nearest spot that is on no scrap and no one-way dead end, as measured against the others.
func (s *snapper) choose(spots []spot) spot {
	largest := s.largestAt(s.connected, spots)
	spots = slices.DeleteFunc(spots, func(c spot) bool {
		return s.mayBeScrap(c) && muchLarger*s.sizeAt(s.connected, c) < largest
	})
	piece := s.pieceAt(s.connected, slices.MinFunc(spots, nearer))
	spots = slices.DeleteFunc(spots, func(c spot) bool { return s.pieceAt(s.connected, c) != piece })
	return s.nearestOnLarge(s.roundTrip, spots)
}

func (s *snapper) mayBeScrap(c spot) bool {
	return s.sizeAt(s.connected, c) < scrapMetres && !s.islands[s.pieceAt(s.connected, c)]
}

func (s *snapper) isSound(c spot) bool {
	return !s.mayBeScrap(c) && muchLarger*s.sizeAt(s.roundTrip, c) >= s.largestRoundTrip[s.pieceAt(s.connected, c)]
}

// nearestOnLarge returns the nearest spot whose piece is not much smaller than that of another.
func (m *mesh) nearestOnLarge(p pieces, spots []spot) spot {
	largest := m.largestAt(p, spots)
	return slices.MinFunc(slices.DeleteFunc(spots, func(c spot) bool { return muchLarger*m.sizeAt(p, c) < largest }), nearer)
}

func (m *mesh) largestAt(p pieces, spots []spot) float64 {
	largest := 0.0
	for _, c := range spots {
		largest = max(largest, m.sizeAt(p, c))
	}
	return largest
}
