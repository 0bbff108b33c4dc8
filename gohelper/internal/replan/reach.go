package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// noticeable is the minutes by which a crew's times must move for a change to reach it.
const noticeable = 5

// untouched returns the crews with work ahead that a change does not reach, given the earlier plan merely mended.
// It reaches those whose stops or times it alters, the others of their types, and those that could serve their nodes.
func (s *Situation) untouched(mended plan.Plan) (vehicles []int, reachesAny bool) {
	earlier, _ := s.Earlier.Plan(s.Today)
	was, is := s.tasksAhead(earlier), s.tasksAhead(mended)
	reached := make([]bool, len(s.Today.Types))
	for v, vehicle := range s.Today.Vehicles {
		isBack := s.record.OutOfService(v) == nil && s.Earlier.HasOutOfService(s.Today.VehicleLabel(v))
		if slices.EqualFunc(was[v], is[v], isSameTask) && !isBack {
			continue
		}
		reached[vehicle.Type] = true
		for _, stop := range slices.Concat(was[v], is[v]) {
			s.reachStandIns(reached, stop)
		}
	}
	for v, vehicle := range s.Today.Vehicles {
		if !reached[vehicle.Type] && len(is[v]) > 0 {
			vehicles = append(vehicles, v)
		}
	}
	return vehicles, slices.Contains(reached, true)
}

// tasksAhead returns, by vehicle, the stops that move cargo and are not over.
func (s *Situation) tasksAhead(pl plan.Plan) [][]plan.Stop {
	tasks := make([][]plan.Stop, len(s.Today.Vehicles))
	for _, route := range pl.Routes {
		for _, stop := range route.Stops {
			if stop.Moves() && stop.Finish >= s.At {
				tasks[route.Vehicle] = append(tasks[route.Vehicle], stop)
			}
		}
	}
	return tasks
}

func isSameTask(a, b plan.Stop) bool {
	sameLoad := slices.EqualFunc(a.Load, b.Load, func(x, y float64) bool { return math.Abs(x-y) < sameUnits })
	return a.Site == b.Site && sameLoad && math.Abs(a.Finish-b.Finish) < noticeable
}

// reachStandIns marks the types that could make a stop at a node, or fetch what was left.
func (s *Situation) reachStandIns(reached []bool, stop plan.Stop) {
	if s.Today.Sites[stop.Site].Kind != problem.Node && stop.Mark != plan.Fetched {
		return
	}
	for _, vehicle := range s.Today.Vehicles {
		for cargo, load := range stop.Load {
			if load != 0 && s.Today.CouldServe(vehicle, stop.Site, cargo) {
				reached[vehicle.Type] = true
			}
		}
	}
}
