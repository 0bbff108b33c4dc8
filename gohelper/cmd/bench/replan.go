package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
)

// upset is what befalls an instance while its plan is under way.
type upset struct {
	at     float64
	change func(scenario string) error
	// foresight compares the continued plan with one that knows of the change from the start.
	foresight bool
}

// plannedFor is the time limit of the plan before an upset, and of one with foresight.
const plannedFor = 5 * time.Second

var replanMalta = upsetSuite("replan", "Malta continued from minute 90, after a flood and new needs", instance{
	Record: records.Record{Instance: "malta"}, folder: "scenarios",
}, upset{at: 90, change: floodMalta, foresight: true})

var replanWeek = upsetSuite("replan-week", "A week of 1,000 nodes continued on its third day, after new needs",
	classic("days:X-n1001-k43"), upset{at: 2*calendar.Day + 300, change: needMore})

// upsetSuite runs replan with its default time limit.
func upsetSuite(name, title string, in instance, u upset) suite {
	return suite{name: name, title: title, own: func(b *bench, out io.Writer) error {
		fmt.Fprintf(out, "### %s\n\n| Seed | Planned | Continued | With foresight | Crews told | Seconds |\n|---:|---:|---:|---:|---:|---:|\n", title)
		seeds, worst, slowest := b.seeds, 0.0, 0.0
		if seeds == nil {
			seeds = threeSeeds
		}
		for _, seed := range seeds {
			c, err := b.continuePlan(in, u, seed)
			if err != nil {
				return err
			}
			changes, foresight := c.Continuation.Changes, "–"
			if slowest = max(slowest, c.seconds); u.foresight {
				foresight, worst = fmt.Sprintf("%.1f", c.foresight), max(worst, 100*(c.Makespan/c.foresight-1))
			}
			fmt.Fprintf(out, "| %d | %.1f | %.1f | %s | %d | %.1f |\n", seed, changes.EarlierMakespan, c.Makespan, foresight, len(changes.Crews), c.seconds)
		}
		if u.foresight {
			fmt.Fprintf(out, "\nAt most %.1f%% above a plan with foresight; the goal is 15%%.\n\n", worst)
		} else {
			fmt.Fprintf(out, "\nContinued in at most %.1f s, from launch to exit; the goal is 5 s.\n\n", slowest)
		}
		return nil
	}}
}

// continued is a plan that verify has approved against the one before it.
type continued struct {
	*planfile.Document
	seconds, foresight float64
}

func (b *bench) continuePlan(in instance, u upset, seed int) (c continued, err error) {
	scenario, err := b.place(in, seed)
	if err != nil {
		return c, err
	}
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return c, err
	}
	defer os.RemoveAll(dir)
	today, first, next := filepath.Join(dir, "today"), filepath.Join(dir, "first"), filepath.Join(dir, "next")
	search := func(args ...string) error {
		err := call(b.helper, append(args, "--seed", strconv.Itoa(seed), "--threads", strconv.Itoa(b.threads))...)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == exitUnserved && !u.foresight {
			return nil // a simultaneous node that has had its visit
		}
		return err
	}
	limit := cmp.Or(b.limit, plannedFor).String()
	if err := errors.Join(os.CopyFS(today, os.DirFS(scenario)), u.change(today), search("solve", scenario, "--out", first, "--time-limit", limit)); err != nil {
		return c, err
	}
	launch := time.Now()
	if err := search("replan", today, first, "--at", fmt.Sprint(u.at), "--out", next); err != nil {
		return c, err
	}
	c.seconds = time.Since(launch).Seconds()
	if err := call(b.helper, "verify", today, next, "--continues", first); err != nil {
		return c, err
	}
	if c.Document, err = planfile.Read(next); err != nil || !u.foresight {
		return c, err
	}
	if err := search("solve", today, "--out", first, "--time-limit", limit); err != nil {
		return c, err
	}
	knowing, err := planfile.Read(first)
	if err == nil {
		c.foresight = knowing.Makespan
	}
	return c, err
}

// floodMalta closes the roads through Burmarrad, on the way to the ferry, and adds needs on both islands.
func floodMalta(dir string) error {
	flood := geojson.NewFeatureCollection().Append(geojson.NewFeature(orb.Bound{Min: orb.Point{14.395, 35.925}, Max: orb.Point{14.425, 35.942}}.ToPolygon()))
	var whole object
	if err := errors.Join(writeJSON(filepath.Join(dir, "flood.geojson"), flood), readJSON(filepath.Join(dir, "scenario.json"), &whole)); err != nil {
		return err
	}
	layers, _ := whole["layers"].(object)
	maps.Copy(layers, object{"hazards": "flood.geojson"})
	more := map[string]map[string]float64{"N02": {"water": 3}, "N15": {"water": 6}, "N21": {"food": 4}, "N24": {"evacuees": 20}, "N26": {"water": 5}}
	return errors.Join(writeJSON(filepath.Join(dir, "scenario.json"), whole), editSites(filepath.Join(dir, "nodes.geojson"), func(node geojson.Properties) {
		for cargo, units := range more[node.MustString("id", "")] {
			node[cargo] = node.MustFloat64(cargo, 0) + units
		}
	}))
}

// needMore gives a classic's every twentieth node a unit more, and its warehouse the stock for that.
func needMore(dir string) error {
	add := func(name string, every, units int) error {
		content, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		rows := strings.Fields(string(content))
		for i := every; i < len(rows); i += every {
			last := strings.LastIndexByte(rows[i], ',') + 1
			quantity, err := strconv.Atoi(rows[i][last:])
			if err != nil {
				return err
			}
			rows[i] = rows[i][:last] + strconv.Itoa(quantity+units)
		}
		return os.WriteFile(filepath.Join(dir, name), []byte(strings.Join(rows, "\n")), 0o600)
	}
	return errors.Join(add("nodes.csv", 20, 1), add("warehouses.csv", 1, 100))
}
