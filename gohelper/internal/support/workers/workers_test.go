package workers

import (
	"slices"
	"strings"
	"testing"
)

func TestEachWorkerRunsOnce(t *testing.T) {
	runs := make([]int, 5)
	Run(len(runs), func(worker int) { runs[worker]++ })
	if !slices.Equal(runs, []int{1, 1, 1, 1, 1}) {
		t.Errorf("runs by worker: %v", runs)
	}
}

func TestPanicReachesTheCallerWithItsStack(t *testing.T) {
	defer func() {
		failure, _ := recover().(string)
		if !strings.HasPrefix(failure, "broken\n") || !strings.Contains(failure, "workers_test.go") {
			t.Errorf("recovered %q", failure)
		}
	}()
	Run(3, func(worker int) {
		if worker == 1 {
			panic("broken")
		}
	})
}
