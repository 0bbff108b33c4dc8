package network

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/finding"
)

// movedFar reports whether passing over a scrap or a dead end took the site noticeably farther.
func (a anchor) movedFar() bool { return a.gap > a.nearest.gap+besideMetres }

// anchorWarnings names the sites that passed over their nearest line, and those that are alone on their piece.
func (l *layout) anchorWarnings(network int) finding.List {
	var list finding.List
	id := l.scenario.Networks[network].ID
	for _, a := range l.anchors {
		if a.network != network {
			continue
		}
		piece := l.pieceAt(l.connected, a.spot)
		if a.movedFar() {
			passed := "a one-way dead end"
			if l.pieceAt(l.connected, a.nearest) != piece {
				passed = "a separate piece only " + formatMetres(l.sizeAt(l.connected, a.nearest)) + " long"
			}
			list = append(list, siteWarning(l.scenario, a.site, fmt.Sprintf(
				`joins network %q %s away, because the nearest line (feature %d) is %s. `+
					`If vehicles cannot cross that gap, mend the lines or lower "snap".`,
				id, formatMetres(a.gap), l.lineOf(a.nearest.segment).Feature, passed)))
		}
		if l.sitesOn[piece] == 1 && len(l.sitesOn) > 1 {
			list = append(list, siteWarning(l.scenario, a.site, fmt.Sprintf(
				`is on a separate piece of network %q, %s long, that leads to no other site. `+
					`Unless that is an island, join its lines to the rest, or set "join" or "tolerance".`,
				id, formatMetres(l.connected.metres[piece]))))
		}
	}
	return list
}

// gapWarnings names the sites that are farthest from their lines, and counts the rest, which would bury other warnings.
func (l *layout) gapWarnings(network int) finding.List {
	var far []anchor
	for _, a := range l.anchors {
		if a.network == network && a.gap > farMetres && !a.movedFar() {
			far = append(far, a)
		}
	}
	slices.SortStableFunc(far, func(a, b anchor) int { return cmp.Compare(b.gap, a.gap) })
	var list finding.List
	n := l.scenario.Networks[network]
	for i, a := range far {
		if i == shownPlaces && len(far) > shownPlaces+1 {
			return append(list, finding.Finding{Severity: finding.Warning, File: n.File, Message: fmt.Sprintf(
				`%d more sites are between %d m and %s from the nearest line of network %q. To have each one listed, lower "snap" to %[2]d.`,
				len(far)-i, farMetres, formatMetres(a.gap), n.ID)})
		}
		list = append(list, siteWarning(l.scenario, a.site, fmt.Sprintf(
			`is %s from the nearest line of network %q, and vehicles are taken to cross that gap straight. `+
				`If they cannot, move the site or lower "snap".`,
			formatMetres(a.gap), n.ID)))
	}
	return list
}
