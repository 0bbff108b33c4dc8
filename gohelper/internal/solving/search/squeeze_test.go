package search

import (
	"context"
	"math"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// shuttles has a bus of 40 seats and four vans of 10 empty a village. A leg takes the bus 20 minutes and a van 24.
func shuttles(people float64) *problem.Problem {
	p := evacuation(people)
	for range 4 {
		addVehicle(p, 10, func(int) bool { return true })
		for from := range p.Sites {
			for to := range p.Sites {
				if from != to {
					p.Types[len(p.Types)-1].Times.Set(from, to, 24)
				}
			}
		}
	}
	p, _ = allocate.Allocate(p, nil)
	return p
}

func withFirstPlan(p *problem.Problem, iterations int) *team {
	in, o := instance.New(p, plan.Makespan, 0), options(iterations)
	t := newTeam(in, newBudget(context.Background(), time.Now(), o, p, in.Demands), o)
	t.construct(draft.New(in))
	return t
}

func TestSqueezingSpreadsTheLastTripOverOtherVehicles(t *testing.T) {
	// Four trips of each van end at minute 192. Without the last of those, the bus needs a fifth.
	p := shuttles(320)
	team := withFirstPlan(p, 500)
	if !team.endsInSteps() {
		t.Fatal("the plan is not taken for one of shuttles")
	}
	if team.bestScore().Longest() <= 192+1e-6 {
		t.Fatal("the first plan leaves nothing to squeeze")
	}
	team.squeeze(1)
	if got := written(t, team.best()).Makespan(); math.Abs(got-192) > 1e-6 {
		t.Errorf("the makespan is %v, want 192", got)
	}
}

func TestAPlanWithSlowHandlingIsNotSqueezed(t *testing.T) {
	p := shuttles(320)
	for i := range p.Types {
		p.Types[i].Handling = []float64{0.5}
	}
	if withFirstPlan(p, 1).endsInSteps() {
		t.Error("the plan is taken for one whose trips take as long full as empty")
	}
}

func TestSqueezingBreaksNoRule(t *testing.T) {
	for seed := range uint64(*seeds) {
		p := randomProblem(seed)
		if len(p.Flows) == 0 {
			continue
		}
		if team := withFirstPlan(p, 400); team.bestScore().Open == 0 && team.best().Minutes > 0 {
			team.squeeze(1)
			written(t, team.best())
			written(t, team.workers[0].draft)
		}
	}
}
