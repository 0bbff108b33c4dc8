package logbook

import "testing"

func TestRepeatsAreGroupedAndCounted(t *testing.T) {
	var log Log
	for line := 1; line <= 1000; line++ {
		log.File("a.csv").Line(line).Faultf("%s is wrong", "x")
		log.File("a.csv").Line(line).Field("n").Warnf("%d is odd", line)
	}
	found := log.Findings()
	if len(found) != 1+maxWordings || log.Faults() != 1000 {
		t.Fatalf("%d findings and %d faults", len(found), log.Faults())
	}
	for i, want := range map[int]string{
		0:           "a.csv, line 1: x is wrong (1000 times in all; also line 2, line 3, line 4, line 5, line 6, …)",
		1:           `a.csv, line 1, field "n": 1 is odd`,
		maxWordings: `a.csv, line 20, field "n": 20 is odd (981 like this, with various values; also line 21, line 22, line 23, line 24, line 25, …)`,
	} {
		if got := found[i].String(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
