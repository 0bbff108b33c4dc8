package judge

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// releaseChance is that of a move's being judged without the holds from before it, which may suit it or not.
const releaseChance = 0.5

// mindsWaits reports whether the long waits count in this setting. They rank after the makespan, so only once that is held.
func (j *Judge) mindsWaits() bool { return j.in.MindsWaiting && quick.IsFinite(j.energy.Ceiling) }

func (j *Judge) usesHolds() bool { return j.in.Has(problem.RideLimits) || j.mindsWaits() }

// releaseHolds finds the vehicles whose holds a move bears on, and sometimes releases them. In a small plan that is all.
func (j *Judge) releaseHolds() {
	clear(j.concerned)
	for _, touched := range j.d.RoutesSince(&j.move) {
		j.concerned[touched.ID] = true
	}
	releases := j.random.Chance(releaseChance)
	for v := range int32(len(j.in.Vehicles)) {
		j.concerned[v] = j.concerned[v] || j.exact
		if releases && j.concerned[v] {
			j.d.ReleaseHolds(v)
		}
	}
}

// holdBack follows the timing of a move. It has the vehicles concerned load later where their cargo would only wait on
// the way, and reports whether there are any.
func (j *Judge) holdBack() (found bool) {
	d := j.d
	j.hardships = j.timer.Hardships(j.hardships[:0], j.mindsWaits())
	for _, h := range j.hardships {
		if h.Origin != instance.None && j.concerned[d.VehicleAt(h.Origin)] {
			d.Hold(h.Origin, max(h.Loaded+h.Delay, d.Stop(h.Origin).NotBefore))
			found = true
		}
	}
	return found
}
