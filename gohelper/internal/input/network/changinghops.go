package network

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/model/problem"
)

// The ways round one set of hazards take a table. The last few are kept: so many at most, with so many pairs in all.
const (
	mostKeptHops  = 32
	mostKeptPairs = 2_000_000
)

// exposedHops is a direct network that hazards in time name.
type exposedHops struct {
	plain   *hopNetwork
	threads int
	always  []around.Obstacle
	timed   []timedObstacle

	lock sync.Mutex
	kept []keptHops // the newest last
}

type timedObstacle struct {
	around.Obstacle
	spell int
	class int32
	bound orb.Bound
}

type keptHops struct {
	obstacles []int // among the timed
	*hopNetwork
}

// exposedHopsOf returns nil if no hazard in time names a network.
func (b *builder) exposedHopsOf(plain *hopNetwork, e *effects) *exposedHops {
	network := slices.Index(b.hops, plain)
	h := &exposedHops{plain: plain, threads: b.threads}
	for _, o := range b.hazards.obstaclesAmong(b.scenario, network, true) {
		// The class is that of its spell alone, so that no other spell is taken to imply it.
		if class := e.classOf([]int32{o.Hazard}, 1); class != 0 {
			h.timed = append(h.timed, timedObstacle{o, e.spell(o.Hazard), class, o.Outlines[0].Bound()})
		}
	}
	if len(h.timed) == 0 || len(plain.members) == 0 {
		return nil
	}
	h.always = b.hazards.obstaclesOf(b.scenario, network)
	return h
}

// under returns the network while some spells are in force.
func (h *exposedHops) under(inForce problem.SpellSet) *hopNetwork {
	var acting []int
	for i, o := range h.timed {
		if inForce.Has(o.spell) {
			acting = append(acting, i)
		}
	}
	if len(acting) == 0 {
		return h.plain
	}
	h.lock.Lock()
	defer h.lock.Unlock()
	if i := slices.IndexFunc(h.kept, func(k keptHops) bool { return slices.Equal(k.obstacles, acting) }); i >= 0 {
		return h.kept[i].hopNetwork
	}
	obstacles := slices.Clone(h.always)
	for _, i := range acting {
		obstacles = append(obstacles, h.timed[i].Obstacle)
	}
	network := &hopNetwork{hopSites: h.plain.hopSites}
	_ = network.goRound(context.Background(), h.threads, obstacles) // only a cancelled context fails
	if members := len(h.plain.members); len(h.kept) >= min(mostKeptHops, max(mostKeptPairs/(members*members), 1)) {
		h.kept = slices.Delete(h.kept, 0, 1)
	}
	h.kept = append(h.kept, keptHops{acting, network})
	return network
}

// eachClassOn visits the classes of the hazards that may change a hop. Ways round hazards are only nearly the shortest,
// so any hazard may change one that is not the plain hop. For that, a hazard's box is test enough.
func (h *exposedHops) eachClassOn(from, to int, isPlain bool, visit func(class int32)) {
	var line orb.LineString
	if p := h.plain; isPlain {
		line = slices.Concat([]orb.Point{p.points[p.memberOf[from]]}, p.bends(from, to), []orb.Point{p.points[p.memberOf[to]]})
	}
	for _, o := range h.timed {
		meets := !isPlain
		for i := 1; i < len(line) && !meets; i++ {
			meets = passesThrough(o.bound, line[i-1], line[i])
		}
		if meets {
			visit(o.class)
		}
	}
}

// passesThrough reports whether a segment has any point in a box.
func passesThrough(box orb.Bound, a, b orb.Point) bool {
	if !box.Intersects(geometry.SegmentBound(a, b)) {
		return false
	}
	middle := box.Center()
	east, north := b[0]-a[0], b[1]-a[1]
	offset := east*(middle[1]-a[1]) - north*(middle[0]-a[0])
	return math.Abs(offset) <= math.Abs(east)*(box.Max[1]-middle[1])+math.Abs(north)*(box.Max[0]-middle[0])
}
