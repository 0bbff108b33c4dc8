package main

import (
	"time"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/pipeline"
)

const whatifHelp = `It tries one more vehicle and one fewer in each fleet, clearing each hazard, longer
hours, a later until, more max_travel, and more of a stock, shelter or storage that
runs out. Where time runs short, it says how many more vehicles bring everyone out
or give the full ration.
Where vehicles have rates, it shows cost against time. DIR gets whatif.html,
whatif.json, and for each change a folder with its scenario and verified plan.
MOMENT is minutes from the start, 2026-03-14T18:00, or 18:00 for the next such time.
With no --time-limit or --iterations, it stops by itself within about a minute.
Ctrl-C writes the answers so far. The exit code is 0 also if demand is unserved.

Examples:
  reliefroute whatif flood --out answers --plan results
  reliefroute whatif flood --out friday --finish-by 2026-05-08T18:00 --time-limit 2m`

const reportHelp = `PLAN is a plan.json or its folder, such as one that whatif has kept or one that
was edited by hand. It is verified, and not changed.

Example:
  reliefroute report answers/finish-by answers/finish-by --out results`

func (p *program) whatifCommand() *cli.Command {
	return &cli.Command{
		Name:        "whatif",
		Usage:       "Find what one more vehicle, one fewer or a cleared road would change",
		ArgsUsage:   "SCENARIO",
		UsageText:   "reliefroute whatif SCENARIO --out DIR [flags]",
		Description: whatifHelp,
		Flags: []cli.Flag{
			outFlag("write the answers into the folder `DIR`"),
			&cli.StringFlag{Name: "plan", Usage: "start from `PLAN`, a plan.json or its folder"},
			newFlag("time-limit", "take `TIME` at most for everything, such as 30s, 5m or 1h", 0, parseTimeLimit),
			&cli.StringFlag{Name: "finish-by", Usage: "find the vehicles that it takes to end by `MOMENT`"},
			countFlag("trial-days", "plan only `N` days of daily needs in each trial (default: as many as there is time for)", anyCount),
			objectiveFlag("as in solve"),
			continuousFlag(),
			countFlag("iterations", "stop each run of the search after `N` iterations", anyCount),
			newFlag("seed", "seed the random choices with `N` (default: 1)", 1, parseSeed),
			threadsFlag(),
			progressFlag(),
			switchFlag("stop-on-eof", "take the end of standard input as an interrupt"),
		},
		Before: needs,
		Action: p.whatif,
	}
}

func (p *program) whatif(c *cli.Context) error {
	request := pipeline.WhatIfRequest{
		Scenario: c.Args().First(), Out: c.String("out"), Plan: c.String("plan"), FinishBy: c.String("finish-by"),
		Objective: objectiveOf(c), Continuous: c.Bool("continuous"), TimeLimit: get[time.Duration](c, "time-limit"),
		Iterations: get[int](c, "iterations"), Seed: get[uint64](c, "seed"), Threads: get[int](c, "threads"),
		TrialDays: get[int](c, "trial-days"),
	}
	study, err := pipeline.WhatIf(p.untilStopped(c.Bool("stop-on-eof")), request, p.display)
	if err != nil {
		return err
	}
	p.display.Studied(study)
	return nil
}

func (p *program) reportCommand() *cli.Command {
	return &cli.Command{
		Name:        "report",
		Usage:       "Write the map layers and report of a plan that exists",
		ArgsUsage:   "SCENARIO PLAN",
		UsageText:   "reliefroute report SCENARIO PLAN --out DIR [flags]",
		Description: reportHelp,
		Flags:       []cli.Flag{outFlag("write the results into the folder `DIR`"), progressFlag()},
		Before:      needs,
		Action: p.writing(func(scenario, out string, c *cli.Context) error {
			return pipeline.Report(scenario, c.Args().Get(1), out, p.display)
		}),
	}
}
