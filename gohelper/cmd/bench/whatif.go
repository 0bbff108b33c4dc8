package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/output/whatifreport"
)

const (
	studyLimit = time.Minute
	// aloneLimit is for one variant on all threads: about five times what a study gives it.
	aloneLimit = 10 * time.Second
	// gainTolerance is the per cent of the base makespan by which a gain may differ from that of the runs alone.
	gainTolerance = 3
)

var whatIf = studySuite("whatif", "What if, on Malta with ten times its quantities", instance{
	Record: records.Record{Instance: "malta-10"},
	make: func(b *bench, dir string, _ int) error {
		return multiply(filepath.Join(b.shared, "scenarios", "malta"), dir, 10)
	},
})

var whatIfDays = studySuite("whatif-days", "The same with hours, fuel and deadlines", maltaDays.instances[0])

func studySuite(name, title string, in instance) suite {
	return suite{name: name, title: title, own: func(b *bench, out io.Writer) error {
		fmt.Fprintf(out, "### %s\n\n", title)
		return b.compareStudies(out, in)
	}}
}

// gains are what the seeds report for one change, and what runs of its scenario alone give.
type gains struct {
	label           string
	reported, alone []float64 // minutes sooner, by seed
}

// compareStudies runs whatif with each seed, and holds its gains against those of separate runs.
func (b *bench) compareStudies(out io.Writer, in instance) error {
	seeds := b.seeds
	if seeds == nil {
		seeds = []int{1, 2, 3, 4, 5}
	}
	var table []*gains
	var best []string
	var base, slowest float64
	for _, seed := range seeds {
		dir, d, seconds, err := b.study(in, seed)
		if err != nil {
			return err
		}
		if base, err = b.alone(in, dir, d.Base, 0); err != nil {
			return err
		}
		for _, c := range d.Changes {
			makespan, err := b.alone(in, dir, c.Outcome, c.Quantity)
			if err != nil {
				return err
			}
			if !slices.ContainsFunc(table, func(g *gains) bool { return g.label == c.Folder() }) {
				table = append(table, &gains{label: c.Folder()})
			}
			g := table[slices.IndexFunc(table, func(g *gains) bool { return g.label == c.Folder() })]
			g.reported, g.alone = append(g.reported, c.Gain.Makespan), append(g.alone, base-makespan)
		}
		if slowest = max(slowest, seconds); len(d.Changes) > 0 {
			best = append(best, d.Changes[0].Folder())
		}
	}
	worst := printGains(out, table, base)
	fmt.Fprintf(out, "\nSeeds: %v. Threads: %d. The slowest took %.1f s of %v s. Each scenario alone had %v s, and the base then ends at minute %.1f.\n\n",
		seeds, b.threads, slowest, cmp.Or(b.limit, studyLimit).Seconds(), aloneLimit.Seconds(), base)
	slices.Sort(best)
	fmt.Fprintf(out, "- The best changes of the %d seeds: %v.\n", len(best), slices.Compact(best))
	fmt.Fprintf(out, "- The worst gain is off by %.1f%% of the base makespan; the goal is %d%%.\n\n", worst, gainTolerance)
	return nil
}

// printGains returns the worst difference, in per cent of the base makespan.
func printGains(out io.Writer, table []*gains, base float64) (worst float64) {
	fmt.Fprint(out, "| Change | Seeds | Minutes sooner: least | Most | Alone | Worst difference, % |\n|---|---:|---:|---:|---:|---:|\n")
	for _, g := range table {
		off := 0.0
		for i := range g.reported {
			off = max(off, 100*math.Abs(g.reported[i]-g.alone[i])/base)
		}
		fmt.Fprintf(out, "| %s | %d | %.0f | %.0f | %.0f | %.1f |\n", g.label, len(g.reported), slices.Min(g.reported), slices.Max(g.reported), mean(g.alone), off)
		worst = max(worst, off)
	}
	return worst
}

// study runs whatif into a folder beside the scenario, which stays there to be looked at.
func (b *bench) study(in instance, seed int) (dir string, d whatifreport.Document, seconds float64, err error) {
	scenario, err := b.place(in, seed)
	if err != nil {
		return "", d, 0, err
	}
	dir, began := fmt.Sprint(scenario, "-whatif-", seed), time.Now()
	err = call(b.helper, "whatif", scenario, "--out", dir,
		"--seed", strconv.Itoa(seed), "--threads", strconv.Itoa(b.threads), "--time-limit", cmp.Or(b.limit, studyLimit).String())
	if seconds = time.Since(began).Seconds(); err == nil {
		err = readJSON(filepath.Join(dir, whatifreport.Name), &d)
	}
	if err == nil {
		fmt.Fprintf(b.log, "%s, seed %d, %.1f s: %s\n", in.Instance, seed, seconds, d.Summary[0])
	}
	return dir, d, seconds, err
}

// alone returns the makespan of a run from nothing on a variant's scenario. Each is run once for a build of the helper.
func (b *bench) alone(in instance, dir string, kept whatifreport.Outcome, quantity float64) (float64, error) {
	r := run{Instance: fmt.Sprint(in.Instance, "/", kept.Folder(), "/", quantity), Solver: "search", Seed: 1, Threads: b.threads, Limit: aloneLimit}
	if i := slices.IndexFunc(b.past, func(res result) bool { return res.Run == r && res.Build == b.build }); i >= 0 {
		return b.past[i].makespan(), nil
	}
	out, err := os.MkdirTemp("", "bench")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(out)
	res := result{Run: r, Build: b.build}
	if err := b.solve(&res, filepath.Join(dir, kept.Scenario), out, 0); err != nil && kept.Unserved == 0 {
		return 0, err // with demand unserved, its exit code is no failure
	}
	if err := res.readPlan(filepath.Join(dir, kept.Folder()), out); err != nil {
		return 0, err
	}
	b.past = append(b.past, res)
	return res.makespan(), appendResult(b.results, res)
}
