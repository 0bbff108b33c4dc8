package rota

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// longestSpell is the most dry days running that are put up with to lift the ration.
const longestSpell = 2

// account follows one need through the days.
type account struct {
	brought []float64
	// used and room are by day too. Room is what more can be brought then, and be stored and used.
	used, room []float64
	standing
	stale bool
	// excused is the excess that the fixed routes cause.
	excused float64
}

// standing is how well a need is served.
type standing struct {
	share float64
	// excessDry counts the dry days beyond longestSpell, and dry adds up the squares of the spells.
	excessDry, dry int
	// uneven is the variance of its days' shares or, if it is not daily, a little for coming late.
	uneven float64
	// excess is what it cannot store, or use by the last day.
	excess float64
}

func newAccount(days int) account {
	figures := make([]float64, 3*days)
	return account{brought: figures[:days], used: figures[days : 2*days], room: figures[2*days:], stale: true}
}

// account returns a need's, up to date.
func (d *draft) account(need int) *account {
	a := &d.accounts[need]
	if a.stale {
		if n := &d.needs[need]; n.PerDay > 0 {
			a.followDaily(n, d.instance)
		} else {
			a.followOnce(n, d.instance)
		}
		a.stale = false
	}
	return a
}

func (a *account) followDaily(n *need, in *instance) {
	s := standing{}
	held := n.Held
	own := n.Held
	used := 0.0
	squares := 0.0
	spell := n.Dry
	for day := n.Since; day < len(a.brought); day++ {
		held += a.brought[day]
		a.room[day], a.used[day] = n.Room-held, min(held, n.PerDay)
		if a.brought[day] > rounding && held > n.Room+rounding {
			s.excess += held - n.Room
		}
		held, own = held-a.used[day], own-n.PerDay
		used, squares = used+a.used[day], squares+a.used[day]*a.used[day]
		if !n.isDry(a.used[day]) {
			spell = 0
			continue
		}
		spell++
		s.dry += 2*spell - 1
		if spell > longestSpell && len(n.sources) > 0 {
			s.excessDry++
		}
	}
	if len(n.sources) > 0 {
		s.excessDry += max(min(spell, longestSpell)+n.dryAfter-longestSpell, 0)
	}
	s.excess += in.down(held - max(own, 0))
	days := float64(max(len(a.brought)-n.Since, 1))
	s.share = (n.Used + used) / n.total
	s.uneven = (squares/days - used*used/(days*days)) / (n.PerDay * n.PerDay)
	a.standing = s

	storable, usable := math.Inf(1), 0.0
	for day := len(a.brought) - 1; day >= n.Since; day-- {
		lacking := n.PerDay - a.used[day]
		storable, usable = min(a.room[day], lacking+storable), usable+lacking
		a.room[day] = min(in.down(storable), in.up(usable))
	}
}

func (n *need) isDry(used float64) bool { return used < problem.DryShare*n.PerDay }

func (a *account) followOnce(n *need, in *instance) {
	const impatience = 0.05
	brought, waited := quick.Sum(a.brought), 0.0
	for day, quantity := range a.brought {
		a.room[day] = in.down(n.Room - brought)
		waited += quantity * float64(day)
	}
	a.standing = standing{share: (n.Used + brought) / n.total, excess: in.down(brought - n.Room)}
	a.uneven = impatience * waited / (n.total * float64(len(a.brought)))
}

// lacks returns the units that would bring a need up to a share.
func (d *draft) lacks(need int, share float64) float64 {
	return d.up((min(share, 1) - d.account(need).share) * d.needs[need].total)
}

// book enters a drop in the ledger and the stock or, with a sign of -1, takes it out.
func (d *draft) book(s *stop, sign float64) {
	if s.isLoading() {
		return
	}
	d.left[d.place(int(s.source), int(s.cargo))] -= sign * s.quantity
	if s.need == none {
		return
	}
	d.touch(int(s.need))
	a := &d.accounts[s.need]
	a.brought[s.day], a.stale = a.brought[s.day]+sign*s.quantity, true
}

// touch notes how a need stood before the move.
func (d *draft) touch(need int) {
	if !d.isTouched[need] {
		d.isTouched[need], d.before[need] = true, d.account(need).standing
		d.touched = append(d.touched, need)
	}
}
