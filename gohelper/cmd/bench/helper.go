package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"reliefroute/gohelper/internal/model/planfile"
)

// execute carries out a run, ending it at the target unless that is 0. A failure of the helper is part of the result.
func (b *bench) execute(in instance, r run, target float64) (result, error) {
	scenario, err := b.place(in, r.Seed)
	if err != nil {
		return result{}, err
	}
	out, err := os.MkdirTemp("", "bench")
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(out)
	res := result{Run: r, Build: b.build}
	err = b.solve(&res, scenario, out, target)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == exitUnserved && (in.byServed || in.mayLack) {
		err = nil
	}
	if err == nil {
		err = b.check(in, r, scenario, filepath.Join(out, planfile.Name))
	}
	if err == nil {
		err = res.readPlan(scenario, filepath.Join(out, planfile.Name))
	}
	if err != nil {
		res.Error = err.Error()
	}
	return res, nil
}

func (r run) arguments(scenario, out string) []string {
	args := []string{
		"solve", scenario, "--out", out, "--progress", "json", "--stop-on-eof", "--solver", r.Solver,
		"--seed", strconv.Itoa(r.Seed), "--threads", strconv.Itoa(r.Threads), "--time-limit", r.Limit.String(),
	}
	if r.Objective != "" {
		args = append(args, "--objective", r.Objective)
	}
	if r.Continuous {
		args = append(args, "--continuous")
	}
	if r.Levels > 0 {
		args = append(args, "--levels", strconv.Itoa(r.Levels))
	}
	return args
}

// exitUnserved is the helper's exit code for a plan that leaves some demand.
const exitUnserved = 3

func (b *bench) solve(res *result, scenario, out string, target float64) error {
	cmd := exec.Command(b.helper, res.Run.arguments(scenario, out)...)
	var messages bytes.Buffer
	cmd.Stderr = &messages
	stop, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	events, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	launch := time.Now()
	if err := cmd.Start(); err != nil {
		return err
	}
	res.follow(events, launch, target, stop)
	err = cmd.Wait()
	res.Wall, res.PeakMB = time.Since(launch).Seconds(), peakMegabytes(cmd.ProcessState)
	if err != nil {
		return fmt.Errorf("%w: %s", err, strings.TrimSpace(messages.String()))
	}
	return nil
}

// follow reads progress to its end, and closes the helper's input once the target is reached.
func (res *result) follow(events io.Reader, launch time.Time, target float64, stop io.Closer) {
	for decoder := json.NewDecoder(events); ; {
		var e struct {
			Event             string
			Elapsed, Makespan float64
		}
		if decoder.Decode(&e) != nil {
			_, _ = io.Copy(io.Discard, events) // so that the helper never blocks on its output
			return
		}
		if e.Event != "progress" || e.Makespan == 0 {
			continue
		}
		if res.Solving = e.Elapsed; len(res.Trace) == 0 {
			res.FirstPlan = time.Since(launch).Seconds()
		}
		if len(res.Trace) == 0 || e.Makespan < res.Trace[len(res.Trace)-1].Makespan {
			res.Trace = append(res.Trace, improvement{e.Elapsed, e.Makespan})
		}
		if e.Makespan <= target && res.StoppedAt == 0 {
			res.StoppedAt = target
			stop.Close()
		}
	}
}

func (b *bench) check(in instance, r run, scenario, plan string) error {
	if err := in.judge(b, r, scenario, plan); err != nil {
		return fmt.Errorf("the plan was rejected: %w", err)
	}
	return nil
}

func (res *result) readPlan(scenario, path string) error {
	d, err := planfile.Read(path)
	if err != nil {
		return err
	}
	for _, route := range d.Routes {
		res.Durations = append(res.Durations, route.Duration)
	}
	slices.SortFunc(res.Durations, func(a, b float64) int { return cmp.Compare(b, a) })
	res.Status, res.Levels, res.LowerBound, res.LevelsBound = d.Status, d.Levels, d.LowerBound, d.LevelsBound
	for _, cargo := range d.MostServed {
		res.Served += cargo.Served
	}
	res.readRations(d.Rations)
	for _, u := range d.Unserved {
		res.Unserved += u.Quantity
	}
	if res.Lateness = d.Lateness; d.Lateness == 0 {
		return nil
	}
	ports, err := portsOf(scenario)
	res.MeanArrival = meanArrivals(d, ports)
	return err
}

// meanArrivals counts all that is unloaded, but at ports.
func meanArrivals(d *planfile.Document, ports map[string]bool) map[string]float64 {
	minutes, units := map[string]float64{}, map[string]float64{}
	for _, route := range d.Routes {
		for _, stop := range route.Stops {
			for cargo, load := range stop.Load {
				if load < 0 && !ports[stop.Site] {
					minutes[cargo] -= load * stop.Finish
					units[cargo] -= load
				}
			}
		}
	}
	for cargo := range minutes {
		minutes[cargo] /= units[cargo]
	}
	return minutes
}
