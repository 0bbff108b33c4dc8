package pbf

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"google.golang.org/protobuf/encoding/protowire"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/source"
)

// read spells out the features of a file, and then its findings.
func read(t *testing.T, content []byte) string { return readAs(t, content, false) }

func readAs(t *testing.T, content []byte, legacy bool) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "map.osm.pbf")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	var log logbook.Log
	var out []string
	request := layer.Request{
		File:  source.File{Place: log.File("map"), Path: path, Size: int64(len(content)), Legacy: legacy},
		Wants: func(field string) bool { return slices.Contains([]string{"highway", "barrier", "restriction"}, field) },
	}
	whole := Read(request, func(f *layer.Feature) bool {
		if len(f.Points) > 0 {
			out = append(out, fmt.Sprint(f.Number, f.Fields, f.Points))
		} else {
			out = append(out, fmt.Sprint(f.Number, f.Fields, f.Lines))
		}
		return true
	})
	if whole == (log.Faults() > 0) {
		t.Errorf("read whole: %t, with findings %v", whole, log.Findings())
	}
	for _, f := range log.Findings() {
		out = append(out, f.Message)
	}
	return strings.Join(out, "\n")
}

var (
	nodes = dense(tenth, 1, 2, 3)
	road  = wayBlock(7, "highway=primary lit=yes", []int64{1, 2}, nil)
	path  = wayBlock(9, "highway=path", []int64{3, 2}, nil)
)

func TestEveryEncodingReadsTheSame(t *testing.T) {
	const want = `7 ["primary"] [[[0.1 -0.1] [0.2 -0.2]]]` + "\n" + `9 ["path"] [[[0.3 -0.3] [0.2 -0.2]]]`
	located := func(id uint64, tags string, ids ...int64) message {
		lats, lons := placesOf(ids, tenth)
		return wayBlock(id, tags, ids, message{}.deltas(9, lats...).deltas(10, lons...))
	}
	for name, file := range map[string][]byte{
		"sorted":            fileOf(packed, nodes, road, path),
		"not packed":        fileOf(raw, nodes, road, path),
		"unsorted":          fileOf(packed, path, dense(tenth, 3, 1), road, dense(tenth, 2)),
		"plain nodes":       fileOf(packed, plain(1, 2, 3), road, path),
		"coarse":            fileOf(packed, dense(tenth/10, 1, 2, 3).number(17, 1000), road, path),
		"locations on ways": fileOf(packed, located(7, "highway=primary", 1, 2), located(9, "highway=path", 3, 2)),
		"two files joined":  append(fileOf(packed, nodes, road), fileOf(packed, nodes, road, path)...),
	} {
		if got := read(t, file); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestWhichWaysAreLines(t *testing.T) {
	for tags, want := range map[string]bool{
		"highway=service": true, "barrier=fence": true, "highway=primary junction=roundabout landuse=grass": true, "leisure=track area=no": true,
		"building=yes": false, "highway=pedestrian area=yes": false, "highway=service amenity=parking": false, "source=survey": false, "": false,
	} {
		if got := read(t, fileOf(raw, nodes, wayBlock(1, tags, []int64{1, 2, 3, 1}, nil))) != ""; got != want {
			t.Errorf("a ring with %q is a line: %t", tags, got)
		}
	}
}

func TestAWayIsCutWhereItsNodesAreMissing(t *testing.T) {
	got := read(t, fileOf(raw, dense(tenth, 1, 2, 4, 6, 7), wayBlock(1, "highway=road", []int64{1, 2, 3, 4, 5, 6, 7}, nil)))
	if want := `1 ["road"] [[[0.1 -0.1] [0.2 -0.2]] [[0.6 -0.6] [0.7 -0.7]]]` + "\n1 of the ways have nodes that are not in the file"; !strings.HasPrefix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	good := fileOf(packed, nodes, road)
	flipped := slices.Clone(good)
	flipped[len(flipped)-1] ^= 1
	with := func(blob message) []byte { return append(fileOf(raw), framed("OSMData", blob)...) }
	zeros := framed("OSMData", packed(make(message, limits.PBFBlockBytes/2)))
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"empty":            {nil, "not an OpenStreetMap extract"},
		"XML":              {[]byte(`<?xml version="1.0"?><osm/>`), "not an OpenStreetMap extract"},
		"cut short":        {good[:len(good)-5], "damaged or cut short"},
		"wrong checksum":   {flipped, "damaged"},
		"tag not in list":  {fileOf(raw, wayBlock(1, "", []int64{1, 2}, message{}.number(2, 9).number(3, 9))), "damaged"},
		"longer than said": {with(packed(road).number(2, 3)), "damaged"},
		"block too large":  {with(packed(road).number(2, 1<<31)), "damaged"},
		"unpacks too far":  {slices.Concat(good, zeros, zeros, zeros), "which are the limits"},
		"LZ4":              {with(message{}.bytes(6, road)), "another method than zlib"},
		"history":          {framed("OSMHeader", raw(message{}.bytes(4, []byte("HistoricalInformation")))), "without its history"},
	} {
		if got := read(t, c.file); !strings.Contains(got, c.want) {
			t.Errorf("%s gives %q, want %q", name, got, c.want)
		}
	}
}

func TestTheLatestVersionCounts(t *testing.T) {
	version := func(n uint64, tags string) message {
		return wayBlock(7, tags, []int64{1, 2}, message{}.bytes(4, message{}.number(1, n)))
	}
	const line, warning = ` [[[0.1 -0.1] [0.2 -0.2]]]`, "the file holds several versions of 1 ways or nodes"
	older, newer := version(1, "highway=road"), version(2, "highway=track")
	for name, c := range map[string]struct {
		file         []byte
		want, legacy string
	}{
		"later last":          {fileOf(raw, nodes, older, newer), `7 ["track"]` + line, warning},
		"later first":         {fileOf(raw, nodes, newer, older), `7 ["track"]` + line, `7 ["track"]` + line},
		"no longer a line":    {fileOf(raw, nodes, older, version(2, "")), "", warning},
		"a gate is added":     {fileOf(raw, nodes, gate(2), older), `7 ["road"]` + line + "\n" + `2 ["gate"] [[0.2 -0.2]]`, `2 ["gate"]`},
		"a gate is taken out": {fileOf(raw, gate(1), nodesIn(2), older), `7 ["road"]` + line, `7 ["road"]`},
	} {
		if got, legacy := read(t, c.file), readAs(t, c.file, true); got != c.want || !strings.Contains(legacy, c.legacy) {
			t.Errorf("%s gives\n%s\nand in an older format\n%s", name, got, legacy)
		}
	}
}

func TestATurnRestrictionIsALineThroughItsJunction(t *testing.T) {
	const byNode, byWay = 0, 1
	file := func(relation message) []byte {
		return fileOf(raw, relation, dense(tenth, 1, 2, 3, 4), road, path, wayBlock(11, "highway=road", []int64{3, 4}, nil))
	}
	for want, relation := range map[string]message{
		`5 ["no_u_turn"] [[[0.1 -0.1] [0.2 -0.2] [0.3 -0.3]]]`:                      turnBlock(byNode, 2, 9),
		`5 ["no_u_turn"] [[[0.1 -0.1] [0.2 -0.2] [0.3 -0.3] [0.4 -0.4]]]`:           turnBlock(byWay, 9, 11),
		"do not end at its junction, so it is not obeyed; mend it in OpenStreetMap": turnBlock(byNode, 2, 11),
		`11 ["road"] [[[0.3 -0.3] [0.4 -0.4]]]`:                                     turnBlock(byNode, 2, 404),
	} {
		if got := read(t, file(relation)); !strings.HasSuffix(got, want) {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestACoastlineIsReadWithTheAreaThatTheFileDeclares(t *testing.T) {
	z := protowire.EncodeZigZag
	box := message{}.number(1, z(0)).number(2, z(1e9)).number(3, z(0)).number(4, z(-2e9))
	content := slices.Concat(framed("OSMHeader", raw(message{}.bytes(1, box))), framed("OSMData", raw(nodes)), framed("OSMData", raw(road)),
		framed("OSMData", raw(wayBlock(1, "natural=coastline place=island", []int64{1, 2, 3, 1}, nil))))
	name := filepath.Join(t.TempDir(), "map.osm.pbf")
	if err := os.WriteFile(name, content, 0o600); err != nil {
		t.Fatal(err)
	}
	coast, area, ok := ReadCoastline(layer.Request{File: source.File{Path: name, Size: int64(len(content))}})
	if got := fmt.Sprint(coast, area, ok); got != "[[[0.1 -0.1] [0.2 -0.2] [0.3 -0.3] [0.1 -0.1]]] {[0 -2] [1 0]} true" {
		t.Error(got)
	}
}

// FuzzExtract holds that any file, and any block in a sound file, gives either an error or whole ways.
func FuzzExtract(f *testing.F) {
	for _, seed := range [][]byte{fileOf(raw, nodes, road), fileOf(packed, path, plain(2, 3)), slices.Concat(road, nodes), plain(1, 2), gate(1), turnBlock(0, 2, 9), slices.Concat(path, turnBlock(1, 9, 7))} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		for i, file := range [][]byte{content, fileOf(raw, nodes, content, road)} {
			e := &extract{wants: way.isLine}
			err := e.read(bytes.NewReader(file), int64(len(file)))
			if i == 1 && err != nil && !errors.Is(err, errDamaged) {
				t.Errorf("a bad block gives %v", err)
			}
			for _, r := range e.restrictions {
				if err != nil {
					break
				}
				if turns, _ := e.turnsOf(r); slices.ContainsFunc(turns, func(turn orb.LineString) bool { return len(turn) < 3 }) {
					t.Errorf("unsound turns %v", turns)
				}
			}
			for _, w := range e.ways {
				if err == nil && (len(w.points) != len(w.nodes) || len(w.nodes) < 2) {
					t.Errorf("unsound way %+v", w)
				}
			}
		}
	})
}
