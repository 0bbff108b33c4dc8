package briefing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/output/words"
)

// Supply is the rations of one daily cargo.
type Supply struct {
	Cargo   *Cargo
	Rations []*Ration // the worst-off first
	Days    []SupplyDay
	Need    float64 // of all nodes on one day
	Heads   float64 // 0 unless the need of every node is given per head
}

// SupplyDay is one day at all the nodes.
type SupplyDay struct {
	Number              int
	Need, Brought, Used float64
	Dry                 []*Ration // the largest need first
}

// Share is what is used ÷ what is needed. In a continued plan, a past day has the need that it had then.
func (d SupplyDay) Share() float64 {
	if d.Need == 0 {
		return 1
	}
	return d.Used / d.Need
}

// DryNames names the nodes that are dry.
func (d SupplyDay) DryNames() (names []string) {
	for _, r := range d.Dry {
		names = append(names, r.Node.Label)
	}
	return names
}

// Supplies returns one for each daily cargo that anyone needs.
func (b *Briefing) Supplies() (supplies []*Supply) {
	for _, cargo := range b.Cargo {
		rations := slices.DeleteFunc(slices.Clone(b.Rations), func(r *Ration) bool { return r.Of != cargo })
		if len(rations) > 0 {
			supplies = append(supplies, newSupply(rations))
		}
	}
	return supplies
}

func newSupply(rations []*Ration) *Supply {
	s := &Supply{Cargo: rations[0].Of, Rations: rations, Days: make([]SupplyDay, len(rations[0].Days))}
	for i := range s.Days {
		s.Days[i].Number = i + 1
	}
	for _, r := range slices.SortedStableFunc(slices.Values(rations), largestFirst) {
		s.Need += r.Need.PerDay
		s.Heads += r.Heads
		for i, day := range r.Days {
			s.Days[i].Need += day.Need
			s.Days[i].Brought += day.Brought
			s.Days[i].Used += day.Used
		}
		for _, day := range r.Dry {
			s.Days[day-1].Dry = append(s.Days[day-1].Dry, r)
		}
	}
	if slices.ContainsFunc(rations, func(r *Ration) bool { return r.Heads == 0 }) {
		s.Heads = 0
	}
	return s
}

// Share is what all nodes use ÷ what they need.
func (s *Supply) Share() float64 {
	used := 0.0
	for _, r := range s.Rations {
		used += r.Share * r.Need.PerDay
	}
	return used / s.Need
}

// Short returns the rations that are not full.
func (s *Supply) Short() []*Ration {
	return slices.DeleteFunc(slices.Clone(s.Rations), (*Ration).IsFull)
}

// Dry returns the rations that have a dry day, and the most such days running.
func (s *Supply) Dry() (dry []*Ration, longest int) {
	for _, r := range s.Rations {
		if len(r.Dry) > 0 {
			dry = append(dry, r)
			longest = max(longest, r.LongestDrySpell())
		}
	}
	return dry, longest
}

// Daily words a share of the whole need of a day: for one head, if the heads are known.
func (s *Supply) Daily(share float64) string { return daily(s.Cargo, share*s.Need, s.Heads) }

// Daily words a share of the node's need of a day: for one head, if its heads are known.
func (r *Ration) Daily(share float64) string { return daily(r.Of, share*r.Need.PerDay, r.Heads) }

func daily(cargo *Cargo, quantity, heads float64) string {
	if heads > 0 {
		quantity /= heads
	}
	return cargo.Measure(roundedDown(quantity))
}

// roundedDown keeps three figures, or all the whole ones. It never makes a ration look full.
func roundedDown(x float64) float64 {
	scale := 1.0
	for x*scale < 100 && scale < 1000 {
		scale *= 10
	}
	return math.Floor(x*scale+1e-4) / scale
}

// Percent rounds a share down, so that 100% means all.
func Percent(share float64) string { return words.Number(math.Floor(100*share+1e-4)) + "%" }
