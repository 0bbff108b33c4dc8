package network

import (
	"context"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
)

// joiningHelps tries the remedy, and reports whether any travel time falls by more than a hundredth.
func (t *Travel) joiningHelps(ctx context.Context, network int) bool {
	mended := *t.scenario
	mended.Networks = slices.Clone(mended.Networks)
	n := &mended.Networks[network]
	n.JoinCrossings, n.Tolerance = true, max(n.Tolerance, missMetres)
	b := newBuilder(&mended, t.threads)
	b.hazards, b.hops = t.hazards, t.hops
	if _, err := b.prepareMeshes(ctx); err != nil {
		return false
	}
	for i, kind := range mended.VehicleTypes {
		if !slices.Contains(kind.Networks, network) || slices.Contains(t.routers[:i], t.routers[i]) {
			continue
		}
		r, err := b.routerFor(ctx, kind)
		if err != nil {
			return false
		}
		for from := range mended.Sites {
			for to, minutes := range r.times.Row(from) {
				if minutes < 0.99*t.routers[i].times.At(from, to) {
					return true
				}
			}
		}
	}
	return false
}

// remedy never advises joining lines where that would also join a road to a river, a railway or the like.
func (t *Travel) remedy(ctx context.Context, network int, places []unjoined) string {
	l := t.layoutWith(network)
	if kinds, mixed := l.unlikeLinesMeeting(ctx, network); mixed {
		return fmt.Sprintf(`The layer mixes kinds of line (%s and %s), and joining them would lead vehicles from one onto the other. `+
			`First keep one kind: filter the layer, or give the network a "profile" in format 3.`, kinds[0], kinds[1])
	}
	join, tolerance := `"join": "crossings"`, fmt.Sprintf(`"tolerance": %d`, missMetres)
	if !slices.ContainsFunc(t.scenario.Networks[network].Lines, func(l scenario.Line) bool { return l.Level != 0 }) {
		join += ` (with a "level_field" for bridges and tunnels)`
	}
	switch {
	case !slices.ContainsFunc(places, func(u unjoined) bool { return u.gap >= roundingMetres }):
		return "Set " + join + "."
	case !slices.ContainsFunc(places, func(u unjoined) bool { return u.gap < roundingMetres }):
		return "Set " + tolerance + "."
	}
	return "Set " + join + " and " + tolerance + "."
}

// unlikeLinesMeeting returns two kinds of line that joining would connect, if there are any.
func (l *layout) unlikeLinesMeeting(ctx context.Context, network int) (kinds [2]string, found bool) {
	n := &l.scenario.Networks[network]
	if !mixesKinds(n) {
		return kinds, false
	}
	for i := 0; i < len(l.segments) && ctx.Err() == nil; i++ {
		if l.segments[i].gate || l.lineOf(i).network != network {
			continue
		}
		for _, u := range l.unjoinedAt(i) {
			if l.areUnlike(u) {
				return [2]string{kindOf(n, l.lineOf(i).Line), kindOf(n, l.lineOf(u.other).Line)}, true
			}
		}
	}
	return kinds, false
}

// areUnlike reports whether two lines are of different kinds, which cross by nature.
func (l *layout) areUnlike(u unjoined) bool {
	a, b := l.lineOf(u.segment), l.lineOf(u.other)
	return kindOf(&l.scenario.Networks[a.network], a.Line) != kindOf(&l.scenario.Networks[b.network], b.Line)
}

func mixesKinds(n *scenario.Network) bool {
	return slices.ContainsFunc(n.Lines, func(l scenario.Line) bool { return kindOf(n, &l) != kindOf(n, &n.Lines[0]) })
}

// kindOf says what a line is. To those on foot, a path is a road like any other.
func kindOf(n *scenario.Network, l *scenario.Line) string {
	if l.NotRoad == "" || l.NotRoad == "path" && n.Profile == "foot" {
		return "road"
	}
	return l.NotRoad
}
