// Package state knows where each vehicle and all cargo is at a moment. It poses the rest of the operation as a problem
// for allocation and the search, and joins their plan to the past.
package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/replan/history"
	"reliefroute/gohelper/internal/replan/ledger"
	"reliefroute/gohelper/internal/solving/detour"
)

// rounding is a difference in quantity that sums of fractions can make.
const rounding = 1e-4

// State is an operation at its moment.
type State struct {
	record *history.Record
	// p is today's problem, with the travel times of its detours.
	p       *problem.Problem
	detours *detour.Detours
	past    *plan.Past
	now     float64
	crews   []crew // by vehicle
	// mayRunOut says that time can, so that a solver decides what is served.
	mayRunOut bool
}

// New finds the state that a record leads to.
func New(record *history.Record) *State {
	filled, detours := detour.Fill(record.Today)
	s := &State{record: record, p: filled, detours: detours, past: record.Past(), now: record.At}
	s.mayRunOut = filled.Traits().Has(problem.Ends)
	s.findCrews(record.Routes)
	s.findHardships()
	s.handOn()
	s.release()
	return s
}

// StartFrom has the search start from the rest of another plan with the same past, and not from that of the earlier one.
func (s *State) StartFrom(pl plan.Plan) {
	other := *s
	other.findCrews(pl.Routes)
	for v := range s.crews {
		s.crews[v].ahead = other.crews[v].ahead
	}
}

// clone returns a state whose crews may set cargo down, and be given a future.
func (s *State) clone() *State {
	c := *s
	c.crews = slices.Clone(s.crews)
	for v := range c.crews {
		c.crews[v].past.Stops = slices.Clone(c.crews[v].past.Stops)
	}
	return &c
}

// ledger books the past as it stands.
func (s *State) ledger() *ledger.Ledger {
	l := ledger.New(s.p, s.now)
	for v, c := range s.crews {
		for _, stop := range c.past.Stops {
			if stop.Mark == plan.Trapped {
				break
			}
			for cargo := range stop.Load {
				l.Book(v, stop, cargo)
			}
		}
	}
	return l
}

func (s *State) pause(site int, time float64, mark plan.Mark) plan.Stop {
	return plan.Pause(s.p, site, time, mark)
}

func (s *State) pastRoutes() (routes []plan.Route) {
	for _, c := range s.crews {
		routes = append(routes, c.past)
	}
	return routes
}
