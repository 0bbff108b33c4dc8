package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/display"
	"reliefroute/gohelper/internal/pipeline"
)

const accountHelp = `PLAN is a plan.json or its folder. It is verified first, and nothing is written
if it breaks a rule. The workbook has quantities by day, cargo and node, the people
reached, and hours, kilometres, tonne-kilometres and cost, under HXL hashtags.
Give the last plan that replan wrote: what lies before its moment is confirmed if a
crew has reported it, and otherwise assumed. The rest is planned.

Examples:
  reliefroute account flood results --out account.xlsx
  reliefroute account flood week3 --out account.xlsx --by district`

func (p *program) accountCommand() *cli.Command {
	return &cli.Command{
		Name:        "account",
		Usage:       "Write a donor's report of quantities, people reached and cost",
		ArgsUsage:   "SCENARIO PLAN",
		UsageText:   "reliefroute account SCENARIO PLAN --out FILE.xlsx [flags]",
		Description: accountHelp,
		Flags: []cli.Flag{
			outFlag("write the workbook to `FILE`"),
			&cli.StringFlag{Name: "by", Usage: "also add up by the nodes' field `FIELD`, such as a district"},
			choiceFlag("weight-unit", "the scenario's weights are in `UNIT`: kg (default), t or lb", "kg", "t", "lb"),
			switchFlag("json", "answer in JSON"),
			progressFlag(),
		},
		Before: needs,
		Action: p.account,
	}
}

func (p *program) account(c *cli.Context) error {
	p.watchInterrupts(nil)
	request := pipeline.AccountRequest{Scenario: c.Args().Get(0), Plan: c.Args().Get(1), Out: c.String("out"), By: c.String("by")}
	if c.IsSet("weight-unit") {
		request.WeightUnit = get[string](c, "weight-unit")
	}
	a, err := pipeline.Account(request, p.display)
	if plan, isBroken := errors.AsType[pipeline.BrokenPlan](err); isBroken {
		p.display.BrokenRules(plan.Broken)
	}
	if err != nil {
		return err
	}
	if c.Bool("json") {
		return p.display.Document(display.NewAccountAnswer(a, request.Out))
	}
	p.display.Accounted(a, request.Out)
	return nil
}
