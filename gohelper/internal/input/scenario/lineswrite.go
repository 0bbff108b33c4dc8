package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/profile"
)

// lineNetwork adds the keys of a network of lines. It writes the lines in use, with what the profile made of them.
func (w *writer) lineNetwork(n Network, p properties) properties {
	features := make([]feature, len(n.Lines))
	for i, line := range n.Lines {
		features[i] = newFeature(w.line(line), "LineString", line.Points)
	}
	if w.Format >= 3 {
		features = append(features, w.marks(n)...)
		p = p.withText("profile", n.Profile)
		if slices.ContainsFunc(n.Lines, func(line Line) bool { return line.MaxWeight > 0 }) {
			p = p.with(profile.WeightField, "maxweight")
		}
	}
	p = p.with("lines", w.add("lines_"+n.ID, ".geojson", w.collection(features))).
		with("snap", n.Snap).withLimit("tolerance", n.Tolerance, 0)
	if n.JoinCrossings {
		p = p.with("join", "crossings")
	}
	p = p.with(profile.SpeedField, "speed").with(profile.OnewayField, "oneway").
		with(profile.LevelField, "level").with(profile.ExemptField, "hazard_exempt")
	if slices.ContainsFunc(n.Lines, func(line Line) bool { return line.Closed }) {
		p = p.with(profile.ClosedField, w.closedField)
	}
	return p
}

func (w *writer) line(line Line) properties {
	var speed any
	if line.Speed > 0 {
		speed = line.Speed
	}
	p := properties{}.with("speed", speed).with("oneway", [...]string{BothWays: "no", Forward: "yes", Backward: "-1"}[line.Direction]).
		with("level", line.Level).with("hazard_exempt", line.HazardExempt).
		withText("name", line.Name).withLimits(line)
	if line.Closed {
		p = p.with(w.closedField, true)
	}
	if line.AvoidSnap {
		p = p.with("tunnel", true) // beside a named level, this only keeps sites off the line
	}
	return p
}

func (p properties) withLimits(line Line) properties {
	p = p.withLimit("maxweight", line.MaxWeight, 0)
	if line.Limits != nil {
		for _, tag := range line.Limits.Tags() {
			p = p.with(tag.Name, tag.Text)
		}
	}
	return p
}

// marks returns a network's gates and turn restrictions.
func (w *writer) marks(n Network) []feature {
	var features []feature
	for _, gate := range n.Gates {
		p := properties{}.withText("name", gate.Name).withLimits(gate)
		features = append(features, newFeature(p, "Point", gate.Points[0]))
	}
	for _, turn := range n.Turns {
		restriction := "no_entry"
		if turn.Only {
			restriction = "only_straight_on"
		}
		except := map[profile.Traveller]string{profile.Light: "hgv", profile.Heavy: "motorcar"}[turn.For]
		p := properties{}.with("type", "restriction").with("restriction", restriction).withText("except", except)
		features = append(features, newFeature(p, "LineString", turn.Points))
	}
	return features
}
