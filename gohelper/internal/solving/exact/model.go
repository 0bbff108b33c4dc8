package exact

import (
	"context"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/solving/highs"
)

// scope is the plans that a model holds.
type scope struct {
	levels int
	limits []float64 // by vehicle: the longest that its route may last
	// ranked orders the vehicles of a fleet by duration, which their limits may then rely on.
	ranked bool
}

// horizon is when all routes have ended.
func (s scope) horizon() float64 { return slices.Max(s.limits) }

// model is the MILP of section 4 of Banerjee, Sen and Mukhopadhyay, arXiv:2509.13227,
// whose equations the comments cite. doc.go says where it is restated.
type model struct {
	*instance
	scope
	lp      highs.Model
	windows []*windows // by cargo
	routes  []*route   // by vehicle
	// derived are the columns whose values follow from a plan's routes, each after those that it reads.
	derived []derivedColumn
}

type derivedColumn struct {
	column highs.Var
	value  func(highs.Point) float64
}

// newModel builds everything but the objective. It returns nil if ctx ends first.
func newModel(ctx context.Context, in *instance, s scope) *model {
	m := &model{instance: in, scope: s, lp: highs.Model{Name: "reliefroute"}}
	for cargo := range in.Cargo {
		m.windows = append(m.windows, newWindows(in, s, cargo))
	}
	for vehicle := range in.Vehicles {
		if ctx.Err() != nil {
			return nil
		}
		r := m.newRoute(vehicle)
		m.routes = append(m.routes, r)
		m.addRouting(r)
		m.addLoads(r)
		m.addTimes(r)
	}
	m.breakSymmetry()
	for site := range in.Sites {
		if ctx.Err() != nil {
			return nil
		}
		m.addSite(site)
	}
	return m
}

func (m *model) continuous(upper float64, format string, args ...any) highs.Var {
	return m.lp.Add(highs.Column{Name: fmt.Sprintf(format, args...), Upper: upper})
}

func (m *model) binary(format string, args ...any) highs.Var {
	return m.lp.Add(highs.Column{Name: fmt.Sprintf(format, args...), Upper: 1, Integer: true})
}

func (m *model) derive(column highs.Var, value func(highs.Point) float64) {
	m.derived = append(m.derived, derivedColumn{column, value})
}

// visitsTo lists the visits of all vehicles to a site.
func (m *model) visitsTo(site int) []*visit {
	var visits []*visit
	for _, r := range m.routes {
		for _, v := range r.visits {
			if v.site == site {
				visits = append(visits, v)
			}
		}
	}
	return visits
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
