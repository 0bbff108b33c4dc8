package problem

import "fmt"

// KeptApart is the second half of rule 19: some cargoes never share a vehicle.
var KeptApart = &Rule{
	Name: "cargo kept apart",
	setBy: func(p *Problem) (Setting, bool) {
		return p.cargoWith("apart", func(c Cargo) bool { return len(c.Apart) > 0 })
	},
	lift: func(p *Problem) {
		for i := range p.Cargo {
			p.Cargo[i].Apart = nil
		}
	},
	compile: compileMixes,
}

// NotTogether words the rule's refusal of a cargo in the one visit of a node that gets some others. It takes their names.
func NotTogether(node, cargo, others string) (cause, remedy string) {
	return fmt.Sprintf("%s takes a single visit, and %s may not share that vehicle with %s.", node, cargo, others),
		fmt.Sprintf("Allow several visits (set the split field of %s to true), or change the apart field of the cargo.", node)
}

// MostKeptApart is how many cargoes can be kept apart from others: each has a bit in a Mix.
const MostKeptApart = 64

// Mix is a set of cargoes, as far as any is kept apart from others. The zero value goes with everything.
type Mix struct{ holds, bars uint64 }

// With returns the mix of both.
func (m Mix) With(other Mix) Mix { return Mix{m.holds | other.holds, m.bars | other.bars} }

// Clashes reports whether one vehicle may not hold both.
func (m Mix) Clashes(other Mix) bool { return m.holds&other.bars != 0 }

// MixOf returns the mix of a load, by cargo. Only quantities above 0 count.
func (t *Tables) MixOf(load []float64) (mix Mix) {
	const rounding = 1e-7
	for cargo, quantity := range load {
		if quantity > rounding {
			mix = mix.With(t.Mixes[cargo])
		}
	}
	return mix
}

func compileMixes(p *Problem, t *Tables) {
	next := uint64(1)
	bitOf := func(cargo int) uint64 {
		if t.Mixes[cargo].holds == 0 {
			t.Mixes[cargo].holds = next
			next <<= 1
		}
		return t.Mixes[cargo].holds
	}
	for c, cargo := range p.Cargo {
		for _, other := range cargo.Apart {
			t.Mixes[c].bars |= bitOf(other)
			t.Mixes[other].bars |= bitOf(c)
		}
	}
}
