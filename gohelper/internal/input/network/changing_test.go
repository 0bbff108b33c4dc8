package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

func between(h scenario.Hazard, from, until float64) scenario.Hazard {
	h.Spell = &problem.Spell{From: from, Until: until}
	return h
}

func timedLeg(from, to int, departs, arrives float64) network.TimedLeg {
	return network.TimedLeg{Leg: network.Leg{From: from, To: to}, Departs: departs, Arrives: arrives}
}

// changingGrid has sites at junctions, and hazards of every kind that come and go.
func changingGrid(random *rand.Rand, count int) *scenario.Scenario {
	const size, block = 9, 1000.0
	var lines []scenario.Line
	for i := range size * size {
		x, y := block*float64(i%size), block*float64(i/size)
		for _, l := range []scenario.Line{road(x, y, x+block/2, y, x+block, y), road(x, y, x, y+block/2, x, y+block)} {
			if l.Speed = 20 + 40*random.Float64(); random.IntN(12) == 0 {
				l.Direction = scenario.Forward
			}
			lines = append(lines, l)
		}
	}
	var sites []orb.Point
	for _, i := range random.Perm(size * size)[:count] {
		sites = append(sites, points(block*float64(i%size), block*float64(i/size))...)
	}
	s := town(sites, lines...)
	s.Format = 3
	s.Networks = append(s.Networks, scenario.Network{ID: "air", Kind: scenario.DirectNetwork})
	s.VehicleTypes = append(s.VehicleTypes, vehicle("helicopter", 120, 1), vehicle("drone", 50, 1))
	for i := range 9 {
		x, y, reach := size*block*random.Float64(), size*block*random.Float64(), 200+700*random.Float64()
		h := hazard(fmt.Sprint("H", i), []float64{0, 0, 0.3, 0.6}[random.IntN(4)], box(x-reach, y-reach, x+reach, y+reach))
		switch from := 10 * float64(random.IntN(10)); random.IntN(7) {
		case 0: // always
		case 1:
			h.Spell = &problem.Spell{From: -never, Until: never, Hours: calendar.Hours{{Opens: from, Length: 15}}}
		case 2:
			h = between(h, -never, from+10)
		case 3:
			h.Area, h.Points, h.Within = nil, points(block*math.Floor(x/block)+200, block*math.Floor(y/block)), 100
			h = between(h, from, from+30)
		case 4: // a forecast, in which each extent replaces the last
			s.Hazards = append(s.Hazards, between(hazard("earlier", 0, box(x-reach/2, y-reach/2, x+reach/2, y+reach/2)), from, from+10))
			h = between(h, from+10, from+20)
		default:
			h = between(h, from, never)
		}
		if h.SpeedFactor == 0 && random.IntN(2) == 0 {
			h.Networks = []int{0, 1}
		}
		s.Hazards = append(s.Hazards, h)
	}
	return s
}

// frozen returns a scenario in which the hazards of a span are permanent.
func frozen(s *scenario.Scenario, departs, arrives float64) *scenario.Scenario {
	still := *s
	still.Hazards = nil
	for _, h := range s.Hazards {
		if h.Spell == nil || h.Spell.Touches(departs, arrives) {
			h.Spell = nil
			still.Hazards = append(still.Hazards, h)
		}
	}
	return &still
}

func TestALegIsAsIfTheHazardsOfItsSpanWerePermanent(t *testing.T) {
	changed := 0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 23))
		s := changingGrid(random, 8)
		travel, _ := build(t, s)
		p := travel.Problem(s)
		for range 8 {
			departs := 5 * float64(random.IntN(24))
			arrives := departs + 5*float64(1+random.IntN(6))
			permanent, _ := build(t, frozen(s, departs, arrives))
			under, _ := travel.Under(t.Context(), departs, arrives)
			var legs []network.TimedLeg
			for _, leg := range travelledLegs(travel, len(s.Sites)) {
				legs = append(legs, network.TimedLeg{Leg: leg, Departs: departs, Arrives: arrives})
			}
			for i, path := range travel.PathsAt(legs) {
				leg, kind := legs[i], &p.Types[legs[i].VehicleType]
				got, want := kind.During(leg.From, leg.To, departs, arrives), permanent.Times()[leg.VehicleType].At(leg.From, leg.To)
				if held := under.Times()[leg.VehicleType].At(leg.From, leg.To); !near(got, want) || !near(held, want) {
					t.Fatalf("seed %d, %+v: %v minutes and %v under its hazards, want %v", seed, leg, got, held, want)
				}
				if got != kind.Times.At(leg.From, leg.To) {
					changed++
				}
				if (path.Line == nil) != (got == never) || path.Line != nil && !near(path.Minutes[len(path.Minutes)-1], got) {
					t.Fatalf("seed %d, %+v: the path takes %v, and the leg %v", seed, leg, path.Minutes, got)
				}
			}
		}
	}
	if changed < 1000 {
		t.Errorf("hazards changed only %d legs", changed)
	}
}

func TestAnswersDoNotDependOnEarlierQuestionsAndGrowWithTheSpan(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 24))
		s := changingGrid(random, 80)
		for i := range s.Sites { // beside the roads, with a choice of them
			s.Sites[i].Point[0] += 60 * random.Float64() / metresPerDegreeEast
			s.Sites[i].Point[1] += 60 * random.Float64() / metresPerDegreeNorth
		}
		var questions []network.TimedLeg
		for range 2000 {
			departs := 120 * random.Float64()
			questions = append(questions, timedLeg(random.IntN(8), random.IntN(80), departs, departs+30*random.Float64()))
		}
		ask := func() map[network.TimedLeg]float64 {
			travel, _ := build(t, s)
			truck, answers := travel.Problem(s).Types[0], map[network.TimedLeg]float64{}
			for _, q := range questions {
				answers[q] = truck.During(q.From, q.To, q.Departs, q.Arrives)
				if longer := truck.During(q.From, q.To, q.Departs, q.Arrives+12); longer < answers[q] || answers[q] < truck.Times.At(q.From, q.To) {
					t.Fatalf("seed %d, %+v: %v minutes, and %v in a longer span", seed, q, answers[q], longer)
				}
			}
			return answers
		}
		first := ask()
		slices.Reverse(questions)
		for q, minutes := range ask() {
			if minutes != first[q] {
				t.Fatalf("seed %d, %+v: %v minutes, and before %v", seed, q, minutes, first[q])
			}
		}
	}
}

// twoBridges has a straight road of 4 km from S0 to S1, which floods at minute 60, and one of 6 km, which does at 90.
func twoBridges() *scenario.Scenario {
	straight := road(0, 0, 1000, 0, 2000, 0, 3000, 0, 4000, 0)
	straight.Name = "Low Road"
	s := town(points(0, 0, 4000, 0, -1000, 0), straight, road(0, 0, 0, 1000, 4000, 1000, 4000, 0), road(0, 0, -1000, 0))
	s.Sites[0].Vehicles = []int{1}
	s.Hazards = []scenario.Hazard{
		between(hazard("ford", 0, box(1400, -50, 1600, 50)), 60, never),
		between(hazard("slide", 0, box(1400, 950, 1600, 1050)), 90, never),
	}
	return s
}

func TestAPathTellsWhatWillCloseIt(t *testing.T) {
	travel, _ := build(t, twoBridges())
	paths := travel.PathsAt([]network.TimedLeg{timedLeg(0, 1, 56, 60), timedLeg(0, 1, 57, 63), timedLeg(0, 2, 0, 1)})
	for i, want := range []string{`4 km: ford on "Low Road" at 60, leave by 56;`, `6 km: slide on "" at 90, leave by 84;`, "1 km:"} {
		got := fmt.Sprintf("%.0f km:", paths[i].Metres/1000)
		for _, c := range paths[i].Closings {
			got += fmt.Sprintf(" %s on %q at %v, leave by %v;", c.Hazard, c.Road, c.Moment, c.LastDeparture)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if at := paths[1].AtShare(0.5).Point; !near(at[0]*metresPerDegreeEast, 2000) || !near(at[1]*metresPerDegreeNorth, 1000) {
		t.Errorf("half way round is at %v", at)
	}
}

func TestASiteIsCutOffByWhatClosesItsLastWay(t *testing.T) {
	travel, _ := build(t, twoBridges())
	if hazards, from, ok := travel.CutOff(1); !ok || from != 90 || !slices.Equal(hazards, []string{"slide"}) {
		t.Errorf("cut off by %v from %v", hazards, from)
	}
	if hazards, _, ok := travel.CutOff(2); ok {
		t.Errorf("a site on dry land is cut off by %v", hazards)
	}
}

func TestAHazardInTimeCanBeClearedOrMoved(t *testing.T) {
	s := twoBridges()
	travel, _ := build(t, s)
	cleared, _ := travel.Without(t.Context(), travel.Obstructions()[0])
	later, _ := travel.WithSpell(t.Context(), 1, problem.Spell{From: 200, Until: never})
	effects := map[string]bool{}
	for travel, want := range map[*network.Travel]float64{travel: never, cleared: 4, later: 6} {
		truck := travel.Problem(s).Types[0]
		if got := truck.During(0, 1, 100, 110); !near(got, want) {
			t.Errorf("got %v minutes, want %v", got, want)
		}
		effects[fmt.Sprint(truck.Changing.Spells, truck.Changing.Effect)] = true
	}
	if len(effects) != 3 {
		t.Errorf("the fingerprints cannot tell them apart: %v", effects)
	}
}

func TestOnlyTouchedPairsAndTypesChange(t *testing.T) {
	s := twoBridges()
	s.Networks = append(s.Networks, scenario.Network{ID: "air", Kind: scenario.DirectNetwork})
	s.VehicleTypes = append(s.VehicleTypes, vehicle("bus", 60, 0), vehicle("helicopter", 120, 1))
	travel, _ := build(t, s)
	types := travel.Problem(s).Types
	truck := &types[0]
	if !truck.Changes(0, 1) || truck.Changes(0, 2) || types[1].Changing != truck.Changing || types[2].Changing != nil {
		t.Errorf("got %+v", types)
	}
	if allocations := testing.AllocsPerRun(10, func() { truck.During(0, 1, 70, 76) }); allocations > 0 {
		t.Errorf("a known answer takes %v allocations", allocations)
	}
}
