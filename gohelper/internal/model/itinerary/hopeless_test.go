package itinerary

import (
	"math/rand/v2"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/detour"
)

// A search among all stopovers, without the quick refusals, finds no way where they refuse one.
func TestQuickRefusalsAreNeverWrong(t *testing.T) {
	hopeless, tooFar := 0, 0
	for seed := range uint64(400) {
		p, _ := detour.Fill(generate.SmallEveryRule(seed))
		dice := rand.New(rand.NewPCG(seed, 8))
		for v := range p.Vehicles {
			d := NewDriver(p, v)
			for range 15 {
				from, calls := d.Outset(), randomLeg(p, v, dice)
				d.setJobs(calls, 0, true)
				switch {
				case d.isHopeless(&from):
					hopeless++
				case !d.mayGetFar(&from):
					tooFar++
				default:
					continue
				}
				d.labels, d.wide = []label{d.rootAt(from)}, true
				if d.driveAnyhow(true) != none {
					t.Errorf("seed %d, vehicle %d: refused, but it can be driven: %+v", seed, v, calls)
				}
			}
		}
	}
	if hopeless < 100 || tooFar < 100 {
		t.Errorf("only %d trips were hopeless, and %d too far", hopeless, tooFar)
	}
}

func randomLeg(p *problem.Problem, vehicle int, dice *rand.Rand) []Call {
	cargo := dice.IntN(len(p.Cargo))
	calls := []Call{{Site: dice.IntN(len(p.Sites))}, {Site: dice.IntN(len(p.Sites))}}
	if p.TypeOf(vehicle).Carries(cargo) {
		quantity := float64(1 + dice.IntN(40))
		calls[0].Load, calls[1].Load = make([]float64, len(p.Cargo)), make([]float64, len(p.Cargo))
		calls[0].Load[cargo], calls[1].Load[cargo] = quantity, -quantity
	}
	return calls
}
