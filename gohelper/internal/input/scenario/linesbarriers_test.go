package scenario_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/network"
)

// osmLayer has GDAL read a layer of the extract, with the tags as they are in the file. None of the product's code has a part in it.
func (f folder) osmLayer(query string) []*geojson.Feature {
	f.t.Helper()
	name := fmt.Sprint(len(query), ".geojson")
	f.export("map.osm.pbf", name, "-sql", query).replace(document, name, "map.osm.pbf")
	var layer geojson.FeatureCollection
	must(f.t, json.Unmarshal([]byte(f.text(name)), &layer))
	return layer.Features
}

// barriersOf returns the nodes that stop a truck.
func barriersOf(f folder) (barriers []orb.Point) {
	for _, node := range f.osmLayer("SELECT * FROM points WHERE barrier IS NOT NULL") {
		tags := fmt.Sprint(node.Properties["other_tags"])
		if slices.Contains([]any{"bollard", "block", "cycle_barrier"}, node.Properties["barrier"]) || strings.Contains(tags, `"access"=>"private"`) {
			barriers = append(barriers, node.Point())
		}
	}
	return barriers
}

// osmTurn is a restriction's vertices before, at and after its junction.
type osmTurn struct {
	from, via, to orb.Point
	only          bool
}

// turnsOf relies on each restriction of the extract listing the way that it starts from first, since GDAL gives no roles.
func turnsOf(f folder) (turns []osmTurn) {
	for _, relation := range f.osmLayer("SELECT * FROM other_relations WHERE type = 'restriction'") {
		turn := osmTurn{only: strings.Contains(fmt.Sprint(relation.Properties["other_tags"]), `"only_`)}
		var ways []orb.LineString
		for _, member := range relation.Geometry.(orb.Collection) {
			if way, isWay := member.(orb.LineString); isWay {
				ways = append(ways, way)
			} else {
				turn.via = member.(orb.Point)
			}
		}
		if len(ways) < 2 {
			continue // at the edge of the extract
		}
		beside := func(way orb.LineString) orb.Point {
			if way[0] == turn.via {
				return way[1]
			}
			return way[len(way)-2]
		}
		turn.from, turn.to = beside(ways[0]), beside(ways[1])
		turns = append(turns, turn)
	}
	return turns
}

func TestNoLegOnRawOpenStreetMapPassesABarrierOrMakesAForbiddenTurn(t *testing.T) {
	t.Parallel()
	f, lines := liechtenstein(t)
	barriers, turns := barriersOf(f), turnsOf(f)
	// Sites on all sides of each barrier and junction, and at each junction, tempt the router.
	var tempting []orb.Point
	for _, turn := range turns {
		tempting = append(tempting, turn.from, turn.via, turn.to)
	}
	for _, l := range lines {
		if forward, backward := l.ways(); forward || backward {
			points := l.Geometry.Coordinates
			if slices.ContainsFunc(points, func(p orb.Point) bool {
				return slices.Contains(barriers, p) || slices.ContainsFunc(turns, func(turn osmTurn) bool { return turn.via == p })
			}) {
				tempting = append(tempting, points[0], points[len(points)-1])
			}
		}
	}
	needs := f.text("needs.csv")
	for i, p := range tempting {
		needs += fmt.Sprintf("T%d,%v,%v,1\n", i, p[0], p[1])
	}
	f.write("needs.csv", needs)
	offences := func() (legs, passed, turned int) {
		p, travel := testkit.Read(t, f.dir)
		var all []network.Leg
		for pair := range len(p.Sites) * len(p.Sites) {
			if leg := (network.Leg{From: pair / len(p.Sites), To: pair % len(p.Sites)}); leg.From != leg.To && p.Types[0].Times.Has(leg.From, leg.To) {
				all = append(all, leg)
			}
		}
		for _, path := range travel.Paths(all) {
			for i := 1; i < len(path.Line)-1; i++ {
				before, at, after := path.Line[i-1], path.Line[i], path.Line[i+1]
				// The first and last steps may cross between a site and its road, which may end at a barrier.
				if i > 1 && i < len(path.Line)-2 && slices.Contains(barriers, at) {
					passed++
				}
				if slices.ContainsFunc(turns, func(turn osmTurn) bool {
					return turn.from == before && turn.via == at && (turn.to == after) != turn.only
				}) {
					turned++
				}
			}
		}
		return len(all), passed, turned
	}
	if _, passed, turned := offences(); passed == 0 || turned == 0 {
		t.Fatalf("in format 2 legs pass %d barriers and make %d forbidden turns, so this test shows nothing", passed, turned)
	} else {
		t.Logf("in format 2 legs pass barriers %d times, and make %d forbidden turns", passed, turned)
	}
	f.inFormat3()
	legs, passed, turned := offences()
	t.Logf("%d legs, %d barriers, %d restrictions", legs, len(barriers), len(turns))
	if passed > 0 || turned > 0 || legs < 10_000 {
		t.Errorf("%d legs pass %d barriers and make %d forbidden turns", legs, passed, turned)
	}
}
