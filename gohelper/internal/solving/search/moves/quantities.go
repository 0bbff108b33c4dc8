package moves

import "math"

// shave takes a little off a few stops, to be put wherever there is slack.
func (m *Mover) shave() bool {
	amount := m.smallAmount()
	for range 1 + m.random.IntN(4) {
		if id := m.anyStop(); id != none {
			cargo := m.anyCargo(id)
			m.ruin.Withdraw(id, cargo, m.atMost(amount, id, cargo))
		}
	}
	return m.random.Chance(0.5) || m.unwind()
}

// rebalance shifts quantities on fixed routes: from one visit that serves a point to another, and perhaps on from
// that one's trip, so that a full vehicle or an empty store can still take part.
func (m *Mover) rebalance() (shifted bool) {
	d, from := m.d, m.anyStop()
	amount := m.smallAmount()
	if from == none {
		return false
	}
	for range 1 + m.random.IntN(3) {
		cargo := m.anyCargo(from)
		sign := m.in.Serving[cargo]
		if d.Load(from, cargo)*sign < 0 {
			from = d.Counterpart(from, cargo, -sign)
		}
		if from == none {
			break
		}
		to := m.sibling(from, cargo)
		if to == none || d.IsKept(to) {
			break
		}
		base := d.Counterpart(to, cargo, sign)
		if base == none {
			break
		}
		amount, shifted = m.atMost(amount, from, cargo), true
		d.ChangeLoad(to, cargo, sign*amount)
		d.ChangeLoad(base, cargo, -sign*amount)
		m.ruin.Withdraw(from, cargo, amount)
		from = m.random.Pick(d.Trip(d.Stop(to).Trip).Stops)
	}
	return shifted
}

// smallAmount draws a quantity to shift, on any scale from the finest to about thirty units.
func (m *Mover) smallAmount() float64 {
	const finest = 1e-4
	if m.in.Continuous && m.random.Chance(0.7) {
		return finest * math.Pow(5/finest, m.random.Float64())
	}
	return math.Floor(math.Pow(32, m.random.Float64()*m.random.Float64()))
}

// atMost limits an amount to what a stop moves, and takes all rather than leave a crumb.
func (m *Mover) atMost(amount float64, id, cargo int32) float64 {
	if moved := math.Abs(m.d.Load(id, cargo)); amount > moved-m.in.SmallestPiece(m.d.Stop(id).Point, cargo) {
		return moved
	}
	return amount
}
