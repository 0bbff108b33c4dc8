// Package worth says what it is worth to serve more, where the search chooses who is served.
//
// The order of plans knows no prices, but annealing needs them. So a unit is worth a multiple of the minutes that the
// plan spends on one. A share is worth steeply more the further it lies below the level: that of the nodes which the move
// has touched. As the level is local, the nodes of an island that is well served are levelled like those of one that is not.
package worth

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none = instance.None
	// flatPart is what a share far above the level is worth, beside one at the level.
	flatPart   = 0.2
	leastLevel = 1e-6
	// steepest keeps the worth of a share finite.
	steepest = 200.0
)

// Terms say how service is weighed against work at one moment.
type Terms struct {
	// Premium is what a unit is worth, in multiples of the minutes that the plan spends on one.
	Premium float64
	// Steepness is by how many percent the worth of a share rises for each percent that it lies below the level.
	Steepness float64
	// Focus is the first tier that has prices. Earlier ones go by the order of plans alone.
	Focus int32
	// IgnoresLater says that the tiers after it are worth nothing, and get nothing.
	IgnoresLater bool
}

// Scale weighs the moves on one draft.
type Scale struct {
	Terms
	d  *draft.Draft
	in *instance.Instance

	tiers   []tier
	touched []int32 // the tiers of the changes
	changes []Change
	seen    quick.Set
	// Scratch space for shares.
	before, after []float64
}

type tier struct {
	price       float64 // in minutes, of a unit or of a share at the level
	mean, level float64 // of the shares: of all, and of those that the move has touched
	sum, weight float64 // scratch space
}

// Change is a claim whose account a move has touched, and what that had to spare before.
type Change struct {
	*instance.Claim
	Was float64
}

// New returns the scale of a draft.
func New(d *draft.Draft) *Scale {
	return &Scale{d: d, in: d.Instance(), tiers: make([]tier, len(d.Instance().Tiers))}
}

func (s *Scale) spare(c *instance.Claim) float64 { return s.d.Spare(c.Point, c.Cargo) }

// Share returns a claim's in the draft as it is.
func (s *Scale) Share(c *instance.Claim) float64 { return c.Share(s.spare(c)) }

// Reset changes to some terms, and takes the prices from the draft as it is.
func (s *Scale) Reset(terms Terms) {
	s.Terms = terms
	minutes := max(s.d.Minutes, s.in.LongestChain, instance.SameMinute)
	for i, of := range s.in.Tiers {
		var served, shares, weights float64
		for _, c := range of.Claims {
			units := math.Abs(s.in.SpareAtFirst(c.Point, c.Cargo)) - math.Abs(s.spare(c))
			if of.Measure == instance.Shares {
				units *= c.Weight / c.Whole
				shares += c.Weight * s.Share(c)
				weights += c.Weight
			}
			served += units
		}
		mean := max(shares/max(weights, leastLevel), leastLevel)
		s.tiers[i] = tier{price: minutes / max(served, leastLevel), mean: mean, level: mean}
	}
	s.touched = s.touched[:0]
}

// Changes lists the claims that were touched since a mark. The list is valid until the next.
func (s *Scale) Changes(since *draft.Mark) []Change {
	s.changes = s.changes[:0]
	s.seen.Reset(len(s.in.Claims))
	for _, account := range s.d.AccountsSince(since) {
		if c := s.in.ClaimAt(account.Point, account.Cargo); c.Tier() != none && s.seen.Add(int32(s.in.Entry(c.Point, c.Cargo))) {
			s.changes = append(s.changes, Change{c, account.Was})
		}
	}
	return s.changes
}

// FindLevels takes each tier's level from the shares that some claims had before a ruin.
func (s *Scale) FindLevels(ruined []Change) {
	for i := range s.tiers {
		t := &s.tiers[i]
		t.level, t.sum, t.weight = t.mean, 0, 0
	}
	for _, c := range ruined {
		if index := c.Tiers[instance.Shares]; index != none {
			t := &s.tiers[index]
			t.sum += c.Weight * c.Share(c.Was)
			t.weight += c.Weight
			t.level = max(t.sum/t.weight, leastLevel)
		}
	}
}

// Ignores reports whether a tier is worth nothing for now.
func (t Terms) Ignores(tier int32) bool { return t.IgnoresLater && tier > t.Focus }

// Level returns that of a tier of shares.
func (s *Scale) Level(tier int32) float64 { return s.tiers[tier].level }

// Of returns the minutes that so many more units for a claim are worth, without the premium.
func (s *Scale) Of(c *instance.Claim, units float64) float64 {
	spare := s.spare(c)
	return s.between(c, c.Tier(), spare, spare+units)
}

// between returns the worth, in one of its tiers, of a change in what a claim's account has to spare.
func (s *Scale) between(c *instance.Claim, index int32, was, is float64) float64 {
	t := &s.tiers[index]
	if index == c.Tiers[instance.Units] {
		return t.price * (math.Abs(was) - math.Abs(is))
	}
	from, to := c.Share(was), c.Share(is)
	rate := s.Steepness / t.level
	steep := (math.Exp(min(rate*(t.level-from), steepest)) - math.Exp(min(rate*(t.level-to), steepest))) / rate
	return t.price * c.Weight * (flatPart*(to-from) + (1-flatPart)*steep)
}

// Gain returns the minutes that the changes since a mark are worth. The first tier that changes decides: later ones
// make up for no loss in it, and stand in the way of no gain. Where it has no prices, the gain is infinite.
func (s *Scale) Gain(since *draft.Mark) (minutes float64) {
	s.touched = s.touched[:0]
	s.changes = slices.DeleteFunc(s.Changes(since), func(c Change) bool { return math.Abs(c.Was-s.spare(c.Claim)) < instance.Negligible })
	for _, c := range s.changes {
		for _, index := range c.Tiers {
			if index != none && !slices.Contains(s.touched, index) {
				s.touched = append(s.touched, index)
			}
		}
	}
	slices.Sort(s.touched)
	for _, index := range s.touched {
		order := s.orderIn(index)
		switch {
		case order == 0 || s.Ignores(index):
		case index < s.Focus:
			return math.Inf(-order)
		case minutes < 0:
			minutes += min(s.gainIn(index), 0)
		case minutes == 0:
			minutes = s.gainIn(index)
		}
	}
	return s.Premium * minutes
}

func (s *Scale) gainIn(tier int32) (minutes float64) {
	for _, c := range s.changes {
		if c.Tiers[s.in.Tiers[tier].Measure] == tier {
			minutes += s.between(c.Claim, tier, c.Was, s.spare(c.Claim))
		}
	}
	return minutes
}

// orderIn is negative if the changes are for the better in a tier, by the order of plans.
func (s *Scale) orderIn(tier int32) int {
	s.before, s.after = s.before[:0], s.after[:0]
	units := 0.0
	for _, c := range s.changes {
		switch spare := s.spare(c.Claim); tier {
		case c.Tiers[instance.Units]:
			units += math.Abs(c.Was) - math.Abs(spare)
		case c.Tiers[instance.Shares]:
			s.before = append(s.before, c.Share(c.Was))
			s.after = append(s.after, c.Share(spare))
		}
	}
	if math.Abs(units) > instance.Negligible {
		return -int(math.Copysign(1, units))
	}
	slices.Sort(s.before)
	slices.Sort(s.after)
	return plan.CompareShares(s.after, s.before)
}
