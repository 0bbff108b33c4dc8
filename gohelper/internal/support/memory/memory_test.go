package memory

import (
	"math"
	"strings"
	"testing"
	"testing/synctest"
)

func TestNeedRefusesOnlyWhatCannotBeHad(t *testing.T) {
	if math.IsInf(available().bytes, 1) {
		t.Skip("this system does not tell its memory")
	}
	if err := Need(1e6, "need less"); err != nil {
		t.Error(err)
	}
	if err := Need(1e15, "need less"); err == nil || !strings.Contains(err.Error(), "needs about 1000000.") || !strings.Contains(err.Error(), "need less, or ") {
		t.Errorf("a petabyte gave %v", err)
	}
}

func TestWatchEndsARunJustBeforeMemoryDoes(t *testing.T) {
	// In the second case another program has ended since the start.
	for _, capacity := range []float64{2e9, 3e9} {
		synctest.Test(t, func(t *testing.T) {
			held := 0.0
			grow := func() float64 { held += 20e6; return held }
			err := watch(room{2e9, "buy more"}, grow, func() room { return room{bytes: capacity - held} })
			if held < 0.95*capacity || held >= capacity || !strings.Contains(err.Error(), "more than the 2.0 GB") {
				t.Errorf("of %v, %v were taken: %v", capacity, held, err)
			}
		})
	}
}
