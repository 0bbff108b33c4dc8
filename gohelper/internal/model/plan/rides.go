package plan

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/rides"
)

// LongRide is some units whose ride lasts longer than rule 20 allows.
type LongRide struct {
	Cargo, Site, Vehicle int // where, and by whom, they are unloaded for good
	Quantity             float64
	Since, Until         float64
	Excess               float64 // minutes
}

// LongRides lists those of a timed plan. Goods that go back to a warehouse make no ride.
func LongRides(p *problem.Problem, pl Plan) (long []LongRide) {
	tracer := rides.NewTracer(p)
	for c, cargo := range p.Cargo {
		if !cargo.MaxRide.Set {
			continue
		}
		Trace(tracer, pl.Routes, c, func(lot rides.Lot, m *rides.Move) {
			excess := m.Finish - lot.Since - cargo.MaxRide.Minute
			if excess > timeSlack && p.Sites[m.Site].Kind != problem.Warehouse {
				long = append(long, LongRide{c, m.Site, m.Vehicle, lot.Quantity, lot.Since, m.Finish, excess})
			}
		})
	}
	return long
}

// Trace has a tracer follow a cargo through some routes.
func Trace(tracer *rides.Tracer, routes []Route, cargo int, arrives func(rides.Lot, *rides.Move)) {
	tracer.Reset(cargo)
	for _, r := range routes {
		for i, s := range r.Stops {
			if s.Load[cargo] != 0 {
				tracer.Add(rides.Move{
					Vehicle: r.Vehicle, Site: s.Site, Load: s.Load[cargo], Begin: s.Begin, Finish: s.Finish,
					Aside: s.Mark.Aside(), Lost: s.Mark == Lost, Stop: i,
				})
			}
		}
	}
	tracer.Trace(arrives)
}

// RideLateness returns what rule 20 adds to the lateness of a timed plan that meets all of p's demand.
func RideLateness(p *problem.Problem, pl Plan) (minutes float64) {
	weights := p.RideWeights()
	for _, ride := range LongRides(p, pl) {
		minutes += weights[ride.Cargo] * ride.Quantity * ride.Excess
	}
	return minutes
}
