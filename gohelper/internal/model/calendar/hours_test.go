package calendar

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

func TestASpanFitsTheFirstWindowThatHoldsIt(t *testing.T) {
	hours := Hours{{Opens: 100, Length: 60}, {Opens: 160, Length: 30}, {Opens: 1400, Length: 100}}
	for _, c := range []struct{ from, minutes, want float64 }{
		{0, 60, 0}, {1, 60, 100}, {100, 61, 1400}, {140, 30, 160}, {160, 0, 160}, {1450, 50, 1450}, {1450, 70, 2840}, {0, 101, math.Inf(1)},
	} {
		if got := hours.Fit(c.from, c.minutes); got != c.want {
			t.Errorf("%g minutes from %g begin at %g, want %g", c.minutes, c.from, got, c.want)
		}
	}
}

func TestWorkedMinutesAgreeWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		first := float64(random.IntN(600))
		hours := Hours{{Opens: first, Length: float64(1 + random.IntN(200))}, {Opens: first + 700, Length: float64(1 + random.IntN(700))}}
		if random.IntN(2) == 0 {
			hours = hours.Over(Week)[3:]
		}
		counted := 0.0
		for minute := 1.0; minute < 4*hours.Period(); minute++ {
			open := hours.Holds(minute-1, minute)
			if open {
				counted++
			}
			if hours.Worked(minute) != counted || open && hours.WhenWorked(counted) != minute {
				t.Fatalf("%v by minute %g: worked %g, counted %g, done at %g", hours, minute, hours.Worked(minute), counted, hours.WhenWorked(counted))
			}
		}
	}
}

func TestUnionJoinsWindowsAlsoAcrossTheDay(t *testing.T) {
	for _, c := range []struct{ a, b, want Hours }{
		{Hours{{Opens: 0, Length: 100}, {Opens: 500, Length: 100}}, Hours{{Opens: 50, Length: 100}}, Hours{{Opens: 0, Length: 150}, {Opens: 500, Length: 100}}},
		{Hours{{Opens: 10, Length: 100}, {Opens: 500, Length: 100}}, Hours{{Opens: 1400, Length: 60}}, Hours{{Opens: 500, Length: 100}, {Opens: 1400, Length: 150}}},
		{Hours{{Opens: 0, Length: 720}}, Hours{{Opens: 720, Length: 720}}, nil},
		{Hours{{Opens: 0, Length: 720}}, nil, nil},
	} {
		if got := Union(c.a, c.b); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%v and %v give %v, want %v", c.a, c.b, got, c.want)
		}
	}
}
