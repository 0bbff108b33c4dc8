package pbf

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// restriction is a relation that restricts a turn. It leads from some ways, by a node or by other ways, to some ways.
type restriction struct {
	revision
	tags          []text.Field
	from, via, to []int64 // ways
	viaNodes      []int64
}

// restriction reads a relation, and reports whether it is one.
func (b *block) restriction(c *columns, message []byte) (r restriction, is bool, err error) {
	const nodeMember, wayMember = 0, 1
	if err := c.read(message, idField, keysField, valuesField, memberRoles, memberIDs, memberKinds); err != nil {
		return r, false, err
	}
	if r.revision, r.tags, err = b.heading(c, message, nil); err != nil {
		return r, false, err
	}
	i := slices.IndexFunc(r.tags, func(t text.Field) bool { return t.Name == "type" })
	if i < 0 || !strings.HasPrefix(r.tags[i].Text, "restriction") {
		return r, false, nil
	}
	// The old way to name the vehicles was in the type, as in "restriction:hgv".
	for j := range r.tags {
		if r.tags[j].Name == "restriction" {
			r.tags[j].Name = r.tags[i].Text
		}
	}
	r.tags[i].Text = "restriction"
	ids := sums(c[memberIDs])
	if len(c[memberRoles]) != len(ids) || len(c[memberKinds]) != len(ids) {
		return r, false, errDamaged
	}
	ways := map[string]*[]int64{"from": &r.from, "via": &r.via, "to": &r.to}
	for i, id := range ids {
		role, err := b.text(c[memberRoles][i])
		if err != nil {
			return r, false, err
		}
		if list := ways[role.Text]; list != nil && c[memberKinds][i] == wayMember {
			*list = append(*list, id)
		} else if role.Text == "via" && c[memberKinds][i] == nodeMember {
			r.viaNodes = append(r.viaNodes, id)
		}
	}
	return r, true, nil
}

// mostMembers is far more ways than a real restriction has in one role.
const mostMembers = 20

// turnsOf returns the ways through a restriction's junction, each from the last vertex before it to the first after it.
// One that lacks members, as at the edge of an extract, has none and is still sound.
func (e *extract) turnsOf(r restriction) (turns []orb.LineString, sound bool) {
	isMissing := func(id int64) bool { return e.way(id) == nil }
	if len(r.from) == 0 || len(r.to) == 0 || len(r.via)+len(r.viaNodes) == 0 || slices.ContainsFunc(slices.Concat(r.from, r.via, r.to), isMissing) {
		return nil, true
	}
	if max(len(r.from), len(r.via), len(r.to)) > mostMembers {
		return nil, false
	}
	for _, from := range r.from {
		for _, in := range e.way(from).ends() {
			through, last, ok := e.junction(r, in.node)
			for _, to := range r.to {
				for _, out := range e.way(to).ends() {
					if !ok || out.node != last {
						continue
					}
					sound = true
					turn := slices.Concat(orb.LineString{in.next, in.point}, through, orb.LineString{out.next})
					if !slices.ContainsFunc(turn, func(p orb.Point) bool { return !isOnEarth(p) }) {
						turns = append(turns, turn)
					}
				}
			}
		}
	}
	return turns, sound
}

// junction follows a restriction from the node at which it is entered, and returns its further points and its last node.
func (e *extract) junction(r restriction, first int64) (points orb.LineString, last int64, ok bool) {
	if len(r.via) == 0 {
		return nil, first, len(r.viaNodes) == 1 && r.viaNodes[0] == first
	}
	last = first
	for left := slices.Clone(r.via); len(left) > 0; {
		i := slices.IndexFunc(left, func(id int64) bool { ends := e.way(id).ends(); return ends[0].node == last || ends[1].node == last })
		if i < 0 {
			return nil, 0, false
		}
		w := e.way(left[i])
		left = slices.Delete(left, i, i+1)
		line, ends := orb.LineString(w.points).Clone(), w.ends()
		if ends[0].node == last {
			last = ends[1].node
		} else {
			last = ends[0].node
			line.Reverse()
		}
		points = append(points, line[1:]...)
	}
	return points, last, true
}

// end is one end of a way, and the point beside it.
type end struct {
	node        int64
	point, next orb.Point
}

func (w *way) ends() [2]end {
	last := len(w.nodes) - 1
	return [2]end{{w.nodes[0], w.points[0], w.points[1]}, {w.nodes[last], w.points[last], w.points[last-1]}}
}
