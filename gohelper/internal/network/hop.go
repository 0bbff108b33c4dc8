package network

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/geometry"
	"reliefroute/gohelper/internal/scenario"
)

// hopNetwork is a direct or matrix network: one that leads from site to site with no lines between.
type hopNetwork struct {
	network *scenario.Network
	holds   []bool // by site

	members   []int               // of a direct network: its sites
	positions []geometry.Position // of a direct network, by site
	rows      [][]*scenario.Pair  // of a matrix network, by origin
}

func newHopNetwork(s *scenario.Scenario, network int) *hopNetwork {
	h := &hopNetwork{network: &s.Networks[network], holds: make([]bool, len(s.Sites))}
	if h.network.Kind == scenario.DirectNetwork {
		for i, site := range s.Sites {
			h.positions = append(h.positions, geometry.PositionOf(site.Point))
			if mayUse(s, i, network) {
				h.holds[i] = true
				h.members = append(h.members, i)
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
		for _, to := range h.members {
			metres := h.positions[from].MetresTo(h.positions[to])
			visit(to, metres*pace, metres)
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

// mayUse reports whether a site's list of networks admits a network.
func mayUse(s *scenario.Scenario, site, network int) bool {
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
