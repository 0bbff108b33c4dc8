package main

import (
	"time"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/solving/solver"
)

func (p *program) solveCommand() *cli.Command {
	return &cli.Command{
		Name:        "solve",
		Usage:       "Plan a scenario, and write the plan, map layers and a report",
		ArgsUsage:   "SCENARIO",
		UsageText:   "reliefroute solve SCENARIO --out DIR [flags]",
		Description: solveHelp,
		Flags: []cli.Flag{
			outFlag("write the results into the folder `DIR`"),
			newFlag("time-limit", "solve for `TIME` at most, such as 30s, 5m or 1h", 0, parseTimeLimit),
			choiceFlag("solver", "use the solver `NAME`: search (default), psr-gip or exact", pipeline.Search, pipeline.PSRGIP, pipeline.Exact),
			objectiveFlag("cascade; cost for daily needs"),
			&cli.StringFlag{Name: "finish-by", Usage: "end every route by `MOMENT`"},
			continuousFlag(),
			&cli.StringFlag{Name: "start-from", Usage: "begin with what is still valid in an earlier `PLAN`"},
			keepFlag(),
			countFlag("iterations", "stop after `N` iterations", anyCount),
			newFlag("seed", "seed the random choices with `N` (default: 1)", 1, parseSeed),
			threadsFlag(),
			levelsFlag("exact: allow `N` visits per vehicle and site"),
			countFlag("main-iterations", "psr-gip: run `N` independent main iterations", anyCount),
			countFlag("perturbations", "psr-gip: try `N` perturbations", anyCount),
			countFlag("logics", "psr-gip: integrate with `N` logics at once", anyCount),
			progressFlag(),
			switchFlag("stop-on-eof", "take the end of standard input as an interrupt"),
		},
		Before: needs,
		Action: p.solve,
	}
}

func (p *program) solve(c *cli.Context) error {
	request := pipeline.Request{
		Scenario:   c.Args().First(),
		Out:        c.String("out"),
		Solver:     get[string](c, "solver"),
		Continuous: c.Bool("continuous"),
		StartFrom:  c.String("start-from"),
		FinishBy:   c.String("finish-by"),
		Keep:       keptOf(c),
		Options: solver.Options{
			Objective:      objectiveOf(c),
			TimeLimit:      get[time.Duration](c, "time-limit"),
			Iterations:     get[int](c, "iterations"),
			Seed:           get[uint64](c, "seed"),
			Threads:        get[int](c, "threads"),
			Levels:         get[int](c, "levels"),
			MainIterations: get[int](c, "main-iterations"),
			Perturbations:  get[int](c, "perturbations"),
			Logics:         get[int](c, "logics"),
		},
	}
	solution, err := pipeline.Solve(p.untilStopped(c.Bool("stop-on-eof")), request, p.display)
	if err != nil {
		return err
	}
	p.display.Solved(solution)
	if len(solution.Document.Unserved) > 0 {
		p.exitCode = exitUnserved
	}
	return nil
}
