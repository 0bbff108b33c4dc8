package exact

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/highs"
)

func (m *model) addLoads(r *route) {
	kind := m.TypeOf(r.vehicle)
	for _, a := range r.arcs {
		m.tieLoadsToArc(a)
		m.limitLoad(a, "volume", kind.MaxVolume, func(c problem.Cargo) float64 { return c.Volume })
		m.limitLoad(a, "weight", kind.MaxWeight, func(c problem.Cargo) float64 { return c.Weight })
	}
	for _, v := range r.visits {
		m.conserveCargo(v)
		if m.Sites[v.site].Kind == problem.Port {
			m.chooseDirections(v)
		} else {
			m.tieMovesToVisit(v)
		}
	}
}

// tieLoadsToArc lets cargo, weightless too, travel only with the vehicle (equation C.5).
func (m *model) tieLoadsToArc(a *arc) {
	for _, l := range a.loads {
		m.between("aboard", l.quantity, l.least, l.most, a.taken)
	}
}

// limitLoad is the vehicle's capacity (equations 63 and 64), where the single cargoes' limits do not imply it.
func (m *model) limitLoad(a *arc, family string, capacity float64, size func(problem.Cargo) float64) {
	var total highs.Expr
	most := 0.0
	for _, l := range a.loads {
		total.Add(size(m.Cargo[l.cargo])/capacity, l.quantity)
		most += size(m.Cargo[l.cargo]) * l.most
	}
	if most > capacity+rounding {
		m.lp.AtMost(family, total, a.taken)
	}
}

// conserveCargo changes the load only by what a visit moves (equations 8, 9, 11, 12, 14, 15, 18 and 19).
func (m *model) conserveCargo(v *visit) {
	for cargo := range m.Cargo {
		m.lp.Equal("cargo", highs.Sum(carried(v.in, cargo), v.loaded(cargo)), carried(v.out, cargo))
	}
}

// tieMovesToVisit moves cargo only at a visit that is made, and some at a busy one.
func (m *model) tieMovesToVisit(v *visit) {
	var moved highs.Expr
	for _, mv := range v.moves {
		m.between("move", mv.quantity, mv.least, mv.most, v.made)
		moved.Add(1, mv.quantity)
	}
	if v.busy && !m.Continuous {
		m.lp.AtMost("busy", v.made, moved)
	}
}

// chooseDirections lets a visit to a port deposit a cargo or collect it, never both (the paper's n).
func (m *model) chooseDirections(v *visit) {
	var all highs.Expr
	byCargo := make([]highs.Expr, len(m.Cargo))
	for _, mv := range v.moves {
		m.between("move", mv.quantity, m.unit, mv.most, mv.active)
		byCargo[mv.cargo].Add(1, mv.active)
		all.Add(1, mv.active)
	}
	for _, active := range byCargo {
		if len(active.Terms) > 0 {
			m.lp.AtMost("direction", active, v.made)
		}
	}
	if v.busy {
		m.lp.AtMost("busy", v.made, all)
	}
}

// between holds a quantity from least to most if a binary is 1, and to 0 if it is not.
func (m *model) between(family string, quantity highs.Var, least, most float64, binary highs.Var) {
	m.lp.AtMost(family, quantity, highs.Times(most, binary))
	if least > 0 {
		m.lp.AtMost(family, highs.Times(least, binary), quantity)
	}
}

// addSite adds the rows that span all vehicles at a site.
func (m *model) addSite(site int) {
	visits := m.visitsTo(site)
	m.balanceSite(site, visits)
	if m.Sites[site].Simultaneous {
		m.visitOnce(visits)
	}
	if m.Sites[site].Kind == problem.Port {
		m.addCausality(visits)
	}
}

// balanceSite keeps to stock and capacity (equations 10 and 13), meets demand exactly
// (16 and 17, which allow more) and leaves a port empty (62).
func (m *model) balanceSite(site int, visits []*visit) {
	for cargo, c := range m.Cargo {
		var loaded highs.Expr
		for _, v := range visits {
			loaded.Add(1, v.loaded(cargo))
		}
		unloaded, stated := highs.Times(-1, loaded), highs.Const(m.Sites[site].Quantity[cargo])
		switch kind := m.Sites[site].Kind; {
		case kind == problem.Warehouse && !c.Pickup:
			m.lp.AtMost("stock", loaded, stated)
		case kind == problem.ReliefCentre && c.Pickup:
			m.lp.AtMost("shelter", unloaded, stated)
		case kind == problem.Node && c.Pickup:
			m.lp.Equal("demand", loaded, stated)
		case kind == problem.Node:
			m.lp.Equal("demand", unloaded, stated)
		case kind == problem.Port:
			m.lp.Equal("empty", loaded, highs.Const(0))
		}
	}
}

// visitOnce is the single visit to a simultaneous node (equation 5).
func (m *model) visitOnce(visits []*visit) {
	var made highs.Expr
	for _, v := range visits {
		made.Add(1, v.made)
	}
	m.lp.AtMost("once", made, highs.Const(1))
}

// loaded is the net quantity that goes onto the vehicle.
func (v *visit) loaded(cargo int) highs.Expr {
	var net highs.Expr
	for _, mv := range v.moves {
		if mv.cargo == cargo {
			net.Add(mv.direction.sign(), mv.quantity)
		}
	}
	return net
}

func carried(arcs []*arc, cargo int) highs.Expr {
	var sum highs.Expr
	for _, a := range arcs {
		for _, l := range a.loads {
			if l.cargo == cargo {
				sum.Add(1, l.quantity)
			}
		}
	}
	return sum
}
