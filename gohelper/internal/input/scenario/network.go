package scenario

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/pbf"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

// NetworkKind says where a network's travel times come from.
type NetworkKind int

// The kinds of network.
const (
	LineNetwork NetworkKind = iota
	DirectNetwork
	MatrixNetwork
)

// Network is somewhere that vehicles travel.
type Network struct {
	ID         string
	Kind       NetworkKind
	File       string // the line layer, matrix or obstacles, for messages
	ListedOnly bool
	Speed      float64 // km/h where a line has none; 0 leaves it to the vehicle

	Lines         []Line    // those in use, and those that are Closed
	LeftOut       []Omitted // the other lines of the layer
	Gates         []Line    // each is one vertex of the lines, at which its Limits hold: a barrier, a ford or a low bar
	Turns         []Turn
	Profile       string   // "road", "foot", "rail", "waterway", "ferry" or "all"; empty is "all"
	Fields        []string // those of the layer that decide where and how fast vehicles go
	Snap          float64  // metres
	JoinCrossings bool
	Tolerance     float64 // metres

	Pairs []Pair

	// Obstacles are what a direct network goes round. Rings are closed, but may be invalid.
	Obstacles orb.MultiPolygon
}

// Direction says which way a line may be travelled.
type Direction int8

// The directions.
const (
	BothWays Direction = iota
	Forward
	Backward
)

// Line is one part of a line feature: two or more points, no two consecutive ones equal.
type Line struct {
	Points       orb.LineString
	Speed        float64 // km/h; 0 where the line has none
	Feature      int     // position in the layer, from 1; in an .osm.pbf, the way's id
	Level        int     // lines cross without joining where their levels differ
	Direction    Direction
	HazardExempt bool
	Closed       bool    // by the network's closed_field: as if a hazard closed it, even if it is exempt
	AvoidSnap    bool    // a tunnel or motorway: sites join it only if there is no other way
	MaxWeight    float64 // tonnes that it bears; 0 where there is no limit
	Name         string  // of the road, for drivers; may be empty
	NotRoad      string  // "path", "railway", "waterway", "ferry route" or "other line", if its class says so
	// Limits is nil where there are none but MaxWeight. Lines may share theirs.
	Limits *profile.Limits

	metres float64 // as measured when it was read, or 0
}

func (l *Line) length() float64 {
	if l.metres == 0 {
		return lineMetres(l.Points)
	}
	return l.metres
}

// Turn is a turn restriction.
type Turn struct {
	// Points are three or more vertices in a row: the last before the junction, those of the junction, and the first after it.
	Points orb.LineString
	// Only forbids every other way on from its first two points. Otherwise it is this way that is forbidden.
	Only bool
	For  profile.Traveller
}

// Pair is one row of a matrix network. One of Minutes and Metres may be NaN: not given.
type Pair struct {
	From, To        int // sites
	Minutes, Metres float64
}

// Traveller says what a type is to the lines. One that has roads drives onto ferries, and one that has only paths walks.
// One that has neither is itself the ferry, boat or train.
func (s *Scenario) Traveller(t *VehicleType) profile.Traveller {
	traveller := profile.Vessel
	for _, i := range t.Networks {
		if s.Networks[i].Kind != LineNetwork {
			continue
		}
		switch profile.Profile(s.Networks[i].Profile) {
		case profile.Road, profile.All, "":
			if t.GrossWeight > profile.HeavyGoods {
				return profile.Heavy
			}
			return profile.Light
		case profile.Foot:
			traveller = profile.Walker
		}
	}
	return traveller
}

// Label says which feature of the network's file a line or gate is.
func (n *Network) Label(l *Line) string {
	if len(l.Points) == 1 && strings.HasSuffix(strings.ToLower(n.File), pbf.Extension) {
		return fmt.Sprint("node ", l.Feature)
	}
	return fmt.Sprint("feature ", l.Feature)
}
