// Package ruin takes cargo off a draft's trips, and follows it along its chains.
package ruin

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	negligible = instance.Negligible
	// usualReach is how many stops may lose cargo in one ruin because a base no longer sends it.
	usualReach = 20
)

// Ruin remembers what it leaves at the ports.
type Ruin struct {
	d     *draft.Draft
	in    *instance.Instance
	loose []loose
	reach int // what is left of it
	legs  int
}

// loose is cargo that was taken off a stop at a port, so that the other half of its handover is left over.
type loose struct {
	port, cargo int32
	quantity    float64
	deposit     bool
	legs        int     // that it has lost
	moment      float64 // of the stop
}

// New returns the ruin of a draft.
func New(d *draft.Draft) *Ruin { return &Ruin{d: d, in: d.Instance(), reach: usualReach} }

// Reset begins a ruin.
func (r *Ruin) Reset() { *r = Ruin{d: r.d, in: r.in, loose: r.loose[:0], reach: usualReach} }

// IsSpent reports whether so many stops have lost their cargo that no base will send less.
func (r *Ruin) IsSpent() bool { return r.reach <= 0 }

// LostLegs returns the most legs that any cargo has lost. Its new chain may be as long.
func (r *Ruin) LostLegs() int { return r.legs }

// Withdraw takes up to a quantity of a cargo off a stop, and off the other end of its leg. It returns how much it took.
func (r *Ruin) Withdraw(id, cargo int32, quantity float64) float64 {
	return r.withdrawLeg(id, cargo, quantity, 1)
}

// withdrawLeg is Withdraw for cargo that has then lost so many legs.
func (r *Ruin) withdrawLeg(id, cargo int32, quantity float64, legs int) (taken float64) {
	d, load := r.d, r.d.Load(id, cargo)
	if d.IsKept(id) {
		return 0
	}
	sign := math.Copysign(1, load)
	quantity, r.legs = quick.Min(quantity, math.Abs(load)), max(r.legs, legs)
	sends := sign != r.in.Serving[cargo]
	for quantity-taken > negligible && (!sends || r.reach > 0) {
		other := d.Counterpart(id, cargo, sign)
		if other == none {
			taken = quantity // only rounding is left
			break
		}
		part := quick.Min(quantity-taken, math.Abs(d.Load(other, cargo)))
		r.reduce(other, cargo, part, legs)
		taken += part
		r.reach -= quick.Count(sends)
	}
	if taken > 0 {
		r.reduce(id, cargo, taken, legs)
	}
	return taken
}

// Reduce has one stop move less of a cargo, which another of its trip must move in its place.
func (r *Ruin) Reduce(id, cargo int32, quantity float64) { r.reduce(id, cargo, quantity, 1) }

func (r *Ruin) reduce(id, cargo int32, quantity float64, legs int) {
	d, load := r.d, r.d.Load(id, cargo)
	if d.AtPort(id) {
		r.loose = append(r.loose, loose{d.Stop(id).Point, cargo, quantity, load < 0, legs, d.Handover(id).Moment})
	}
	d.ChangeLoad(id, cargo, -math.Copysign(quantity, load))
	d.DropIfIdle(id)
}

// Clear withdraws all that a stop moves.
func (r *Ruin) Clear(id int32) {
	for c := int32(0); c < r.in.Cargoes() && r.d.Stop(id).Trip != none; c++ {
		if load := r.d.Load(id, c); load != 0 {
			r.Withdraw(id, c, math.Abs(load))
		}
	}
}

// ClearChains withdraws all that a stop moves with all other legs of that cargo, however many stops that touches.
func (r *Ruin) ClearChains(id int32) {
	r.Reset()
	r.reach = r.d.Stops
	r.Clear(id)
	r.Unwind(false)
}

// ClearNode withdraws a node's cargo from up to so many of its visits.
func (r *Ruin) ClearNode(node int32, visits int) {
	for i := 0; i < len(r.d.Visits(node)) && visits > 0; {
		if id := r.d.Visits(node)[i]; r.d.IsKept(id) {
			i++
		} else {
			r.Clear(id)
			visits--
		}
	}
}

// Unwind follows the loose cargo along its chains, and withdraws the other legs too. If outermost, it takes the cargo
// that came last or left first rather than that of the same handover.
func (r *Ruin) Unwind(outermost bool) {
	for i := 0; i < len(r.loose); i++ { //nolint:intrange // unwinding adds to the list
		l := r.loose[i]
		if outermost {
			l.moment = outermostMoment(l.deposit)
		}
		r.dropOtherHalf(l)
	}
}

// Trim withdraws the legs that bring a port more than it needs, since a mark.
func (r *Ruin) Trim(since *draft.Mark) {
	d := r.d
	for i := 0; i < len(d.AccountsSince(since)) && (d.Faults > 0 || d.Untaken > 0); i++ {
		account := d.AccountsSince(since)[i]
		if spare := d.Spare(account.Point, account.Cargo); spare > 0 && r.in.IsPort(account.Point) {
			deposit := r.in.Cargo[account.Cargo].Pickup
			r.dropOtherHalf(loose{account.Point, account.Cargo, spare, deposit, 0, outermostMoment(deposit)})
		}
	}
}

func outermostMoment(deposit bool) float64 {
	if deposit {
		return 0
	}
	return math.MaxFloat64
}

// dropOtherHalf withdraws loose cargo from the last deposits before a collection, or the first collections after a
// deposit. No other vehicle then has to wait any longer.
func (r *Ruin) dropOtherHalf(l loose) {
	sign := -1.0
	if l.deposit {
		sign = 1
	}
	for l.quantity > negligible {
		excess := sign * r.d.Spare(l.port, l.cargo) * r.in.Serving[l.cargo]
		if excess <= 0 {
			return
		}
		other := r.otherHalf(l, sign)
		if other == none {
			return
		}
		taken := r.withdrawLeg(other, l.cargo, quick.Min(l.quantity, excess), l.legs+1)
		if taken == 0 {
			return
		}
		l.quantity -= taken
	}
}

// otherHalf returns the stop with a load of this sign that is nearest in time. One on the wrong side will do only if there is no other.
func (r *Ruin) otherHalf(l loose, sign float64) int32 {
	best, nearest := int32(none), 0.0
	for _, id := range r.d.Visits(l.port) {
		if r.d.Load(id, l.cargo)*sign <= 0 || r.d.IsKept(id) {
			continue
		}
		at, hasRightSide := sign*r.d.Handover(id).Moment, nearest >= sign*l.moment
		if best == none || hasRightSide && at >= sign*l.moment && at < nearest || !hasRightSide && at > nearest {
			best, nearest = id, at
		}
	}
	return best
}
