package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"reliefroute/gohelper/internal/planfile"
)

// execute carries out a run, ending it at the target unless that is 0. A failure of the helper is part of the result.
func (b *bench) execute(in instance, r run, target float64) (result, error) {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(dir)
	scenario, out := filepath.Join(b.shared, in.folder, in.Instance), filepath.Join(dir, "results")
	if in.size.Nodes > 0 {
		scenario = filepath.Join(dir, "scenario")
		if err := writeLarge(scenario, in.size, uint64(r.Seed)); err != nil {
			return result{}, err
		}
	}
	res := result{Run: r, Build: b.build}
	err = b.solve(&res, scenario, out, target)
	if err == nil {
		err = b.check(in, r, scenario, filepath.Join(out, planfile.Name))
	}
	if err == nil {
		err = res.readPlan(filepath.Join(out, planfile.Name))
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
	if r.Continuous {
		args = append(args, "--continuous")
	}
	if r.Levels > 0 {
		args = append(args, "--levels", strconv.Itoa(r.Levels))
	}
	return args
}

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
	if err := cmd.Wait(); err != nil {
		return fmt.Errorf("%w: %s", err, strings.TrimSpace(messages.String()))
	}
	res.Wall, res.PeakMB = time.Since(launch).Seconds(), peakMegabytes(cmd.ProcessState)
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

// check asks the referee or, for a scenario that the referee cannot read, the helper's own verifier.
func (b *bench) check(in instance, r run, scenario, plan string) error {
	cmd := exec.Command(b.helper, "verify", scenario, plan)
	if in.folder == benchmarkFolder {
		cmd = exec.Command("python3", filepath.Join(b.shared, "referee"), scenario, plan)
		if r.Continuous {
			cmd.Args = append(cmd.Args, "--continuous")
		}
	}
	if verdict, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("the plan was rejected (%w): %s", err, bytes.TrimSpace(verdict))
	}
	return nil
}

func (res *result) readPlan(path string) error {
	d, err := planfile.Read(path)
	if err != nil {
		return err
	}
	for _, route := range d.Routes {
		res.Durations = append(res.Durations, route.Duration)
	}
	slices.SortFunc(res.Durations, func(a, b float64) int { return cmp.Compare(b, a) })
	res.Status, res.Levels, res.LowerBound, res.LevelsBound = d.Status, d.Levels, d.LowerBound, d.LevelsBound
	return nil
}
