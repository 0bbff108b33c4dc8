package main

import (
	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/display"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/solving/solver"
)

func (p *program) commands() []*cli.Command {
	return []*cli.Command{
		p.solveCommand(),
		p.handoutsCommand(),
		p.replanCommand(),
		p.whatifCommand(),
		p.reportCommand(),
		p.accountCommand(),
		{
			Name:        "check",
			Usage:       "List every fault, warning and shortage, without solving",
			ArgsUsage:   "SCENARIO",
			UsageText:   "reliefroute check SCENARIO [flags]",
			Description: checkHelp,
			Flags:       []cli.Flag{switchFlag("json", "answer in JSON"), continuousFlag()},
			Before:      needs,
			Action:      p.check,
		},
		{
			Name:        "verify",
			Usage:       "Hold a plan to the rules",
			ArgsUsage:   "SCENARIO PLAN",
			UsageText:   "reliefroute verify SCENARIO PLAN [flags]",
			Description: verifyHelp,
			Flags: []cli.Flag{
				&cli.StringFlag{Name: "continues", Usage: "also hold it to the past of the plan `EARLIER`"}, continuousFlag(), progressFlag(),
			},
			Before: needs,
			Action: p.verify,
		},
		{
			Name:        "matrix",
			Usage:       "Write the travel times between all sites",
			ArgsUsage:   "SCENARIO",
			UsageText:   "reliefroute matrix SCENARIO --out FILE.csv [flags]",
			Description: matrixHelp,
			Flags: []cli.Flag{
				outFlag("write to `FILE`"), &cli.StringFlag{Name: "at", Usage: "heed the hazards in force at `MOMENT`"}, threadsFlag(), progressFlag(),
			},
			Before: needs,
			Action: p.writing(p.matrix),
		},
		p.listCommand(),
		p.languagesCommand(),
		{
			Name:        "convert",
			Usage:       "Turn benchmark tables into a scenario",
			ArgsUsage:   "TABLES",
			UsageText:   "reliefroute convert TABLES --out DIR [flags]",
			Description: convertHelp,
			Flags:       []cli.Flag{outFlag("write the scenario into the folder `DIR`"), progressFlag()},
			Before:      needs,
			Action:      p.writing(func(tables, out string, _ *cli.Context) error { return pipeline.Convert(tables, out, p.display) }),
		},
		{
			Name:        "model",
			Usage:       "Write the exact solver's model in MPS format",
			ArgsUsage:   "SCENARIO",
			UsageText:   "reliefroute model SCENARIO --out FILE.mps [flags]",
			Description: modelHelp,
			Flags: []cli.Flag{
				outFlag("write to `FILE`"), levelsFlag("allow `N` visits per vehicle and site"),
				choiceFlag("objective", "minimise `GOAL`: cascade (default), makespan or total",
					string(plan.Cascade), string(plan.Makespan), string(plan.Total)),
				continuousFlag(), progressFlag(),
			},
			Before: needs,
			Action: p.writing(p.model),
		},
		{
			Name:        "sample",
			Usage:       "List the built-in samples, or write one",
			ArgsUsage:   "NAME",
			UsageText:   "reliefroute sample [NAME --out DIR] [flags]",
			Description: sampleHelp,
			Flags:       []cli.Flag{outFlag("write the sample into the folder `DIR`"), switchFlag("json", "list in JSON"), progressFlag()},
			Action:      p.sample,
		},
	}
}

func (p *program) check(c *cli.Context) error {
	checked, err := pipeline.Check(c.Args().First(), c.Bool("continuous"))
	switch {
	case err != nil:
		return err
	case len(checked.Faults) > 0:
		p.exitCode = exitBadInput
	case checked.IsShort():
		p.exitCode = exitUnserved
	}
	if c.Bool("json") {
		return p.display.Document(display.NewCheckAnswer(checked))
	}
	p.display.Checked(checked)
	return nil
}

func (p *program) verify(c *cli.Context) error {
	verdict, err := pipeline.Verify(c.Args().Get(0), c.Args().Get(1), c.String("continues"), c.Bool("continuous"), p.display)
	if err != nil {
		return err
	}
	p.display.Verified(verdict)
	if len(verdict.Broken) > 0 {
		return pipeline.InputError("the plan breaks the rules")
	}
	if verdict.Avoidable {
		p.exitCode = exitUnserved
	}
	return nil
}

// writing is the action of a command that turns its one argument into what --out names.
func (p *program) writing(write func(argument, out string, c *cli.Context) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		p.watchInterrupts(nil)
		if err := write(c.Args().First(), c.String("out"), c); err != nil {
			return err
		}
		p.display.Wrote(c.String("out"))
		return nil
	}
}

func (p *program) matrix(scenario, out string, c *cli.Context) error {
	return pipeline.Matrix(scenario, out, c.String("at"), get[int](c, "threads"), p.display)
}

func (p *program) model(scenario, out string, c *cli.Context) error {
	options := solver.Options{Objective: plan.Objective(get[string](c, "objective")), Levels: get[int](c, "levels")}
	return pipeline.Model(scenario, out, c.Bool("continuous"), options, p.display)
}

func (p *program) sample(c *cli.Context) error {
	if !c.Args().Present() && !c.IsSet("out") {
		return p.display.Samples(c.Bool("json"))
	}
	if err := needs(c); err != nil {
		return err
	}
	return p.writing(func(name, out string, _ *cli.Context) error { return pipeline.Sample(name, out) })(c)
}
