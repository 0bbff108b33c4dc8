package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

func gate(limits profile.Limits, east, north float64) scenario.Line {
	return scenario.Line{Points: points(east, north), Feature: 99, Limits: &limits}
}

var bollard = profile.Limits{Barrier: true, BarredBy: "barrier=bollard"}

func noTurn(metres ...float64) scenario.Turn {
	return scenario.Turn{Points: points(metres...), For: profile.Motor}
}

func TestAForbiddenTurnIsNotMadeByTurningRoundJustPastIt(t *testing.T) {
	s := town(points(0, 0, 1000, 1000, 1000, 0), road(0, 0, 1000, 0), road(1000, 0, 1010, 0, 2000, 0), road(1000, 0, 1000, 1000))
	s.Networks[0].Turns = []scenario.Turn{noTurn(0, 0, 1000, 0, 1000, 1000)}
	// It turns round at the dead end. The site at the junction is reached, but is no way through.
	wantMinutes(t, wantRoundTrip(t, s, 4, 2).Times()[0], 0, 2, 1)
}

func TestARestrictionHoldsWhereJoiningHasCutItsLines(t *testing.T) {
	s := town(points(0, 0, 1000, 1000), road(0, 0, 1000, 0), road(1000, 0, 2000, 0), road(1000, 0, 1000, 1000), road(500, -100, 500, 100))
	s.Networks[0].JoinCrossings, s.Networks[0].Turns = true, []scenario.Turn{noTurn(0, 0, 1000, 0, 1000, 1000)}
	wantRoundTrip(t, s, 4, 2)
}

func TestASiteBehindABarrier(t *testing.T) {
	s := town(points(0, 0, 5000, 0, 1000, 80), road(0, 0, 1000, 0, 2000, 0, 5000, 0), road(1000, 0, 1000, 20, 1000, 80))
	s.Networks[0].Gates = []scenario.Line{gate(bollard, 2000, 0), gate(bollard, 1000, 20)}
	travel, warnings := build(t, s)
	// From the end of a short drive, loads are carried to its gate.
	wantMinutes(t, travel.Times()[0], 0, 2, 1.08)
	wantMinutes(t, travel.Times()[0], 0, 1, never)
	wantMinutes(t, travel.TimesWithoutWeightLimits()[0], 0, 1, 5)
	if got := fmt.Sprint(travel.WeightLimitsAround(1)); got != "[feature 99 of roads.geojson is a barrier (barrier=bollard)]" {
		t.Error(got)
	}
	if len(containing(warnings, "behind the barrier at feature 99")) != 2 || len(warnings) != 2 {
		t.Error(warnings)
	}
}

func TestABarrierHoldsWhereTwoNetworksMeet(t *testing.T) {
	s := town(points(0, 0, 4000, 0), road(0, 0, 2000, 0, 4000, 0))
	s.Networks = append([]scenario.Network{lineNetwork("ferry", road(2000, 0, 2000, 3000))}, s.Networks...)
	s.Networks[1].Gates, s.VehicleTypes[0].Networks = []scenario.Line{gate(bollard, 2000, 0)}, []int{0, 1}
	wantRoundTrip(t, s, never, never)
}

func TestAPathTellsItsFordsAndRoughStretches(t *testing.T) {
	rough := func(l scenario.Line) scenario.Line {
		l.Limits = &profile.Limits{Rough: true, Against: profile.Limit{Height: 3}}
		return l
	}
	s := town(points(0, 0, 4000, 0), road(0, 0, 500, 0, 1000, 0), rough(road(1000, 0, 2000, 0)), road(2000, 0, 2100, 0), rough(road(2100, 0, 4000, 0)))
	s.Networks[0].Gates = []scenario.Line{gate(profile.Limits{Ford: "ford=yes"}, 500, 0)}
	travel, _ := build(t, s)
	names := map[network.CautionKind]string{network.Ford: "ford", network.Rough: "rough", network.LowClearance: "low"}
	for i, path := range travel.Paths([]network.Leg{{To: 1}, {From: 1}}) {
		got := ""
		for _, c := range path.Cautions {
			got += fmt.Sprintf("%s %.0f+%.0f, ", names[c.Kind], c.From, c.Metres)
		}
		if want := []string{"ford 500+0, rough 1000+3000, ", "rough 0+3000, low 0+1900, low 2000+1000, ford 3500+0, "}[i]; got != want {
			t.Errorf("got %s want %s", got, want)
		}
	}
}

// maze is streets between the junctions of a grid, with a plain reading of its rules.
type maze struct {
	*scenario.Scenario
	exits    map[orb.Point][]orb.Point
	degree   map[orb.Point]int
	speed    map[[2]orb.Point]float64
	barriers []orb.Point
}

func newMaze(random *rand.Rand) maze {
	const side = 7
	m := maze{exits: map[orb.Point][]orb.Point{}, degree: map[orb.Point]int{}, speed: map[[2]orb.Point]float64{}}
	var lines []scenario.Line
	var junctions []orb.Point
	for i := range 2 * side * (side - 1) {
		x, y := float64(1+i/2%side)*2000, float64(1+i/2/side)*2000 // the zero point stands for none
		l := road(x, y, x, y+2000)
		if i%2 == 1 {
			l = road(y, x, y+2000, x)
		}
		l.Speed = 20 + 40*random.Float64()
		a, b := l.Points[0], l.Points[1]
		m.exits[a], m.speed[[2]orb.Point{a, b}] = append(m.exits[a], b), l.Speed
		if random.IntN(8) == 0 {
			l.Direction = scenario.Forward
		} else {
			m.exits[b], m.speed[[2]orb.Point{b, a}] = append(m.exits[b], a), l.Speed
		}
		m.degree[a]++
		m.degree[b]++
		lines, junctions = append(lines, l), append(junctions, a)
	}
	pick := func(among []orb.Point) orb.Point { return among[random.IntN(len(among))] }
	// The sites are on stubs, so that none is within a turn or at a barrier.
	var sites []orb.Point
	for len(sites) < 5 {
		at := pick(junctions)
		end := orb.Point{at[0] + 0.001*float64(1+len(sites)), at[1] + 0.001}
		lines, sites = append(lines, scenario.Line{Points: orb.LineString{at, end}, Speed: 60}), append(sites, end)
		m.exits[at], m.exits[end] = append(m.exits[at], end), []orb.Point{at}
		m.speed[[2]orb.Point{at, end}], m.speed[[2]orb.Point{end, at}] = 60, 60
		m.degree[at]++
	}
	m.Scenario = town(sites, lines...)
	n := &m.Networks[0]
	n.Snap = 1
	for range 3 {
		m.barriers = append(m.barriers, pick(junctions))
		n.Gates = append(n.Gates, scenario.Line{Points: m.barriers[len(m.barriers)-1:], Limits: &bollard})
	}
	for range 60 {
		turn := scenario.Turn{Points: orb.LineString{pick(junctions)}, Only: random.IntN(4) == 0, For: profile.Motor}
		for length := 3 + random.IntN(3); len(turn.Points) < length && len(m.exits[turn.Points[len(turn.Points)-1]]) > 0; {
			turn.Points = append(turn.Points, pick(m.exits[turn.Points[len(turn.Points)-1]]))
		}
		isDouble := slices.ContainsFunc(n.Turns, func(other scenario.Turn) bool { return other.Only && other.Points[0] == turn.Points[0] })
		if len(turn.Points) >= 3 && !isDouble && !slices.ContainsFunc(turn.Points, func(p orb.Point) bool { return m.degree[p] <= 2 }) {
			n.Turns = append(n.Turns, turn)
		}
	}
	return m
}

// allows reports whether a walk that is sound but for its last step is sound.
func (m maze) allows(walk []orb.Point) bool {
	last := len(walk) - 1
	if last > 0 && slices.Contains(m.barriers, walk[last-1]) {
		return false
	}
	for _, turn := range m.Networks[0].Turns {
		for n := 3; n <= min(len(turn.Points), len(walk)); n++ {
			followed, same := slices.Equal(walk[len(walk)-n:last], turn.Points[:n-1]), walk[last] == turn.Points[n-1]
			if followed && (turn.Only && !same || !turn.Only && same && n == len(turn.Points)) {
				return false
			}
		}
	}
	return true
}

// minutesFrom relaxes every walk by its last four points. It never turns round in a bend, which the router does only where that is no gain.
func (m maze) minutesFrom(start orb.Point) map[orb.Point]float64 {
	type tail [4]orb.Point
	best, soonest := map[tail]float64{{3: start}: 0}, map[orb.Point]float64{}
	for pending := []tail{{3: start}}; len(pending) > 0; pending = pending[1:] {
		walk := pending[0]
		for _, next := range m.exits[walk[3]] {
			longer := tail{walk[1], walk[2], walk[3], next}
			minutes := best[walk] + geometry.Metres(walk[3], next)*0.06/m.speed[[2]orb.Point{walk[3], next}]
			turnsInBend := next == walk[2] && m.degree[walk[3]] == 2
			if known, ok := best[longer]; (!ok || minutes < known) && !turnsInBend && m.allows(append(walk[:], next)) {
				best[longer], pending = minutes, append(pending, longer)
				if known, ok := soonest[next]; !ok || minutes < known {
					soonest[next] = minutes
				}
			}
		}
	}
	return soonest
}

func TestTimesInMazesAreThoseOfAPlainSearch(t *testing.T) {
	network.UseSmallTiles(t)
	reached := 0
	for seed := range uint64(25) {
		m := newMaze(rand.New(rand.NewPCG(seed, 1)))
		travel, _ := build(t, m.Scenario)
		for from, site := range m.Sites {
			soonest := m.minutesFrom(site.Point)
			for to, other := range m.Sites {
				want, ok := soonest[other.Point]
				if !ok {
					want = math.Inf(1)
				}
				if got := travel.Times()[0].At(from, to); from != to && !near(got, want) {
					t.Fatalf("seed %d: S%d to S%d takes %v minutes, want %v", seed, from, to, got, want)
				} else if ok {
					reached++
				}
			}
		}
	}
	if reached < 300 {
		t.Errorf("only %d pairs have a way", reached)
	}
}
