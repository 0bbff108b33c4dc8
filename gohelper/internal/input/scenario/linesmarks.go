package scenario

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/profile"
)

// placeMarks gives a network the gates and turn restrictions that are on its lines in use, as some settings of format 3 judge them.
func (l *lineReader) placeMarks(n *Network, settings *profile.Settings) {
	verdicts := make([]profile.Verdict, len(l.MarkKinds))
	for kind, t := range l.MarkKinds {
		verdicts[kind] = settings.JudgeGate(t)
	}
	means := func(m lineMark) bool { return verdicts[m.Kind].Limits != nil || verdicts[m.Kind].MaxWeight > 0 }
	onLines := map[vertexKey]bool{}
	for _, m := range l.Gates {
		if means(m) {
			onLines[keyOfVertex(m.Points[0])] = false
		}
	}
	for _, m := range l.Turns {
		onLines[keyOfVertex(m.Points[1])] = false
	}
	findVertices(n.Lines, onLines)
	for _, m := range l.Gates {
		v := &verdicts[m.Kind]
		if means(m) && onLines[keyOfVertex(m.Points[0])] {
			gate := Line{Points: m.Points, Feature: m.Feature, Name: m.Name, MaxWeight: v.MaxWeight, Limits: cmp.Or(v.Limits, &profile.Limits{})}
			n.Gates = append(n.Gates, gate)
			l.noteDoubts(gate, v)
		} else if !l.isExtract {
			l.placeOf(Line{Points: m.Points, Feature: m.Feature}).Warnf("the point is no barrier, ford or limit on a vertex of a line in use, " +
				"and is left out; move it onto a vertex or, to close a road there, put it among the hazards")
		}
	}
	for _, m := range l.Turns {
		forbidden, only := settings.JudgeTurn(l.MarkKinds[m.Kind])
		if !onLines[keyOfVertex(m.Points[1])] {
			if f := (layer.Feature{Number: m.Feature, Points: m.Points[1:]}); !l.isExtract {
				f.Place(l.file).Warnf("the turn restriction's junction is on no line in use, so it is not obeyed; draw it over the vertices of the roads")
			}
			continue
		}
		for _, turn := range []Turn{{m.Points, false, forbidden}, {m.Points, true, only}} {
			if turn.For != 0 {
				n.Turns = append(n.Turns, turn)
			}
		}
	}
}

// vertexKey is a point to 7 decimals, at which lines join.
type vertexKey [2]int32

func keyOfVertex(p orb.Point) vertexKey {
	return vertexKey{int32(int64(math.Round(p[0] * 1e7))), int32(math.Round(p[1] * 1e7))}
}

// findVertices sets those of some keys that are vertices of some lines.
func findVertices(lines []Line, found map[vertexKey]bool) {
	for i := 0; i < len(lines) && len(found) > 0; i++ {
		for _, p := range lines[i].Points {
			if _, wanted := found[keyOfVertex(p)]; wanted {
				found[keyOfVertex(p)] = true
			}
		}
	}
}
