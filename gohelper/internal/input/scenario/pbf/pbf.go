// Package pbf reads the lines of an OpenStreetMap extract, with their tagged nodes and turn restrictions, or its coastline.
// Its elements may come in any order, and several times, as where extracts that overlap were joined.
//
// It decodes the blocks itself: paulmach/osm panics on a damaged block, and on nodes that are not dense,
// in goroutines where no caller can recover, and unpacks a block without a limit.
package pbf

import (
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Extension ends the name of an extract.
const Extension = ".pbf"

// Read is layer.Read for an extract. First come the lines, in the order of their ways' ids, which are their numbers.
// Then come their tagged nodes, as points, and then each turn restriction, as a line through its junction with the relation's tags.
// Of several versions of an element the latest counts or, in a legacy file, the one that always did.
func Read(r layer.Request, visit func(*layer.Feature) bool) bool {
	if r.Layer != "" && text.Fold(r.Layer) != "lines" || len(r.Mapping) > 0 {
		r.Faultf(`an extract gives only its "lines", with OpenStreetMap's own tags; name the file alone`)
		return false
	}
	e, ok := open(r, way.isLine)
	if !ok {
		return false
	}
	wanted := map[string]bool{}
	unwanted := func(tag text.Field) bool {
		if _, asked := wanted[tag.Name]; !asked {
			wanted[tag.Name] = r.Wants == nil || r.Wants(tag.Name)
		}
		return !wanted[tag.Name]
	}
	clipped := 0
	for _, w := range e.ways {
		id := text.Field{Name: "osm_id", Value: text.Value{Text: strconv.FormatInt(w.id, 10)}}
		f := layer.Feature{Number: int(w.id), Fields: slices.DeleteFunc(append(w.tags, id), unwanted), Lines: runs(w.points)}
		if len(f.Lines) == 0 || len(f.Lines[0]) < len(w.points) {
			clipped++
		}
		if len(f.Lines) > 0 && !visit(&f) {
			return false
		}
	}
	if clipped > 0 {
		r.Warnf("%d of the ways have nodes that are not in the file, as at the edge of an extract, and are cut there; "+
			"if routes need them, use a larger extract", clipped)
	}
	for _, n := range e.tagged {
		f := layer.Feature{Number: int(n.id), Fields: slices.DeleteFunc(n.tags, unwanted), Points: []orb.Point{n.point}}
		if len(f.Fields) > 0 && isOnEarth(n.point) && !visit(&f) {
			return false
		}
	}
	for _, rel := range e.restrictions {
		turns, sound := e.turnsOf(rel)
		if !sound && !r.Legacy {
			r.Feature("relation " + strconv.FormatInt(rel.id, 10)).Warnf("the ways of this turn restriction do not end at its junction, " +
				"so it is not obeyed; mend it in OpenStreetMap")
		}
		if len(turns) > 0 && !visit(&layer.Feature{Number: int(rel.id), Fields: slices.DeleteFunc(rel.tags, unwanted), Lines: turns}) {
			return false
		}
	}
	return true
}

// open reads some of the ways of a request's file. If it cannot, it notes the fault.
func open(r layer.Request, wants func(way) bool) (*extract, bool) {
	file, err := os.Open(r.Path)
	if err != nil {
		r.Faultf("the file cannot be read (%v); check its permissions, and close any program that locks it", err)
		return nil, false
	}
	defer func() { _ = file.Close() }() // it was only read
	e := &extract{wants: wants, legacy: r.Legacy}
	if err := e.read(file, r.Size); err != nil {
		r.Faultf("%v", err)
		return nil, false
	}
	if e.outdated > 0 {
		r.Warnf(`the file holds several versions of %d ways or nodes, as where extracts were joined, and an older one is used; `+
			`set "format": 3 to use the latest`, e.outdated)
	}
	return e, true
}

func isOnEarth(p orb.Point) bool { return math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 90 }

// runs splits a way where nodes are missing: a straight line over the gap would be a road that is not there.
func runs(points []orb.Point) []orb.LineString {
	var lines []orb.LineString
	start := 0
	for i := range len(points) + 1 {
		if i < len(points) && isOnEarth(points[i]) {
			continue
		}
		if i-start > 1 {
			lines = append(lines, points[start:i:i])
		}
		start = i + 1
	}
	return lines
}
