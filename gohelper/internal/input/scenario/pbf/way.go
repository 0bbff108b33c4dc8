package pbf

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/text"
)

type way struct {
	revision
	tags   []text.Field
	nodes  []int64
	points []orb.Point // by node, where the file has them on the way
}

// These follow the osmconf.ini that comes with GDAL, so that a file gives the lines of GDAL's layer "lines".
var (
	areaKeys = strings.Fields("aeroway amenity boundary building craft geological historic landuse leisure military natural " +
		"office place shop sport tourism")
	idleKeys = strings.Fields("created_by converted_by source time ele note todo fixme FIXME area")
)

// isLine reports whether the way is a line in its own right, and not an area or a bare part of a relation.
func (w way) isLine() bool {
	if len(w.nodes) < 2 || !slices.ContainsFunc(w.tags, func(t text.Field) bool { return !slices.Contains(idleKeys, t.Name) }) {
		return false
	}
	if w.nodes[0] != w.nodes[len(w.nodes)-1] || w.has("area", "no") {
		return true
	}
	if w.has("area", "yes") || w.has("highway", "platform") || w.has("public_transport", "platform") {
		return false
	}
	// GDAL loses a roundabout that is also tagged as the lawn inside it.
	return w.has("junction", "roundabout") || !slices.ContainsFunc(w.tags, func(t text.Field) bool { return slices.Contains(areaKeys, t.Name) })
}

func (w way) has(key, value string) bool {
	return slices.ContainsFunc(w.tags, func(t text.Field) bool { return t.Name == key && t.Text == value })
}
