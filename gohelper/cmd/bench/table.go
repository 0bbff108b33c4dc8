package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// row is an instance with its results, by trial and seed.
type row struct {
	instance
	trials [][]result
}

type column struct {
	title string
	cell  func(row) string
}

// goal is something that should hold for the rows of a suite.
type goal struct {
	text string
	met  func(row) bool
}

func (r row) over(trial int, value func(result) float64) []float64 {
	var values []float64
	for _, res := range r.trials[trial] {
		values = append(values, value(res))
	}
	return values
}

func (r row) best() float64           { return slices.Min(r.over(0, result.makespan)) }
func (r row) worst(trial int) float64 { return slices.Max(r.over(trial, result.makespan)) }

// gaps are, by seed, the per cent by which the first trial is above the best known.
func (r row) gaps() []float64 {
	return r.over(0, func(res result) float64 {
		if r.byServed && res.Error == "" {
			return 100 * (1 - res.Served/r.BestKnown)
		}
		if r.byLateness && res.Error == "" {
			return 100 * (res.Lateness/r.BestKnown - 1)
		}
		return 100 * (res.value()/r.BestKnown - 1)
	})
}

// meanGap sums a suite up, unless runs were ended early: their plans are then only as good as the goal asked.
func meanGap(rows []row) string {
	var gaps []float64
	for _, r := range rows {
		if slices.ContainsFunc(r.trials[0], func(res result) bool { return res.StoppedAt > 0 }) {
			return ""
		}
		gaps = append(gaps, r.gaps()...)
	}
	return fmt.Sprintf("| Instances | Above the best known: mean | Worst |\n|---:|---:|---:|\n| %d | %s |", len(rows), meanAndWorst(gaps))
}

func (r row) secondsTo(makespan float64) []float64 {
	return r.over(0, func(res result) float64 { return res.secondsTo(makespan) })
}

// highest is the worst seed's value in the first trial.
func (r row) highest(value func(result) float64) float64 { return slices.Max(r.over(0, value)) }

func (r row) every(holds func(result) bool) bool {
	return !slices.ContainsFunc(r.trials[0], func(res result) bool { return res.Error != "" || !holds(res) })
}

func figure(title string, decimals int, value func(row) float64) column {
	return column{title, func(r row) string {
		if v := value(r); !math.IsInf(v, 0) && v != 0 {
			return strconv.FormatFloat(v, 'f', decimals, 64)
		}
		return "–"
	}}
}

// printTable returns the number of runs that failed.
func printTable(out io.Writer, s suite, rows []row) int {
	fmt.Fprintf(out, "### %s\n\n", s.title)
	if len(rows) == 0 {
		fmt.Fprint(out, "No results.\n\n")
		return 0
	}
	line := func(first string, cell func(column) string) {
		fmt.Fprintf(out, "| %s |", first)
		for _, c := range s.columns {
			fmt.Fprintf(out, " %s |", cell(c))
		}
		fmt.Fprintln(out)
	}
	line("Instance", func(c column) string { return c.title })
	line("---", func(column) string { return "---:" })
	var all []result
	for _, r := range rows {
		line(r.Instance, func(c column) string { return c.cell(r) })
		all = append(all, slices.Concat(r.trials...)...)
	}
	fmt.Fprintf(out, "\n%s\n\n", method(all))
	for _, g := range s.goals {
		fmt.Fprintf(out, "- %s\n", g.verdict(rows))
	}
	failed := slices.DeleteFunc(all, func(res result) bool { return res.Error == "" })
	for _, res := range failed {
		fmt.Fprintf(out, "- **No valid plan** for %s, seed %d: %s\n", res.Run.Instance, res.Run.Seed, strings.Join(strings.Fields(res.Error), " "))
	}
	if s.summary != nil {
		fmt.Fprintf(out, "\n%s\n", s.summary(rows))
	}
	fmt.Fprintln(out)
	return len(failed)
}

func (g goal) verdict(rows []row) string {
	var missed []string
	for _, r := range rows {
		if !g.met(r) {
			missed = append(missed, r.Instance)
		}
	}
	text := fmt.Sprintf("%s: %d of %d", g.text, len(rows)-len(missed), len(rows))
	if missed != nil {
		text += " (not " + strings.Join(missed, ", ") + ")"
	}
	return text + "."
}

// method states how the results were really obtained, since flags can override a suite.
func method(results []result) string {
	distinct := func(value func(result) any) []string {
		var values []string
		for _, res := range results {
			if v := fmt.Sprint(value(res)); !slices.Contains(values, v) {
				values = append(values, v)
			}
		}
		return values
	}
	list := func(value func(result) any) string { return strings.Join(distinct(value), ", ") }
	text := fmt.Sprintf("Runs: %d. Solver: %s. Time limit: %s. Seeds: %s. Threads: %s.", len(results),
		list(func(r result) any { return r.Run.Solver }), list(func(r result) any { return fmt.Sprint(r.Run.Limit.Seconds(), " s") }),
		list(func(r result) any { return r.Run.Seed }), list(func(r result) any { return r.Run.Threads }))
	if slices.ContainsFunc(results, func(r result) bool { return r.Run.Continuous }) {
		text += " Quantities are continuous."
	}
	if slices.ContainsFunc(results, func(r result) bool { return r.StoppedAt > 0 }) {
		text += " Runs were ended on reaching their target."
	}
	if builds := distinct(func(r result) any { return r.Build }); len(builds) > 1 {
		text += fmt.Sprintf(" The runs come from %d builds of the helper.", len(builds))
	}
	return text
}
