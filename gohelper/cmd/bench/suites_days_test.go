package main

import (
	"fmt"
	"math"
	"testing"

	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/planfile"
)

func TestNightsDoNotCountInTheGap(t *testing.T) {
	// The planted plan ends at dusk on day 2, and this one 36 minutes into day 3.
	r := row{instance{Record: records.Record{BestKnown: 1440 + 720}}, [][]result{{{Durations: []float64{2880 + 36}}}}}
	if gap := workingGaps(r)[0]; math.Abs(gap-2.5) > 1e-9 {
		t.Errorf("the gap is %v%%", gap)
	}
}

func TestCargoHasNotArrivedAtAPort(t *testing.T) {
	stop := func(site string, finish, load float64) planfile.Stop {
		return planfile.Stop{Site: site, Finish: finish, Load: map[string]float64{"patients": load}}
	}
	d := &planfile.Document{Routes: []planfile.Route{{Stops: []planfile.Stop{stop("N", 5, 6), stop("P", 10, -2), stop("R", 20, -3), stop("R", 60, -1)}}}}
	if got := fmt.Sprint(meanArrivals(d, map[string]bool{"P": true})); got != "map[patients:30]" {
		t.Error(got)
	}
}

func TestMaltaIsGivenEveryRule(t *testing.T) {
	b := &bench{options: options{shared: testkit.Shared(t), scenarios: t.TempDir()}}
	dir, err := b.place(maltaDays.instances[0], 1)
	if err != nil {
		t.Fatal(err)
	}
	p, _ := testkit.Read(t, dir)
	if len(p.Rules()) != 5 {
		t.Errorf("the rules are %+v", p.Rules())
	}
	if ports, err := portsOf(dir); len(ports) != 4 || err != nil {
		t.Error(ports, err)
	}
}
