package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/pipeline"
)

func (p *program) handoutsCommand() *cli.Command {
	return &cli.Command{
		Name:        "handouts",
		Usage:       "Write drivers' sheets, GPX files and a workbook from a plan",
		ArgsUsage:   "SCENARIO PLAN",
		UsageText:   "reliefroute handouts SCENARIO PLAN --out DIR [flags]",
		Description: handoutsHelp,
		Flags: []cli.Flag{
			outFlag("write the handouts into the folder `DIR`"),
			countFlag("day", "hand out only day `N`, from 1", anyCount),
			&cli.StringFlag{Name: "vehicle", Usage: "hand out only the vehicle `LABEL`"},
			switchFlag("changed", "write only the sheets that differ from those that the crews hold"),
			&cli.StringFlag{Name: "issued", Usage: "the crews hold the handouts in `DIR` (default: those in --out)"},
			languageFlag(),
			progressFlag(),
		},
		Before: needs,
		Action: p.handouts,
	}
}

func (p *program) handouts(c *cli.Context) error {
	p.watchInterrupts(nil)
	request := pipeline.HandoutRequest{
		Scenario: c.Args().Get(0), Plan: c.Args().Get(1), Out: c.String("out"), Issued: c.String("issued"), Language: p.languageOf(c),
		Choice: handout.Choice{Day: get[int](c, "day"), Vehicle: c.String("vehicle"), Changed: c.Bool("changed")},
	}
	set, err := pipeline.Handouts(request, p.display)
	if plan, isBroken := errors.AsType[pipeline.BrokenPlan](err); isBroken {
		p.display.BrokenRules(plan.Broken)
	}
	if err != nil {
		return err
	}
	p.display.HandedOut(set, request.Out)
	return nil
}
