package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"reliefroute/gohelper/internal/devtools/records"
)

// bench runs suites, and remembers their results.
type bench struct {
	options
	log   io.Writer
	build string
	past  []result
}

func newBench(o options, log io.Writer) (*bench, error) {
	past, err := readResults(o.results)
	b := &bench{options: o, log: log, past: past}
	if err != nil || o.tablesOnly {
		return b, err
	}
	program, err := os.ReadFile(o.helper)
	if err != nil {
		return nil, fmt.Errorf("%w; run make build, or give -helper", err)
	}
	b.build = fmt.Sprintf("%.6x", sha256.Sum256(program))
	return b, nil
}

// report runs a suite and prints its table. It fails if some run gave no valid plan.
func (b *bench) report(out io.Writer, s suite) error {
	if s.own != nil {
		return s.own(b, out)
	}
	instances, err := b.instancesOf(s)
	if err != nil {
		return err
	}
	var rows []row
	for _, in := range instances {
		r := row{instance: in, trials: make([][]result, len(s.trials))}
		for i, t := range s.trials {
			if r.trials[i], err = b.resultsOf(in, t); err != nil {
				return err
			}
		}
		if !slices.ContainsFunc(r.trials, func(results []result) bool { return len(results) == 0 }) {
			rows = append(rows, r)
		}
	}
	if failed := printTable(out, s, rows); failed > 0 {
		return fmt.Errorf("%d runs of %s gave no valid plan", failed, s.name)
	}
	return nil
}

func (b *bench) instancesOf(s suite) ([]instance, error) {
	all := slices.Clone(s.instances)
	if s.benchmarks != nil {
		published, err := records.Read(filepath.Join(b.shared, benchmarkFolder))
		if err != nil {
			return nil, fmt.Errorf("%w; -shared says where the benchmarks are", err)
		}
		for _, r := range published {
			if s.benchmarks(r) {
				all = append(all, instance{Record: r, folder: benchmarkFolder, judge: byReferee})
			}
		}
	}
	all = slices.DeleteFunc(all, func(in instance) bool {
		return b.instances != nil && !slices.Contains(b.instances, in.Instance) && !slices.Contains(b.instances, kindOf(in))
	})
	for i := range all {
		if err := b.readKnown(&all[i]); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (b *bench) readKnown(in *instance) error {
	if !in.statesKnown {
		return nil
	}
	var known struct {
		Objective string
		Value     float64
		Published float64 // where it is set, the value is that of a plan made from the published one
	}
	dir, err := b.place(*in, 0)
	if err == nil {
		err = readJSON(filepath.Join(dir, "known.json"), &known)
	}
	in.objective, in.BestKnown = known.Objective, cmp.Or(known.Published, known.Value)
	switch in.objective {
	case "lateness":
		in.objective, in.byLateness = "total", true
	case "share":
		in.objective, in.mayLack = "", true
	case "served":
		in.objective, in.byServed = "", true
	}
	return err
}

// resultsOf returns a trial's result for each seed.
func (b *bench) resultsOf(in instance, t trial) ([]result, error) {
	seeds := t.seeds
	if b.seeds != nil {
		seeds = b.seeds
	}
	target := 0.0
	if t.target != nil {
		target = t.target(in)
	}
	var results []result
	for _, seed := range seeds {
		r := run{
			Instance: in.Instance, Solver: cmp.Or(b.solver, t.solver), Objective: in.objective, Seed: seed, Threads: b.threads,
			Levels: cmp.Or(b.levels, in.levels), Continuous: b.continuous || t.continuous, Limit: cmp.Or(b.limit, in.limit, t.limit),
		}
		res, found := b.recall(r, target)
		if !found && !b.tablesOnly {
			var err error
			if res, err = b.measure(in, r, target); err != nil {
				return nil, err
			}
			found = true
		}
		if found {
			results = append(results, res)
		}
	}
	return results, nil
}

// recall returns the latest result of a run, but not one that was ended at an easier target.
func (b *bench) recall(r run, target float64) (result, bool) {
	for _, res := range slices.Backward(b.past) {
		current := b.resume && res.Build == b.build && res.Error == "" && (b.stopAtTarget || res.StoppedAt == 0)
		if res.Run == r && res.StoppedAt <= target && (b.tablesOnly || current) {
			return res, true
		}
	}
	return result{}, false
}

func (b *bench) measure(in instance, r run, target float64) (result, error) {
	if !b.stopAtTarget {
		target = 0
	}
	res, err := b.execute(in, r, target)
	if err != nil {
		return res, err
	}
	fmt.Fprintf(b.log, "%s, %s, seed %d: %.3f in %.1f s %s\n", r.Instance, r.Solver, r.Seed, res.value(), res.Solving, res.Error)
	b.past = append(b.past, res)
	return res, appendResult(b.results, res)
}
