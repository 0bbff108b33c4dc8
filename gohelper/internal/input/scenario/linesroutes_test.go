package scenario_test

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/network"
)

// TestTheShortWayIsTakenOnlyIfItMayBe gives a truck a short way of 0.9 km and a sound one of 3.1 km, at a kilometre a minute.
func TestTheShortWayIsTakenOnlyIfItMayBe(t *testing.T) {
	const short, round = "0.9", "3.1"
	for tags, want := range map[string]string{
		`"highway": "primary"`:                      short,
		`"highway": "primary", "maxweight": 12`:     short,
		`"highway": "primary", "maxweight": 11.5`:   round,
		`"highway": "primary", "status": "Blocked"`: round,
		`"highway": "primary", "oneway": -1`:        round,
		`"highway": "track"`:                        round,
		`"highway": "steps"`:                        round,
		`"obj_type": "212-Railways"`:                round,
	} {
		f := tagged(t, `"closed_field": "status"`).write("roads.geojson", collection(tags, street,
			`"highway": "trunk", "status": "open"`, geometry("LineString", "[[14.01, 36.01], [14.01, 36.02], [14.02, 36.02], [14.02, 36.01]]")))
		_, travel := testkit.Read(t, f.dir)
		if got := fmt.Sprintf("%.1f", travel.Times()[0].At(0, 2)); got != want {
			t.Errorf("with %s the trip takes %s minutes, want %s", tags, got, want)
		}
	}
}

// osmLine is a feature of GDAL's layer "lines", read without any of the product's code.
type osmLine struct {
	Properties map[string]any
	Geometry   struct{ Coordinates []orb.Point }
}

var otherTag = regexp.MustCompile(`"([^"]+)"=>"([^"]*)"`)

// ways says in which directions a truck of 12 t may drive the line.
func (l osmLine) ways() (forward, backward bool) {
	tag := map[string]string{"highway": fmt.Sprint(l.Properties["highway"])}
	for _, m := range otherTag.FindAllStringSubmatch(fmt.Sprint(l.Properties["other_tags"]), -1) {
		tag[m[1]] = m[2]
	}
	among := func(key, values string) bool { return slices.Contains(strings.Fields(values), tag[key]) }
	tag["highway"] = strings.TrimSuffix(tag["highway"], "_link")
	allowed := true
	for _, key := range []string{"access", "vehicle", "motor_vehicle", "motorcar"} {
		if tag[key] != "" {
			allowed = !among(key, "no private agricultural forestry")
		}
	}
	if !allowed || !among("highway", "primary secondary tertiary unclassified residential living_street service track") ||
		tag["hgv"] == "no" || among("maxweight", "3.5 7.5") {
		return false, false
	}
	return tag["oneway"] != "-1", tag["oneway"] != "yes" && tag["junction"] != "roundabout"
}

// liechtenstein is a scenario on the raw extract with sites on vertices of any kind of line, and GDAL's lines of it.
func liechtenstein(t *testing.T) (f folder, lines []osmLine) {
	t.Helper()
	extract := folder{t, testkit.Shared(t, "osm")}.text("liechtenstein.osm.pbf")
	f = tagged(t, "").write("map.osm.pbf", extract).replace(document, "roads.geojson", "map.osm.pbf")
	f.export("map.osm.pbf", "gdal.geojson", "-sql", "SELECT * FROM lines").replace(document, "gdal.geojson", "map.osm.pbf")
	var gdal struct{ Features []osmLine }
	must(t, json.Unmarshal([]byte(f.text("gdal.geojson")), &gdal))
	random := rand.New(rand.NewPCG(1, 2))
	needs := "id,lon,lat,water\n"
	for i := range 80 {
		p := gdal.Features[random.IntN(len(gdal.Features))].Geometry.Coordinates[0]
		needs += fmt.Sprintf("N%d,%v,%v,1\n", i, p[0], p[1])
	}
	f.write("needs.csv", needs).replace("depots.csv", "14.01,36.01", "9.5209,47.1410").replace("stores.csv", "14.01,36.01", "9.5100,47.1650")
	return f, gdal.Features
}

func TestRoutesOnRawOpenStreetMapAreDrivable(t *testing.T) {
	t.Parallel()
	f, lines := liechtenstein(t)
	var drivable [][2]orb.Point
	for _, l := range lines {
		forward, backward := l.ways()
		for i, to := range l.Geometry.Coordinates[1:] {
			from := l.Geometry.Coordinates[i]
			if forward {
				drivable = append(drivable, [2]orb.Point{from, to})
			}
			if backward {
				drivable = append(drivable, [2]orb.Point{to, from})
			}
		}
	}
	checked := map[[2]orb.Point]bool{}
	for _, segment := range drivable {
		checked[segment] = true
	}
	p, travel := testkit.Read(t, f.dir)
	var legs []network.Leg
	for from := range p.Sites {
		for to := range p.Sites {
			legs = append(legs, network.Leg{From: from, To: to})
		}
	}
	driven := map[[2]orb.Point]bool{}
	for i, path := range travel.Paths(legs) {
		for j := 2; j < len(path.Line)-1; j++ { // the first and last steps cross between a site and its road
			step := [2]orb.Point{path.Line[j-1], path.Line[j]}
			if !checked[step] && !slices.ContainsFunc(drivable, func(segment [2]orb.Point) bool { return runsAlong(step, segment) }) {
				t.Fatalf("leg %v may not drive from %v to %v", legs[i], step[0], step[1])
			}
			checked[step], driven[step] = true, true
		}
	}
	t.Logf("%d legs over %d different steps", len(legs), len(driven))
	if len(driven) < 5000 {
		t.Errorf("only %d steps were checked", len(driven))
	}
}

// runsAlong reports whether a step is a part of a segment, and in its direction.
func runsAlong(step, segment [2]orb.Point) bool {
	byStep := planar.Distance(segment[0], step[0]) + planar.Distance(step[0], step[1]) + planar.Distance(step[1], segment[1])
	return byStep < planar.Distance(segment[0], segment[1])+1e-10
}

// reversedBlocks puts an extract's blocks of data in the opposite order: relations, ways, nodes.
func reversedBlocks(extract string) string {
	var blocks []string
	for rest := extract; rest != ""; {
		header := rest[4 : 4+binary.BigEndian.Uint32([]byte(rest[:4]))]
		size, _ := binary.Uvarint([]byte(header[2+int(header[1])+1:])) // after the block's type
		end := 4 + len(header) + int(size)
		blocks, rest = append(blocks, rest[:end]), rest[end:]
	}
	slices.Reverse(blocks[1:])
	return strings.Join(blocks, "")
}

func TestAnExtractGivesTheSameTimesHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	f, _ := liechtenstein(t)
	times := func() string {
		p, travel := testkit.Read(t, f.dir)
		var b strings.Builder
		for from := range p.Sites {
			fmt.Fprintf(&b, "%.6f\n", travel.Times()[0].Row(from))
		}
		return b.String()
	}
	want := times()
	for _, save := range []func(){
		func() { f.write("map.osm.pbf", reversedBlocks(f.text("map.osm.pbf"))) },
		func() { f.replace(document, "map.osm.pbf", "gdal.geojson") },
		func() { f.export("gdal.geojson", "gdal.shp.zip", "-lco", "ENCODING=UTF-8") },
	} {
		if save(); times() != want {
			t.Errorf("the times differ with %s", regexp.MustCompile(`"lines": "[^"]*"`).FindString(f.text(document)))
		}
	}
}

func BenchmarkReadLiechtenstein(b *testing.B) {
	extract := folder{b, testkit.Shared(b, "osm")}.text("liechtenstein.osm.pbf")
	f := tagged(b, "").write("map.osm.pbf", extract).replace(document, "roads.geojson", "map.osm.pbf")
	b.ReportAllocs()
	for b.Loop() {
		f.read()
	}
}
