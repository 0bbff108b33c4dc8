package network

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
)

// movedFar reports whether passing over a scrap or a dead end took the site noticeably farther.
func (a anchor) movedFar() bool { return a.gap > a.nearest.gap+besideMetres }

// anchorWarnings names the sites that passed over their nearest line, and those that are alone on their piece.
func (l *layout) anchorWarnings(network int) finding.List {
	var list finding.List
	id, orSet := l.scenario.Networks[network].ID, `, or set "join" or "tolerance"`
	if mixesKinds(&l.scenario.Networks[network]) {
		orSet = ""
	}
	for _, a := range l.anchors {
		if a.network != network {
			continue
		}
		piece := l.pieceAt(l.connected, a.spot)
		if a.movedFar() {
			passed := "a one-way dead end"
			if l.pieceAt(l.connected, a.nearest) != piece {
				passed = "a separate piece only " + formatMetres(l.sizeAt(l.connected, a.nearest)) + " long" + l.behindBarrier(l.pieceAt(l.connected, a.nearest))
			}
			list = append(list, siteWarning(l.scenario, a.site, fmt.Sprintf(
				`joins network %q %s away, because the nearest line (feature %d) is %s. `+
					`If vehicles cannot cross that gap, mend the lines or lower "snap".`,
				id, formatMetres(a.gap), l.lineOf(a.nearest.segment).Feature, passed)))
		}
		if l.lineOf(a.segment).AvoidSnap {
			list = append(list, l.avoidedLineWarning(a)...)
		}
		if l.sitesOn[piece] == 1 && len(l.sitesOn) > 1 {
			list = append(list, siteWarning(l.scenario, a.site, fmt.Sprintf(
				`is on a separate piece of network %q, %s long%s, that leads to no other site. `+
					`Unless that is an island, join its lines to the rest%s.`,
				id, formatMetres(l.connected.metres[piece]), l.behindBarrier(piece), orSet)))
		}
	}
	return list
}

// behindBarrier names a barrier that makes a piece separate, if there is one.
func (l *layout) behindBarrier(piece int32) string {
	barrier, found := l.barrierOf(piece)
	if !found {
		return ""
	}
	return fmt.Sprintf(", behind the barrier at %s (%s)", describe(l.scenario, barrier), barrier.Limits.BarredBy)
}

// avoidedLineWarning is for a site that joins a tunnel or a motorway.
func (l *layout) avoidedLineWarning(a anchor) finding.List {
	remedy := `as no other line within "snap" leads anywhere. If vehicles cannot stop there, draw the missing line or raise "snap".`
	if l.scenario.Format < 2 {
		if !a.hasOtherWay {
			return nil
		}
		remedy = `where vehicles can hardly stop. With "format": 3 it would join another line.`
	}
	return finding.List{siteWarning(l.scenario, a.site,
		fmt.Sprintf("joins a tunnel or motorway, %s, %s", describe(l.scenario, l.lineOf(a.segment)), remedy))}
}

// gap is how far a site is from where it joins a network.
type gap struct {
	site   int
	metres float64
}

func (l *layout) gapWarnings(network int) finding.List {
	var gaps []gap
	for _, a := range l.anchors {
		if a.network == network && !a.movedFar() {
			gaps = append(gaps, gap{a.site, a.gap})
		}
	}
	return gapWarnings(l.scenario, &l.scenario.Networks[network], "the nearest line", gaps)
}

func (h *hopNetwork) shoreWarnings(s *scenario.Scenario) finding.List {
	gaps := make([]gap, len(h.members))
	for member, site := range h.members {
		gaps[member] = gap{site, h.ways.Gap(member)}
	}
	return gapWarnings(s, h.network, "the shore", gaps)
}

// gapWarnings names the sites that are farthest from a network, and counts the rest, which would bury other warnings.
func gapWarnings(s *scenario.Scenario, n *scenario.Network, from string, gaps []gap) finding.List {
	far := slices.DeleteFunc(gaps, func(g gap) bool { return g.metres <= farMetres })
	slices.SortStableFunc(far, func(a, b gap) int { return cmp.Compare(b.metres, a.metres) })
	var list finding.List
	for i, g := range far {
		if i == shownPlaces && len(far) > shownPlaces+1 {
			return append(list, finding.Finding{Severity: finding.Warning, File: n.File, Message: fmt.Sprintf(
				`%d more sites are between %d m and %s from %s of network %q. To have each one listed, lower "snap" to %[2]d.`,
				len(far)-i, farMetres, formatMetres(g.metres), from, n.ID)})
		}
		list = append(list, siteWarning(s, g.site, fmt.Sprintf(
			`is %s from %s of network %q, and vehicles are taken to cross that gap straight. `+
				`If they cannot, move the site or lower "snap".`,
			formatMetres(g.metres), from, n.ID)))
	}
	return list
}
