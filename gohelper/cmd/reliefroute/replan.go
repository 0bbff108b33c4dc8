package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/replan"
	"reliefroute/gohelper/internal/solving/solver"
)

const replanHelp = `SCENARIO is as things stand now, with needs and stocks as totals since the start.
PLAN is a plan.json or its folder, and is taken to have been followed until MOMENT:
minutes from the start, 2026-03-14T18:00, or 18:00 for the next such time.
DIR gets the whole operation, and must be another folder than PLAN's.

The status table is a CSV file or workbook with a report in each row:
  vehicle,report,stop,time,minutes,cargo,quantity,longitude,latitude
  North yard truck 1,left,2,09:40                    (or arrived, done, missed)
  North yard truck 1,called,Mill Lane,10:05,,water,4
  North yard truck 2,late,,,40
  Quay boat 1,moved,4,,,people,10
  Quay boat 2,position,,10:20,,,,14.5102,35.8961
  Quay boat 3,out of service,3                       (or back in service)
One table can grow through the operation. A handouts workbook that has been
filled in is a status table too.

With no --time-limit or --iterations, the search takes 2 s.

Examples:
  reliefroute replan flood results --at 12:00 --out noon
  reliefroute replan flood noon --at 2026-05-07T06:00 --status radio.csv --out day2`

func (p *program) replanCommand() *cli.Command {
	return &cli.Command{
		Name:        "replan",
		Usage:       "Continue a plan from a moment, when things have changed",
		ArgsUsage:   "SCENARIO PLAN",
		UsageText:   "reliefroute replan SCENARIO PLAN --at MOMENT --out DIR [flags]",
		Description: replanHelp,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "at", Usage: "keep what was done before `MOMENT`"},
			outFlag("write the results into the folder `DIR`"),
			&cli.StringFlag{Name: "status", Usage: "apply the crews' reports in the table `FILE`"},
			keepFlag(),
			newFlag("margin", fmt.Sprintf("redirect a crew only to gain `MINUTES` (default: %d)", replan.DefaultMargin), replan.DefaultMargin, parseMargin),
			newFlag("time-limit", "search for `TIME` at most, such as 30s, 5m or 1h", 0, parseTimeLimit),
			objectiveFlag("the plan's"),
			&cli.StringFlag{Name: "finish-by", Usage: "end every route by `MOMENT` (default: the plan's)"},
			countFlag("iterations", "stop after `N` iterations", anyCount),
			newFlag("seed", "seed the random choices with `N` (default: 1)", 1, parseSeed),
			languageFlag(),
			threadsFlag(),
			progressFlag(),
			switchFlag("stop-on-eof", "take the end of standard input as an interrupt"),
		},
		Before: needs,
		Action: p.replan,
	}
}

// vehicleNames collects the values of a flag that is given several times. A name may hold a comma.
type vehicleNames []string

func (v *vehicleNames) Set(name string) error {
	*v = append(*v, name)
	return nil
}

func (v *vehicleNames) String() string { return strings.Join(*v, "; ") }

func keepFlag() cli.Flag {
	return &cli.GenericFlag{Name: "keep", Usage: "leave `VEHICLE` its stops and loads; may be given several times", Value: &vehicleNames{}}
}

func keptOf(c *cli.Context) []string { return *c.Generic("keep").(*vehicleNames) }

func parseMargin(text string) (float64, error) {
	minutes, err := strconv.ParseFloat(text, 64)
	if err != nil || !(minutes >= 0 && minutes <= anyCount) {
		return 0, errors.New("give a number of minutes, 0 or more")
	}
	return minutes, nil
}

func (p *program) replan(c *cli.Context) error {
	if c.String("at") == "" {
		return usageError(c.Command.Name, "--at is missing")
	}
	request := pipeline.ReplanRequest{
		Scenario: c.Args().Get(0), Plan: c.Args().Get(1), Out: c.String("out"), At: c.String("at"), Status: c.String("status"),
		FinishBy: c.String("finish-by"), Keep: keptOf(c), Language: p.languageOf(c),
		Options: solver.Options{
			Objective:  objectiveOf(c),
			Margin:     get[float64](c, "margin"),
			TimeLimit:  get[time.Duration](c, "time-limit"),
			Iterations: get[int](c, "iterations"),
			Seed:       get[uint64](c, "seed"),
			Threads:    get[int](c, "threads"),
		},
	}
	solution, err := pipeline.Replan(p.untilStopped(c.Bool("stop-on-eof")), request, p.display)
	if err != nil {
		return err
	}
	p.display.Solved(solution)
	if d := solution.Document; len(d.Unserved) > 0 || d.LeftBehind != nil {
		p.exitCode = exitUnserved
	}
	return nil
}
