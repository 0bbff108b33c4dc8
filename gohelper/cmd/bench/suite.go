package main

import (
	"io"
	"slices"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/records"
)

// suite is a table, and the runs behind it.
type suite struct {
	name, title string
	benchmarks  func(records.Record) bool // picks from records.csv; may be nil
	instances   []instance
	trials      []trial
	columns     []column
	goals       []goal
	summary     func([]row) string // rows for docs/benchmarks.md, beside the goals; may be nil
	// own, unless nil, runs and prints a suite that is not made of trials.
	own func(*bench, io.Writer) error
}

var suites = []suite{
	small, continuous, largeAtOnce, large, largeAtLength, cascade, classics, published, docks, days, realMaps, manyLoads, maltaDays,
	scale, scaleDays, cases, psrGIP, proofs, exact, lowerBound, whatIf, whatIfDays, replanMalta, replanWeek,
	risingFlood, rations, city, cityDay, rescue,
}

const benchmarkFolder = "benchmarks"

// instance is a folder of the shared material, or a scenario to make.
type instance struct {
	records.Record
	folder string
	make   func(b *bench, dir string, seed int) error
	size   generate.Size // of a generated scenario, which differs by seed
	judge  judge
	// statesKnown says that the scenario has a known.json, with its objective and best known value.
	statesKnown bool
	objective   string // empty for the default
	// byLateness says that the known value is a lateness, and byServed that it is the units served before time runs out.
	byLateness, byServed bool
	// mayLack says that its needs are daily, and a plan may leave them short.
	mayLack bool
	// These are 0 unless the instance needs its own.
	levels int
	limit  time.Duration
}

// trial is one way to run every instance.
type trial struct {
	solver     string
	limit      time.Duration
	seeds      []int
	continuous bool
	target     func(instance) float64 // the makespan after which nothing more is asked; may be nil
}

// tie allows for the records' three decimals.
const tie = 0.001

var oneSeed, threeSeeds = []int{1}, []int{1, 2, 3}

func anyBenchmark(records.Record) bool { return true }
func isSmall(r records.Record) bool    { return !r.Large() }

func atBestKnown(in instance) float64 { return in.BestKnown + tie }

var (
	paperBest = figure("Paper", 3, func(r row) float64 { return r.PaperBest })
	bestKnown = figure("Best known", 3, func(r row) float64 { return r.BestKnown })
	bestSeed  = figure("Best seed", 3, func(r row) float64 { return r.best() })
	worstSeed = figure("Worst seed", 3, func(r row) float64 { return r.worst(0) })
	bound     = figure("Lower bound", 3, func(r row) float64 { return r.trials[0][0].LowerBound })
)

func slowestTo(title string, target func(instance) float64) column {
	return figure(title, 2, func(r row) float64 { return slices.Max(r.secondsTo(target(r.instance))) })
}

func quickestTo(title string, target func(instance) float64) column {
	return figure(title, 2, func(r row) float64 { return slices.Min(r.secondsTo(target(r.instance))) })
}

func mean(values []float64) float64 { return total(values) / float64(len(values)) }

func total(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum
}
