package network

import (
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/support/cache"
)

// fewestCachedLines is the size from which a network takes longer to build than to load.
const fewestCachedLines = 5000

// meshKey stands for all that a network's mesh is made from. Speeds, limits and closures are no part of that.
func meshKey(n *scenario.Network, meridian float64) cache.Key {
	if !cache.On() || len(n.Lines) < fewestCachedLines {
		return cache.Key{}
	}
	d := cache.NewDigest("mesh", int(meridian), n.JoinCrossings, n.Tolerance, len(n.Lines), len(n.Gates))
	shapes := make([]int32, 0, 3*len(n.Lines)+len(n.Gates))
	for i := range n.Lines {
		l := &n.Lines[i]
		cache.Add(d, l.Points)
		shapes = append(shapes, int32(len(l.Points)), int32(l.Level), int32(l.Direction))
	}
	cache.Add(d, shapes)
	for _, gate := range n.Gates {
		cache.Add(d, gate.Points)
		cache.Add(d, []bool{gate.Limits.Barrier})
	}
	return d.Key()
}

// mergedKey stands for the meshes of several networks, of which some may be too small to have a key of their own.
func mergedKey(meshes []*mesh) cache.Key {
	d := cache.NewDigest("merged")
	large := false
	for _, m := range meshes {
		large = large || m.key != cache.Key{}
	}
	if !large {
		return cache.Key{}
	}
	for _, m := range meshes {
		cache.Add(d, m.key[:])
		if m.key != (cache.Key{}) {
			continue
		}
		cache.Add(d, []int{len(m.points), len(m.segments), len(m.lines)})
		cache.Add(d, m.points)
		for _, s := range m.segments {
			cache.Add(d, []int32{s.from, s.to, s.line, int32(s.direction)})
			cache.Add(d, []bool{s.gate, s.barrier})
		}
	}
	return d.Key()
}

func (m *mesh) parts() []cache.Part {
	return append(m.index.Parts(), cache.Flat(&m.points), cache.Flat(&m.segments), cache.Flat(&m.first), cache.Flat(&m.incident))
}

// load fills in a mesh that has its key and lines, and reports whether the cache had it.
func (m *mesh) load() bool {
	m.index = geometry.NewIndex(0, m.boundOf)
	if cache.Load(m.key, m.parts()...) {
		return true
	}
	m.points, m.segments = nil, nil
	return false
}

func (m *mesh) store() { cache.Store(m.key, m.parts()...) }

func (l *layout) parts() []cache.Part {
	return []cache.Part{
		cache.Flat(&l.metres), cache.Flat(&l.connected.of), cache.Flat(&l.connected.metres),
		cache.Flat(&l.roundTrip.of), cache.Flat(&l.roundTrip.metres),
	}
}

// tilesKey stands for all that tiles are made from, but for their terminals, which each tile lists.
func tilesKey(m *mesh, paces [][2]float64, turns *turning) cache.Key {
	if m.key == (cache.Key{}) {
		return m.key
	}
	d := cache.NewDigest("tiles", len(paces))
	cache.Add(d, m.key[:])
	cache.Add(d, paces)
	cache.Add(d, turns.moves)
	return d.Key()
}

func partsOfTiles(tiles []tile) []cache.Part {
	var parts []cache.Part
	for i := range tiles {
		t := &tiles[i]
		parts = append(parts, cache.Flat(&t.terminals), cache.Flat(&t.vertices), cache.Flat(&t.first),
			cache.Flat(&t.arcs), cache.Flat(&t.shortcuts), cache.Flat(&t.stretches))
	}
	return parts
}

// graphKey stands for a graph's tiles as they have come out, hazards and all, and for where the sites join them.
func (x *access) graphKey(g *graph, speed float64) cache.Key {
	if x.key == (cache.Key{}) {
		return x.key
	}
	d := cache.NewDigest("graph", speed, len(x.sites), len(x.openAnchors))
	cache.Add(d, x.key[:])
	cache.Add(d, x.sites)
	for _, a := range x.openAnchors {
		cache.Add(d, []int{a.site, a.segment})
		cache.Add(d, []float64{a.share})
		cache.Add(d, []bool{g.turns.isWithinTurn(x.mesh, a.spot)})
	}
	for i := range g.tiles {
		t := &g.tiles[i]
		cache.Add(d, []int{len(t.vertices), len(t.arcs)})
		cache.Add(d, t.vertices)
		cache.Add(d, t.first)
		cache.Add(d, t.arcs)
	}
	return d.Key()
}

func (g *graph) parts() []cache.Part {
	return []cache.Part{cache.Flat(&g.first), cache.Flat(&g.arcs), cache.Flat(&g.shortcuts), cache.Flat(&g.links), cache.Flat(&g.endsOnly)}
}

// timesKey is zero for the times of many sites, and for those that hops have a part in.
func (r *router) timesKey() cache.Key {
	if len(r.hops) > 0 || r.sites > mostSitesWithMetres {
		return cache.Key{}
	}
	return r.graph.key.With("times")
}

func (r *router) loadTimes(key cache.Key) bool {
	var minutes, metres []float64
	if !cache.Load(key, cache.Flat(&minutes), cache.Flat(&metres)) {
		return false
	}
	for from := range r.sites {
		copy(r.times.Row(from), minutes[from*r.sites:])
		r.metres[from] = metres[from*r.sites:][:r.sites]
	}
	return true
}

func (r *router) storeTimes(key cache.Key) {
	if key == (cache.Key{}) {
		return
	}
	var minutes, metres []float64
	for from := range r.sites {
		minutes = append(minutes, r.times.Row(from)...)
		metres = append(metres, r.metres[from]...)
	}
	cache.Store(key, cache.Flat(&minutes), cache.Flat(&metres))
}
