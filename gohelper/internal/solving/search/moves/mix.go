package moves

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

const (
	// FewStops is the size below which a plan gets the mix of one that is timed exactly.
	FewStops = 60
	// timedTripsShare is added to the share of exchanging trips, where that is what fills the days.
	timedTripsShare = 10.0
)

// mix takes the moves in turn so that each gets its share of the steps. What a move costs differs a thousandfold
// between plans, so no fixed frequencies would suit them all.
type mix struct {
	shares []float64
	spent  []float64 // steps, over the share
	// These count over the whole run.
	tried, accepted []float64
}

func newMix() mix {
	return mix{tried: make([]float64, len(All)), accepted: make([]float64, len(All))}
}

// Remix sets the moves' shares for the draft as it is.
func (m *Mover) Remix() {
	routing, _ := m.d.Character()
	if m.judge.IsExact() {
		routing = 0
	}
	x := &m.mix
	x.shares, x.spent = x.shares[:0], x.spent[:0]
	for _, move := range All {
		other := move.shuttles
		if m.judge.IsExact() || m.d.Stops < FewStops {
			other = move.exact
		}
		share := other*(1-routing) + move.rounds*routing
		if move.wholeTrips && m.in.Timed && !m.judge.IsRough() {
			share += timedTripsShare
		}
		spent := 0.0
		if !m.isSuited(&move) {
			spent = math.Inf(1)
		}
		x.shares, x.spent = append(x.shares, share), append(x.spent, spent)
	}
}

func (m *Mover) isSuited(move *Move) bool { return move.suits == nil || move.suits(m) }

// next returns the move that is furthest behind its share.
func (x *mix) next() (next int) {
	for i, spent := range x.spent {
		if spent < x.spent[next] {
			next = i
		}
	}
	return next
}

// charge books a move's steps. The choice that a special move makes may be settled or of no use, so it gets less time
// the less often it is accepted.
func (x *mix) charge(move, steps int, accepted bool) {
	const usualTries, mostThrottle = 20.0, 10.0
	x.tried[move]++
	x.accepted[move] += float64(quick.Count(accepted))
	throttle := 1.0
	if All[move].suits != nil {
		throttle = min(max(x.tried[move]/(usualTries*(1+x.accepted[move])), 1), mostThrottle)
	}
	x.spent[move] += throttle * float64(steps) / x.shares[move]
}
