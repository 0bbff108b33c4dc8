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

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/source"
)

// read spells out the features of a file, and then its findings.
func read(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "map.osm.pbf")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	var log logbook.Log
	var out []string
	request := layer.Request{
		File:  source.File{Place: log.File("map"), Path: path, Size: int64(len(content))},
		Wants: func(field string) bool { return field == "highway" },
	}
	whole := Read(request, func(f *layer.Feature) bool {
		out = append(out, fmt.Sprint(f.Number, f.Fields, f.Lines))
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
		lats, lons := places(ids, tenth)
		return wayBlock(id, tags, ids, message{}.deltas(9, lats...).deltas(10, lons...))
	}
	for name, file := range map[string][]byte{
		"sorted":            extract(packed, nodes, road, path),
		"not packed":        extract(raw, nodes, road, path),
		"unsorted":          extract(packed, path, dense(tenth, 3, 1), road, dense(tenth, 2)),
		"plain nodes":       extract(packed, plain(1, 2, 3), road, path),
		"coarse":            extract(packed, dense(tenth/10, 1, 2, 3).number(17, 1000), road, path),
		"locations on ways": extract(packed, located(7, "highway=primary", 1, 2), located(9, "highway=path", 3, 2)),
		"two files joined":  append(extract(packed, nodes, road), extract(packed, nodes, road, path)...),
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
		if got := read(t, extract(raw, nodes, wayBlock(1, tags, []int64{1, 2, 3, 1}, nil))) != ""; got != want {
			t.Errorf("a ring with %q is a line: %t", tags, got)
		}
	}
}

func TestAWayIsCutWhereItsNodesAreMissing(t *testing.T) {
	got := read(t, extract(raw, dense(tenth, 1, 2, 4, 6, 7), wayBlock(1, "highway=road", []int64{1, 2, 3, 4, 5, 6, 7}, nil)))
	if want := `1 ["road"] [[[0.1 -0.1] [0.2 -0.2]] [[0.6 -0.6] [0.7 -0.7]]]` + "\n1 of the ways have nodes that are not in the file"; !strings.HasPrefix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	good := extract(packed, nodes, road)
	flipped := slices.Clone(good)
	flipped[len(flipped)-1] ^= 1
	with := func(blob message) []byte { return append(extract(raw), framed("OSMData", blob)...) }
	zeros := framed("OSMData", packed(make(message, limits.PBFBlockBytes/2)))
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"empty":            {nil, "not an OpenStreetMap extract"},
		"XML":              {[]byte(`<?xml version="1.0"?><osm/>`), "not an OpenStreetMap extract"},
		"cut short":        {good[:len(good)-5], "damaged or cut short"},
		"wrong checksum":   {flipped, "damaged"},
		"tag not in list":  {extract(raw, wayBlock(1, "", []int64{1, 2}, message{}.number(2, 9).number(3, 9))), "damaged"},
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

// FuzzExtract holds that any file, and any block in a sound file, gives either an error or whole ways.
func FuzzExtract(f *testing.F) {
	for _, seed := range [][]byte{extract(raw, nodes, road), extract(packed, path, plain(2, 3)), slices.Concat(road, nodes), plain(1, 2)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		for i, file := range [][]byte{content, extract(raw, nodes, content, road)} {
			ways, err := readWays(bytes.NewReader(file), int64(len(file)))
			if i == 1 && err != nil && !errors.Is(err, errDamaged) {
				t.Errorf("a bad block gives %v", err)
			}
			for _, w := range ways {
				if err == nil && (len(w.points) != len(w.nodes) || len(w.nodes) < 2) {
					t.Errorf("unsound way %+v", w)
				}
			}
		}
	})
}
