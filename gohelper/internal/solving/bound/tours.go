package bound

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

const (
	mostJobs  = 10 // in one exhaustive check
	mostTeams = 6  // checked for one deadline
)

// team is some fleets and the jobs that nobody else can do.
type team struct {
	fleets   []int
	vehicles int
	jobs     []job
}

// tooFewVehicles reports whether some team cannot do even a few of its jobs, however it divides them.
func (r *relaxation) tooFewVehicles(jobs []job) bool {
	return slices.ContainsFunc(r.busiestTeams(jobs), func(t team) bool { return !r.canDivide(t.fleets, r.farApart(t.jobs)) })
}

func (r *relaxation) busiestTeams(jobs []job) []team {
	var teams []team
	add := func(fleets []int) {
		t := team{fleets: fleets}
		for _, f := range fleets {
			t.vehicles += r.fleets[f].vehicles
		}
		if t.vehicles >= mostJobs || slices.ContainsFunc(teams, func(u team) bool { return slices.Equal(u.fleets, fleets) }) {
			return
		}
		for _, j := range jobs {
			if !slices.ContainsFunc(j.windows, func(w window) bool { return !slices.Contains(fleets, w.fleet) }) {
				t.jobs = append(t.jobs, j)
			}
		}
		teams = append(teams, t)
	}
	all := make([]int, len(r.fleets))
	for i := range all {
		all[i] = i
	}
	add(all)
	for _, j := range jobs {
		fleets := make([]int, len(j.windows))
		for i, w := range j.windows {
			fleets[i] = w.fleet
		}
		add(fleets)
	}
	teams = slices.DeleteFunc(teams, func(t team) bool { return len(t.jobs) <= t.vehicles })
	slices.SortStableFunc(teams, func(a, b team) int { return cmp.Compare(len(b.jobs)*a.vehicles, len(a.jobs)*b.vehicles) })
	return teams[:min(len(teams), mostTeams)]
}

// farApart picks jobs one by one, each time the one that is hardest to fit in beside those picked before.
func (r *relaxation) farApart(jobs []job) []job {
	if len(jobs) <= mostJobs {
		return jobs
	}
	ease := make([]float64, len(jobs))
	for i, j := range jobs {
		for _, w := range j.windows {
			ease[i] = max(ease[i], w.spare()-w.handling)
		}
	}
	var picked []job
	for range mostJobs {
		next := slices.Index(ease, slices.Min(ease))
		picked = append(picked, jobs[next])
		if len(picked) == 1 {
			ease = slices.Repeat([]float64{math.Inf(-1)}, len(jobs))
		}
		for i, j := range jobs {
			w := j.windows[0]
			ease[i] = max(ease[i], -w.handling-r.fleets[w.fleet].Times.At(jobs[next].node, j.node))
		}
		ease[next] = math.Inf(1)
	}
	return picked
}

// canDivide tries every division of the jobs among the vehicles. Sets of jobs are bit masks.
func (r *relaxation) canDivide(fleets []int, jobs []job) bool {
	all := 1<<len(jobs) - 1
	done := make([]bool, all+1)
	done[0] = true
	for _, f := range fleets {
		possible := r.tours(f, jobs)
		for range r.fleets[f].vehicles {
			for set := all; set > 0; set-- {
				for tour := set; tour > 0 && !done[set]; tour = (tour - 1) & set {
					done[set] = possible[tour] && done[set^tour]
				}
			}
			if done[all] {
				return true
			}
		}
	}
	return false
}

// tours says which sets of jobs one vehicle of a fleet could do within their windows (Held and Karp).
func (r *relaxation) tours(fleet int, jobs []job) []bool {
	n := len(jobs)
	windows, legs := make([]window, n), make([][]float64, n)
	for i, j := range jobs {
		windows[i].closes = math.Inf(-1)
		if at := slices.IndexFunc(j.windows, func(w window) bool { return w.fleet == fleet }); at >= 0 {
			windows[i], legs[i] = j.windows[at], r.fleets[fleet].from(forward, j.node)
		}
	}
	possible, finish := make([]bool, 1<<n), slices.Repeat([]float64{math.Inf(1)}, n<<n)
	for set := 1; set < 1<<n; set++ {
		for last, w := range windows {
			before := set &^ (1 << last)
			if before == set || (before != 0 && !possible[before]) {
				continue
			}
			arrival := 0.0
			if before != 0 {
				arrival = math.Inf(1)
			}
			for rest := before; rest != 0; rest &= rest - 1 {
				previous := bits.TrailingZeros(uint(rest))
				ready := finish[before*n+previous]
				if node := jobs[last].node; node != jobs[previous].node {
					ready += legs[previous][node] + r.fleets[fleet].stop[node]
				}
				arrival = min(arrival, ready)
			}
			if end := max(arrival, w.opens) + w.handling; end <= w.closes+slack {
				finish[set*n+last], possible[set] = end, true
			}
		}
	}
	return possible
}
