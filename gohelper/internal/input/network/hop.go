package network

import (
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// mostSitesChained is the size up to which a way round obstacles may lead over other sites, which takes cubic time.
// Such ways are only nearly the shortest, and without this one could be a hair longer than two in a row.
const mostSitesChained = 400

// hopNetwork is a direct or matrix network: one that leads from site to site with no lines between.
type hopNetwork struct {
	hopSites
	rows [][]*scenario.Pair // of a matrix network, by origin

	ways   *around.Ways // of a direct network, by member; nil if nothing is in its way
	closes bool         // a hazard is, and not only to slow it

	dryOnce      sync.Once
	dry          *hopNetwork
	barriersLock sync.Mutex
	barriersOf   map[int32][]int32 // by water
}

// hopSites is the part of a hop network that hazards do not change.
type hopSites struct {
	network *scenario.Network
	holds   []bool // by site

	// Of a direct network:
	members   []int // the sites that may use it
	memberOf  []int // by site, if it is one
	points    []orb.Point
	positions []geometry.Position
	land      []around.Obstacle
}

func newHopNetwork(s *scenario.Scenario, network int, meridian float64) *hopNetwork {
	h := &hopNetwork{hopSites: hopSites{network: &s.Networks[network], holds: make([]bool, len(s.Sites))}}
	if h.network.Kind == scenario.DirectNetwork {
		h.memberOf, h.barriersOf = make([]int, len(s.Sites)), map[int32][]int32{}
		for i, site := range s.Sites {
			if mayUse(s, i, network) {
				h.holds[i], h.memberOf[i], h.members = true, len(h.members), append(h.members, i)
				h.points = append(h.points, geometry.Unwrap(site.Point, meridian))
				h.positions = append(h.positions, geometry.PositionOf(site.Point))
			}
		}
		return h
	}
	h.rows = make([][]*scenario.Pair, len(s.Sites))
	for i := range h.network.Pairs {
		pair := &h.network.Pairs[i]
		if pair.From != pair.To && mayUse(s, pair.From, network) && mayUse(s, pair.To, network) {
			h.holds[pair.From], h.holds[pair.To] = true, true
			h.rows[pair.From] = append(h.rows[pair.From], pair)
		}
	}
	return h
}

// each visits the hops that a vehicle of the given speed can make from a site.
func (h *hopNetwork) each(from int, speed float64, visit func(to int, minutes, metres float64)) {
	if !h.holds[from] {
		return
	}
	pace := minutesPerMetre(speed, h.network.Speed)
	if h.network.Kind == scenario.DirectNetwork {
		for member, to := range h.members {
			length := h.length(h.memberOf[from], member)
			visit(to, length.Effort*pace, length.Metres)
		}
		return
	}
	for _, pair := range h.rows[from] {
		minutes := pair.Minutes
		if math.IsNaN(minutes) {
			minutes = pair.Metres * pace
		}
		visit(pair.To, minutes, pair.Metres)
	}
}

// length returns that of the way between two members of a direct network.
func (h *hopNetwork) length(from, to int) around.Length {
	if h.ways != nil {
		return h.ways.Length(from, to)
	}
	metres := h.positions[from].MetresTo(h.positions[to])
	return around.Length{Metres: metres, Effort: metres}
}

// chains reports whether two hops in a row may beat one. A matrix's times hold as given, and nothing beats a straight line.
func (h *hopNetwork) chains() bool { return h.ways != nil && len(h.members) <= mostSitesChained }

// isOn reports whether a site is on the network, hazards aside.
func (h *hopNetwork) isOn(site int) bool {
	return h.holds[site] && (h.ways == nil || !h.ways.Inland(h.memberOf[site]))
}

// mayUse reports whether a site's list of networks admits a network.
func mayUse(s *scenario.Scenario, site, network int) bool {
	if s.Sites[site].Unplaced {
		return false
	}
	if listed := s.Sites[site].Networks; len(listed) > 0 {
		return slices.Contains(listed, network)
	}
	return !s.Networks[network].ListedOnly
}

// minutesPerMetre is the pace at the lower of a vehicle's speed and a limit, in km/h. A limit of 0 is none.
func minutesPerMetre(speed, limit float64) float64 {
	if limit > 0 {
		speed = min(speed, limit)
	}
	return 60 / (speed * 1000)
}
