// Package judge decides which moves stand, and keeps the best draft.
//
// A small plan with ports, and any plan that is timed by itineraries, is timed in full after each move. In others a move is
// judged by the routes and ports that it touches. Without ports that is exact; with them, the whole plan is timed after a
// batch of moves, and a batch that does not hold is taken back.
package judge

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// stalled is after how many refusals in a row a timed plan with ports is timed afresh.
const stalled = 300

// Judge is that of one draft.
type Judge struct {
	d      *draft.Draft
	in     *instance.Instance
	timer  *timer.Timer
	random quick.Random

	energy *energy
	// These are nil unless the search chooses who is served.
	scale   *worth.Scale
	service worth.Service
	// exact says that the plan is timed in full after each insertion, and rough that the workdays stand for its itineraries.
	exact, rough bool
	batch        batch
	poolGain     float64 // what pooling took off the current energy
	penalties    penalties
	refused      int // moves in a row
	seen         quick.Set
	concerned    []bool // by vehicle: the move bears on its holds
	hardships    []timer.Hardship

	move      draft.Mark
	allowance float64 // how much worse this move may make a typical route, in minutes

	best                 *draft.Draft
	bestScore, candidate Score
}

// New returns the judge of a draft.
func New(d *draft.Draft, t *timer.Timer, random quick.Random) *Judge {
	j := &Judge{
		d: d, in: d.Instance(), timer: t, random: random, energy: newEnergy(d), batch: batch{size: batchSteps, ends: newEnergy(d)},
		best: draft.New(d.Instance()), bestScore: Score{Open: math.MaxInt, Durations: []float64{0}},
		concerned: make([]bool, len(d.Instance().Vehicles)), penalties: newPenalties(d.Instance()),
	}
	if j.in.Chooses {
		j.scale = worth.New(d)
	}
	return j
}

// Adopt makes a draft, which must be valid, the one in hand.
func (j *Judge) Adopt(from *draft.Draft, exact bool) {
	j.exact = exact
	if from != j.d {
		j.d.CopyFrom(from)
	}
	j.d.SetOverlap(exact)
	j.d.ForgetWorkdays()
	if !j.timer.Forward() && from != j.best {
		// The order in which a timed plan's stops came out at the ports may be one that cannot be timed again.
		j.Adopt(j.best, exact)
		return
	}
	ends := j.PooledEnds()
	j.KeepIfBest(ends)
	copy(j.batch.ends.lengths, ends)
	j.timer.Publish()
	if j.in.Timed {
		j.energy.takeOverheads(j.timer)
	} else if !exact {
		ends = j.localLengths()
	}
	copy(j.energy.lengths, ends)
	if j.rough {
		j.useWorkdays()
	}
	j.poolGain = 0
	j.timer.Forget()
	j.startBatch()
}

// Suit changes to a setting.
func (j *Judge) Suit(now Setting) {
	if now.Rough != j.rough {
		j.EndBatch()
		j.rough = now.Rough
		j.Adopt(j.d, j.exact)
	}
	if j.in.IsPriced {
		now = j.priced(now)
	}
	j.energy.reset(now)
	if j.in.Chooses {
		j.scale.Reset(now.Terms)
	}
}

// Begin comes before a move. One that leaves each trip whole gets the heat for trips too.
func (j *Judge) Begin(wholeTrips bool) {
	allowance := j.energy.Heat * j.random.ExpFloat64()
	if wholeTrips && j.energy.TripHeat > 0 {
		allowance += j.energy.TripHeat * j.random.ExpFloat64()
	}
	j.BeginWith(j.d.Mark(), allowance)
}

// BeginWith comes before a change from a mark that may make a typical route so much worse.
func (j *Judge) BeginWith(mark draft.Mark, allowance float64) {
	j.move, j.allowance = mark, allowance
	j.timer.TrustHandovers()
}

// Decide follows a move, and takes it back unless it has given a candidate that is accepted.
func (j *Judge) Decide(isCandidate bool) (accepted bool) {
	switch {
	case !isCandidate:
	case j.in.Chooses:
		accepted = j.holdsByWorth()
	case j.rough:
		accepted = j.holdsRoughly()
	case j.in.Timed:
		accepted = j.promises() && j.holdsByItineraries()
	case j.exact:
		accepted = j.holdsExactly()
	default:
		accepted = j.holdsLocally()
	}
	switch {
	case !accepted:
		j.d.Undo(&j.move)
	case j.rough || !j.in.Timed && !j.exact:
		j.batch.moves++
	default:
		j.d.Commit()
	}
	j.refused = (j.refused + 1) * quick.Count(!accepted)
	if j.refused == stalled && j.in.Timed && j.d.PortStops > 0 {
		// Timed again, the plan in hand may be worse than it is held to be, and then no move would seem to help.
		j.Adopt(j.d, j.exact)
		j.energy.reset(j.energy.Setting)
	}
	return accepted
}

// limit is the highest energy that this move may reach. Knowing it beforehand lets a hopeless rebuild stop early.
func (j *Judge) limit() float64 { return j.energy.value + j.allowance/float64(len(j.in.Vehicles)) }

func (j *Judge) acceptsChanges() bool {
	return j.energy.accepts(&j.move.Totals, j.limit())
}

// Lengthening is some minutes more for a vehicle.
type Lengthening struct {
	Vehicle int32
	Minutes float64
}

// MightAccept reports whether a move is worth making that lengthens some routes of one type, and adds so many minutes of work in all.
func (j *Judge) MightAccept(added float64, changes ...Lengthening) bool {
	e := j.energy
	e.begin()
	if j.in.IsPriced {
		added *= j.in.FleetFor(changes[0].Vehicle).Tariff.PerBusyMinute
	}
	for _, c := range changes {
		e.propose(c.Vehicle, e.lengths[c.Vehicle]+c.Minutes, e.minutes[c.Vehicle]+c.Minutes)
	}
	return e.accepts(&j.d.Totals, j.limit()-e.EffortWeight*added/float64(len(e.lengths)))
}

// Move returns the mark at which the move began.
func (j *Judge) Move() *draft.Mark { return &j.move }

// Allowance returns how much worse the move may make a typical route, in minutes.
func (j *Judge) Allowance() float64 { return j.allowance }

// IsExact reports whether the plan is timed in full after each insertion.
func (j *Judge) IsExact() bool { return j.exact }

// IsRough reports whether the workdays stand for the itineraries.
func (j *Judge) IsRough() bool { return j.rough }

// Setting returns the one in force.
func (j *Judge) Setting() *Setting { return &j.energy.Setting }

// Energy returns that of the draft in hand.
func (j *Judge) Energy() float64 { return j.energy.value }

// Horizon returns about the length of the longest route below the ceiling.
func (j *Judge) Horizon() float64 { return j.energy.horizon }

// LongestVehicles returns those whose routes are about as long as the horizon.
func (j *Judge) LongestVehicles() []int32 { return j.energy.longest }

// Lengths returns those by which the routes are judged, longest first.
func (j *Judge) Lengths() []float64 { return longestFirst(slices.Clone(j.energy.lengths)) }

// FleetShares returns, by fleet, what prices need to know of the energy. The list stays up to date.
func (j *Judge) FleetShares() []FleetShare { return j.energy.fleets }
