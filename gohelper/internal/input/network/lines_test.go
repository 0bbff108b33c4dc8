package network_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

type lines = []scenario.Line

func TestTimesOnLines(t *testing.T) {
	limited := func(speed float64, l scenario.Line) scenario.Line { l.Speed = speed; return l }
	backward := road(1000, 0, 0, 0)
	backward.Direction = scenario.Backward
	block := road(1000, 0, 1000, 1000, 0, 1000, 0, 0)
	for _, c := range []struct {
		name        string
		sites       []orb.Point
		lines       lines
		there, back float64
	}{
		{"gaps are crossed at the vehicle's speed", points(200, 100, 700, -50), lines{limited(30, road(0, 0, 1000, 0))}, 1.15, 1.15},
		{"the vehicle is slower than the line", points(0, 0, 1000, 0), lines{limited(120, road(0, 0, 1000, 0))}, 1, 1},
		{"the fastest way is not the shortest", points(0, 0, 1000, 0), lines{limited(10, road(0, 0, 1000, 0)), block}, 3, 3},
		{"one way", points(0, 0, 1000, 0), lines{oneWay(0, 0, 1000, 0), block}, 1, 3},
		{"one way against the drawing", points(0, 0, 1000, 0), lines{backward, block}, 1, 3},
		{"one way with no way back", points(0, 0, 1000, 0), lines{oneWay(0, 0, 1000, 0)}, 1, never},
		{"two sites on a one-way segment", points(400, 0, 600, 0), lines{oneWay(0, 0, 1000, 0), block}, 0.2, 3.8},
		{"opposite sides of a one-way street", points(400, 10, 400, -10), lines{oneWay(0, 0, 1000, 0), block}, 0.02, 0.02},
		{"two sites at one place", points(400, 90, 400, 90), lines{road(0, 0, 1000, 0)}, 0, 0},
		{"a junction in the middle of both lines", points(0, 0, 1000, 1000), lines{road(0, 0, 1000, 0, 2000, 0), road(1000, -1000, 1000, 0, 1000, 1000)}, 2, 2},
		{"a roundabout", points(0, 0, 1000, 0), lines{oneWay(0, 0, 1000, 0, 1000, 1000, 0, 1000, 0, 0)}, 1, 3},
		{"a line drawn twice", points(0, 0, 1000, 0), lines{limited(30, road(0, 0, 1000, 0)), oneWay(0, 0, 1000, 0)}, 1, 2},
		{"lines of next to no length", points(0, 0, 1000, 0), lines{road(0, 0, 0.001, 0), road(0, 0, 500, 0, 500.001, 0, 1000, 0)}, 1, 1},
		{"no lines", points(0, 0, 1000, 0), nil, never, never},
	} {
		t.Run(c.name, func(t *testing.T) { wantRoundTrip(t, town(c.sites, c.lines...), c.there, c.back) })
	}
}

func TestTheNetworksSpeedIsForLinesThatHaveNone(t *testing.T) {
	s := town(points(0, 0, 2000, 0), road(0, 0, 1000, 0), road(1000, 0, 2000, 0))
	s.Networks[0].Speed, s.Networks[0].Lines[1].Speed = 20, 40
	wantRoundTrip(t, s, 4.5, 4.5)
}

func TestAcrossTheAntimeridian(t *testing.T) {
	const minutes = 0.1 * metresPerDegreeEast / 1000
	for name, drawn := range map[string][]orb.LineString{
		"in one segment":      {{{179.9, 0}, {-179.9, 0}}},
		"split at ±180":       {{{179.9, 0}, {180, 0}}, {{-180, 0}, {-179.9, 0}}},
		"running on past 180": {{{179.9, 0}, {180.1, 0}}},
	} {
		t.Run(name, func(t *testing.T) {
			var all lines
			for _, l := range drawn {
				all = append(all, scenario.Line{Points: l})
			}
			s := town([]orb.Point{{179.95, 0}, {-179.95, 0}}, all...)
			path := wantRoundTrip(t, s, minutes, minutes).Paths([]network.Leg{{From: 0, To: 1}})[0]
			for _, p := range path.Line {
				if lon := math.Abs(p.Lon()); lon < 179.949 || lon > 180 {
					t.Errorf("the path strays: %v", path.Line)
				}
			}
			s.Hazards = []scenario.Hazard{hazard("surge", 0, orb.Ring{{179.99, -1}, {-179.99, -1}, {-179.99, 1}, {179.99, 1}, {179.99, -1}})}
			wantRoundTrip(t, s, never, never)
			s.Networks[0].Kind = scenario.DirectNetwork
			wantRoundTrip(t, s, minutes, minutes)
		})
	}
}

// randomGrid returns a town with a site on every seventh junction, and the times between junctions by Floyd and Warshall.
func randomGrid(random *rand.Rand, side int) (*scenario.Scenario, [][]float64) {
	var junctions, sites []orb.Point
	var streets lines
	minutes := make([][]float64, side*side)
	for i := range minutes {
		junctions = append(junctions, points(float64(i%side)*900+200*random.Float64(), float64(i/side)*900)...)
		for range minutes {
			minutes[i] = append(minutes[i], never)
		}
		minutes[i][i] = 0
		if i%7 == 0 {
			sites = append(sites, junctions[i])
		}
	}
	for a := range junctions {
		for _, b := range []int{a + 1, a + side, a + side + 1} {
			if b >= len(junctions) || b%side < a%side || random.IntN(5) == 0 {
				continue
			}
			bend := geometry.Between(junctions[a], junctions[b], 0.4)
			l := scenario.Line{Points: orb.LineString{junctions[a], bend, junctions[b]}, Speed: 10 + 50*random.Float64(), Direction: scenario.Direction(random.IntN(3))}
			streets = append(streets, l)
			time := geometry.Metres(junctions[a], junctions[b]) * 0.06 / l.Speed
			if l.Direction != scenario.Backward {
				minutes[a][b] = time
			}
			if l.Direction != scenario.Forward {
				minutes[b][a] = time
			}
		}
	}
	for via := range minutes {
		for a := range minutes {
			for b := range minutes {
				minutes[a][b] = min(minutes[a][b], minutes[a][via]+minutes[via][b])
			}
		}
	}
	s := town(sites, streets...)
	s.Networks[0].Snap = 1
	return s, minutes
}

func TestRandomGridsAgreeWithFloydAndWarshall(t *testing.T) {
	for seed := range uint64(15) {
		s, want := randomGrid(rand.New(rand.NewPCG(seed, 0)), 11)
		travel, _ := build(t, s)
		for from := range s.Sites {
			for to := range s.Sites {
				wantMinutes(t, travel.Times()[0], from, to, want[7*from][7*to])
			}
		}
		checkPaths(t, s, travel)
	}
}

// checkPaths drives each path along the drawn segments, which must take the leg's time and length.
func checkPaths(t *testing.T, s *scenario.Scenario, travel *network.Travel) {
	t.Helper()
	speeds := map[[2]orb.Point]float64{}
	for _, l := range s.Networks[0].Lines {
		for i := 1; i < len(l.Points); i++ {
			if l.Direction != scenario.Backward {
				speeds[[2]orb.Point{l.Points[i-1], l.Points[i]}] = l.Speed
			}
			if l.Direction != scenario.Forward {
				speeds[[2]orb.Point{l.Points[i], l.Points[i-1]}] = l.Speed
			}
		}
	}
	legs := travelledLegs(travel, len(s.Sites))
	for i, path := range travel.Paths(legs) {
		var metres, minutes float64
		for j := 1; j < len(path.Line); j++ {
			step := geometry.Metres(path.Line[j-1], path.Line[j])
			metres, minutes = metres+step, minutes+step*0.06/speeds[[2]orb.Point{path.Line[j-1], path.Line[j]}]
		}
		wantMinutes(t, travel.Times()[0], legs[i].From, legs[i].To, minutes)
		if listed := travel.Metres(0, legs[i].From)[legs[i].To]; !near(path.Metres, metres) || listed != path.Metres {
			t.Errorf("%v is %f m long, but said to be %f and %f", legs[i], metres, path.Metres, listed)
		}
	}
}
