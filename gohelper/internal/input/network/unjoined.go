package network

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
)

const (
	// missMetres is the widest gap at a loose end that looks like a slip in drawing.
	missMetres = 1
	// sampledLines is about how many lines of a large layer are examined.
	sampledLines = 2000
	// unnodedShare is the share of lines with an unjoined place from which a layer looks un-noded.
	// Sound layers have some too: bridges and tunnels, if no level field marks them.
	unnodedShare = 0.15
	// fewLines is the size below which a layer may be one of routes, such as ferries', which cross by nature.
	// Such a layer gets a warning only if joining its lines would shorten a trip.
	fewLines = 50
	// shownPlaces is how many places a layer's warning shows.
	shownPlaces = 10
)

// unjoined is a place where two lines cross or nearly meet, but vehicles cannot turn.
type unjoined struct {
	segment, other int
	point          orb.Point
	gap            float64 // 0 for a crossing
	partsSites     bool    // joining the two would connect sites that are now apart
}

// unjoinedWarnings warns of a layer in which many lines meet without a junction, or where that keeps sites apart.
func (t *Travel) unjoinedWarnings(ctx context.Context, network int) finding.List {
	l := t.layoutWith(network)
	places, share := l.findUnjoined(ctx, network)
	places = slices.DeleteFunc(places, func(u unjoined) bool { return share < unnodedShare && !u.partsSites })
	n := l.scenario.Networks[network]
	if len(places) == 0 || len(n.Lines) < fewLines && !t.joiningHelps(ctx, network) {
		return nil
	}
	symptom := fmt.Sprintf("about %.0f%% of its lines cross or nearly meet another without a shared vertex", 100*share)
	if share < unnodedShare {
		symptom = "lines that cross or nearly meet without a shared vertex keep some sites apart"
	}
	list := finding.List{{
		Severity: finding.Warning, File: n.File, Location: location(places[0].point),
		Message: fmt.Sprintf("network %q looks un-noded: %s, and vehicles cannot turn there. %s", n.ID, symptom, t.remedy(ctx, network, places)),
	}}
	for _, u := range places[:min(len(places), shownPlaces)] {
		at, other := location(u.point), l.lineOf(u.other).Feature
		what := fmt.Sprintf("meets feature %d without a shared vertex", other)
		if u.gap >= roundingMetres {
			what = fmt.Sprintf("ends %s from feature %d without joining it", formatMetres(u.gap), other)
		}
		list = append(list, finding.Finding{
			Severity: finding.Warning, File: n.File, Feature: fmt.Sprint("feature ", l.lineOf(u.segment).Feature), Location: at,
			Message: fmt.Sprintf("%s, at longitude %.6f, latitude %.6f.", what, at[0], at[1]),
		})
	}
	return list
}

// findUnjoined examines an even sample of the lines, and all the lines of the lesser pieces that have sites.
// It returns the places, those that part sites first, and the share of the sample that has any.
func (l *layout) findUnjoined(ctx context.Context, network int) (places []unjoined, share float64) {
	stride := int32(len(l.scenario.Networks[network].Lines)/sampledLines + 1)
	largest := int32(none)
	for piece := range l.sitesOn {
		if largest == none || cmp.Or(cmp.Compare(l.connected.metres[piece], l.connected.metres[largest]), int(largest-piece)) > 0 {
			largest = piece
		}
	}
	sample, faulty, seen := map[int32]bool{}, map[int32]bool{}, map[[2]int32]bool{}
	for i, s := range l.segments {
		piece, sampled := l.connected.of[s.from], s.line%stride == 0
		if !sampled && (piece == largest || l.sitesOn[piece] == 0) || s.gate || l.lineOf(i).network != network || ctx.Err() != nil {
			continue
		}
		found := slices.DeleteFunc(l.unjoinedAt(i), l.areUnlike)
		if sampled {
			sample[s.line] = true
			if len(found) > 0 {
				faulty[s.line] = true
			}
		}
		for _, u := range found {
			other := l.segments[u.other].line
			if pair := [2]int32{min(s.line, other), max(s.line, other)}; !seen[pair] {
				seen[pair], places = true, append(places, u)
			}
		}
	}
	harmless := slices.DeleteFunc(slices.Clone(places), func(u unjoined) bool { return u.partsSites })
	places = append(slices.DeleteFunc(places, func(u unjoined) bool { return !u.partsSites }), harmless...)
	return places, float64(len(faulty)) / float64(max(len(sample), 1))
}

// unjoinedAt returns the crossings of a segment, and the near misses of its loose ends.
func (l *layout) unjoinedAt(segment int) []unjoined {
	var found []unjoined
	s := l.segments[segment]
	add := func(other int, point orb.Point, gap float64) {
		own, theirs := l.connected.of[s.from], l.connected.of[l.segments[other].from]
		found = append(found, unjoined{segment, other, point, gap, own != theirs && l.sitesOn[own] > 0 && l.sitesOn[theirs] > 0})
	}
	for _, c := range l.crossingsOf(segment) {
		add(c.segment, c.point, 0)
	}
	for _, end := range [2]int32{s.from, s.to} {
		if len(l.segmentsAt(end)) == 1 {
			for _, miss := range l.nearMisses(end, missMetres) {
				add(miss.segment, l.points[end], miss.gap)
			}
		}
	}
	return found
}
