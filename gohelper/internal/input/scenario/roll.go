package scenario

import (
	"fmt"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// roll finds vehicles and their types by whatever the scenario or a result calls them.
// A whole type has the Number 0.
type roll struct {
	byName map[string]problem.Label
	usual  []string // to suggest
}

// newRoll lets ids come before call signs, and those before names, where two things are called alike.
func newRoll(s *Scenario) roll {
	r := roll{byName: map[string]problem.Label{}}
	for i, t := range s.VehicleTypes {
		r.addUsual(t.ID, problem.Label{Type: i})
	}
	vehicles := s.vehicles()
	for _, v := range vehicles {
		r.add(s.label(v), v)
	}
	for _, v := range vehicles {
		if sign := s.CallSign(v); sign != "" {
			r.addUsual(sign, v)
		} else {
			r.usual = append(r.usual, s.label(v))
		}
	}
	names := NamesOf(s)
	for i, t := range s.VehicleTypes {
		r.add(names.VehicleType(t.ID), problem.Label{Type: i})
	}
	for _, v := range vehicles {
		name := names.Vehicle(s.Sites[v.Depot].ID, s.VehicleTypes[v.Type].ID, v.Number)
		r.add(name, v)
		if sign := s.CallSign(v); sign != "" {
			r.add(fmt.Sprintf("%s (%s)", sign, name), v)
		}
	}
	return r
}

func (r *roll) addUsual(name string, v problem.Label) {
	r.add(name, v)
	r.usual = append(r.usual, name)
}

// add files a name as it is spelt and, for looser spellings, by its key.
func (r *roll) add(name string, v problem.Label) {
	for _, spelling := range []string{text.Fold(name), rollKey(name)} {
		if _, taken := r.byName[spelling]; !taken {
			r.byName[spelling] = v
		}
	}
}

func (r *roll) find(name string) (problem.Label, bool) {
	v, known := r.byName[text.Fold(name)]
	if !known {
		v, known = r.byName[rollKey(name)]
	}
	return v, known
}

func (r *roll) has(name string) bool {
	_, known := r.find(name)
	return known
}

func rollKey(name string) string { return text.Key(strings.ReplaceAll(name, ";", ",")) }

// label is a vehicle's name in a plan file, such as "D truck 2".
func (s *Scenario) label(v problem.Label) string {
	return fmt.Sprintf("%s %s %d", s.Sites[v.Depot].ID, s.VehicleTypes[v.Type].ID, v.Number)
}

// vehicles lists them by depot, type and number.
func (s *Scenario) vehicles() []problem.Label {
	var all []problem.Label
	for depot, site := range s.Sites {
		for kind, count := range site.Vehicles {
			for n := range count {
				all = append(all, problem.Label{Depot: depot, Type: kind, Number: n + 1})
			}
		}
	}
	return all
}
