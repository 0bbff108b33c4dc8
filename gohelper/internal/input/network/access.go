package network

import (
	"slices"
	"sync"
)

// conditions says what closes the lines of a layout. Its zero value closes none.
type conditions struct {
	hazards bool
	gauge   gauge
}

// access is a layout under some conditions: which segments are open, and where the sites join those.
type access struct {
	*layout
	conditions
	barred        []ways // by line: the directions that the gauge rules out; nil if there are none
	openAnchors   []anchor
	openRoundTrip pieces

	barriersLock sync.Mutex
	barriersOf   map[int32][]int32 // by piece of openRoundTrip
}

// under returns the access under some conditions, which it works out once.
func (l *layout) under(c conditions) *access {
	l.accessLock.Lock()
	defer l.accessLock.Unlock()
	if l.accesses[c] == nil {
		l.accesses[c] = newAccess(l, c)
	}
	return l.accesses[c]
}

func newAccess(l *layout, c conditions) *access {
	x := &access{layout: l, conditions: c, openAnchors: l.anchors, openRoundTrip: l.roundTrip, barriersOf: map[int32][]int32{}}
	x.barred = c.gauge.barredOn(l.lines)
	// The layout knows of barriers already.
	if c.gauge.limits == (limits{}) && (!c.hazards || !l.hazardsClose) {
		return x
	}
	x.openAnchors = nil
	x.openRoundTrip = l.roundTripPieces(x.open, l.roundTrip.inLargest(l.isCrossroads(x.open)))
	for _, a := range l.anchors {
		if spots := x.openSpots(a); len(spots) > 0 {
			a.spot = l.nearestOnLarge(x.openRoundTrip, spots)
			x.openAnchors = append(x.openAnchors, a)
		}
	}
	return x
}

// speedFactor returns the share of the speed that is left on a segment: 0 if it is closed.
func (x *access) speedFactor(segment int) float64 {
	if x.isBarred(segment) {
		return 0
	}
	return x.hazardFactor(segment)
}

// hazardFactor is speedFactor for hazards alone.
func (x *access) hazardFactor(segment int) float64 {
	if !x.hazards {
		return 1
	}
	return x.hazardMap.speedFactor(x.hazardOn[segment])
}

// isBarred reports whether the gauge leaves no direction in which a segment may be travelled.
func (x *access) isBarred(segment int) bool {
	s := x.segments[segment]
	return x.barred != nil && !x.fits(s, s.from) && !x.fits(s, s.to)
}

// fits reports whether one-way streets and the gauge let a vehicle onto a segment from one of its ends.
func (x *access) fits(s segment, from int32) bool {
	return s.leaves(from) && (x.barred == nil || !x.barred[s.line].has(from != s.from))
}

// open is the passage that obeys one-way streets, limits and closures.
func (x *access) open(segment, from int32) bool {
	return x.fits(x.segments[segment], from) && x.hazardFactor(int(segment)) > 0
}

// openSpots returns where a site can join the lines that are open: at its own spot,
// or on a line that is hardly farther, over dry ground. It never crosses a hazard to get out.
func (x *access) openSpots(own anchor) []spot {
	reach := min(own.gap+besideMetres, max(x.scenario.Networks[own.network].Snap, roundingMetres))
	spots := x.spotsNear(x.sites[own.site], reach, own.network)
	ownIsOpen := x.speedFactor(own.segment) > 0 && (!x.hazards || x.blocker(own) == none)
	// Nothing shows where the river under a fallen or weak bridge runs, so a site near one keeps to its own bank.
	if ownIsOpen && slices.ContainsFunc(spots, x.closedByNoArea) {
		return []spot{own.spot}
	}
	piece := x.pieceAt(x.connected, own.spot)
	spots = slices.DeleteFunc(spots, func(c spot) bool {
		return x.pieceAt(x.connected, c) != piece || x.speedFactor(c.segment) == 0 || x.avoids(c) && !x.avoids(own.spot) ||
			x.hazards && x.closerOfGap(own.site, c) != none
	})
	if ownIsOpen {
		spots = append(spots, own.spot)
	}
	return spots
}

func (x *access) closedByNoArea(c spot) bool {
	return x.isBarred(c.segment) || x.speedFactor(c.segment) == 0 && len(x.hazardMap.hazards[x.hazardOn[c.segment]].Area) == 0
}
