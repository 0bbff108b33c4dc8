package network

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

// farthestLookMetres is how far a warning looks for the line that a site has missed.
const farthestLookMetres = 200_000

// warnings lists what is doubtful about the networks, and about how the sites lie on them.
func (t *Travel) warnings(ctx context.Context) finding.List {
	var list finding.List
	for network := range t.scenario.Networks {
		if l := t.layoutWith(network); l != nil {
			list = slices.Concat(list, t.unjoinedWarnings(ctx, network), l.anchorWarnings(network), l.gapWarnings(network))
		} else if h := t.hops[network]; h != nil && h.ways != nil {
			list = append(list, h.shoreWarnings(t.scenario)...)
		}
	}
	for i := range t.scenario.Sites {
		if ctx.Err() != nil {
			break
		}
		for _, message := range t.doubtsAbout(i) {
			list = append(list, siteWarning(t.scenario, i, message))
		}
	}
	return list
}

func (t *Travel) doubtsAbout(site int) []string {
	if t.Unplaced(site) {
		return nil // the reader has warned of it
	}
	var doubts, misses []string
	onLines, off := false, t.OffNetwork(site)
	for network := range t.scenario.Networks {
		onLines = onLines || t.layoutWith(network) != nil && t.isOn(site, network)
	}
	// A site that lists no networks is not expected to be near every one of them.
	if !onLines || len(t.scenario.Sites[site].Networks) > 0 {
		misses = t.missedNetworks(site)
	}
	remedy := `. Move it, draw the missing line, or raise "snap".`
	if len(misses) == 0 {
		remedy = `. Move it to the shore, or raise "snap".`
	}
	if off || len(t.scenario.Sites[site].Networks) > 0 {
		misses = append(misses, t.missedShores(site)...)
	}
	switch {
	case off && len(misses) == 0:
		doubts = append(doubts, `is on no network that a vehicle type uses. Name one in its "networks" field, or add it to a matrix.`)
	case off:
		doubts = append(doubts, "is on no network: "+strings.Join(misses, "; ")+remedy)
	case len(misses) > 0:
		doubts = append(doubts, "is off a network: "+strings.Join(misses, "; ")+remedy)
	}
	return append(doubts, t.strandedFleets(site)...)
}

// missedNetworks says how far a site is from each line network that it may use but is not on.
func (t *Travel) missedNetworks(site int) []string {
	var misses []string
	for i, network := range t.scenario.Networks {
		l := t.layoutWith(i)
		if l == nil || !mayUse(t.scenario, site, i) || t.isOn(site, i) {
			continue
		}
		distance := "more than " + formatMetres(max(farthestLookMetres, network.Snap))
		for radius := max(2*network.Snap, firstLookMetres); radius < 2*farthestLookMetres; radius *= 2 {
			if spots := l.spotsNear(l.sites[site], radius, i); len(spots) > 0 {
				distance = formatMetres(slices.MinFunc(spots, nearer).gap)
				break
			}
		}
		misses = append(misses, fmt.Sprintf("the nearest line of %q is %s away, beyond its snap distance of %s%s",
			network.ID, distance, formatMetres(network.Snap), leftOutNear(&network, t.scenario.Sites[site].Point)))
	}
	return misses
}

// leftOutNear tells of the nearest line within the snap distance that a network leaves out, which the user sees on the map.
func leftOutNear(n *scenario.Network, p orb.Point) (note string) {
	plane, nearest := geometry.PlaneAt(p), n.Snap
	for _, o := range n.LeftOut {
		for i := 1; i < len(o.Points); i++ {
			if _, gap := plane.Nearest(o.Points[i-1], o.Points[i]); gap <= nearest {
				why := strings.TrimSuffix(o.Reason+": "+o.Value, ": ")
				nearest, note = gap, fmt.Sprintf(", and a line %s away is left out (%s)", formatMetres(gap), why)
			}
		}
	}
	return note
}

// missedShores names the direct networks that a site may use, but is too far inland for.
func (t *Travel) missedShores(site int) []string {
	var misses []string
	for _, h := range t.hops {
		if h != nil && h.holds[site] && !h.isOn(site) {
			misses = append(misses, fmt.Sprintf("it lies inside the obstacles of %q, with no shore within its snap distance of %s",
				h.network.ID, formatMetres(h.network.Snap)))
		}
	}
	return misses
}

// strandedFleets names the vehicles of a depot that can go nowhere.
func (t *Travel) strandedFleets(depot int) []string {
	var doubts []string
	for kind, count := range t.scenario.Sites[depot].Vehicles {
		stranded := count > 0 && !t.OffNetwork(depot) && len(t.scenario.Sites) > 1
		for to := 0; stranded && to < len(t.scenario.Sites); to++ {
			stranded = to == depot || !t.routers[kind].times.Has(depot, to)
		}
		if !stranded {
			continue
		}
		cause := "Check that the depot is on one of their networks."
		if hazards := t.hazardsAround(depot, t.routers[kind]); len(hazards) > 0 {
			cause = "The depot is cut off by hazard " + strings.Join(hazards, ", ") + "."
		} else if limits := t.weightLimitsAround(depot, t.routers[kind]); len(limits) > 0 {
			cause = "They cannot pass the ways out: " + strings.Join(limits, ", ") + "."
		}
		doubts = append(doubts, fmt.Sprintf("its vehicles of type %q can reach no other site, and stay unused. %s", t.scenario.VehicleTypes[kind].ID, cause))
	}
	return doubts
}

func siteWarning(s *scenario.Scenario, site int, message string) finding.Finding {
	warning := finding.Finding{Severity: finding.Warning, File: s.Sites[site].File, Feature: s.Sites[site].ID, Message: message}
	if !s.Schematic {
		warning.Location = location(s.Sites[site].Point)
	}
	return warning
}

func location(p orb.Point) *[2]float64 {
	at := [2]float64(geometry.Unwrap(p, 0))
	return &at
}

func formatMetres(metres float64) string {
	switch {
	case metres < 1:
		return fmt.Sprintf("%.0f cm", 100*metres)
	case metres < 10_000:
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.0f km", metres/1000)
}
