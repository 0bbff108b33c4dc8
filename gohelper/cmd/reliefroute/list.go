package main

import (
	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
)

func (p *program) listCommand() *cli.Command {
	return &cli.Command{
		Name:        "list",
		Usage:       "Show, in JSON, how a CSV file or workbook of sites is read",
		ArgsUsage:   "FILE",
		UsageText:   "reliefroute list FILE [flags]",
		Description: listHelp,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "longitude", Usage: "take the longitude from `COLUMN`"},
			&cli.StringFlag{Name: "latitude", Usage: "take the latitude from `COLUMN`"},
		},
		Before: needs,
		Action: p.list,
	}
}

func (p *program) list(c *cli.Context) error {
	list, findings := scenario.ReadList(c.Args().First(), c.String("longitude"), c.String("latitude"))
	if findings.HasFault() {
		p.exitCode = exitBadInput
	}
	return p.display.Document(struct {
		Format int `json:"format"`
		*scenario.List
		Findings finding.List `json:"findings"`
	}{1, list, append(finding.List{}, findings...)})
}
