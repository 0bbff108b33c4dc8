package main

import (
	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/pipeline"
)

func languageFlag() cli.Flag {
	return newFlag("language", "tell the crews in `LANGUAGE`: en (default), fr, es, pt or a .json file", nil, language.Find)
}

// languageOf warns of the phrases that a user's file leaves in English. It is nil if the flag is not given.
func (p *program) languageOf(c *cli.Context) *language.Language {
	l := get[*language.Language](c, "language")
	if l == nil {
		return nil
	}
	if gaps := l.Gaps(); gaps != "" {
		p.display.Finding(finding.Finding{Severity: finding.Warning, File: "--language", Message: gaps})
	}
	return l
}

func (p *program) languagesCommand() *cli.Command {
	return &cli.Command{
		Name:        "languages",
		Usage:       "List the languages of the sheets, or write one to translate",
		ArgsUsage:   "TAG",
		UsageText:   "reliefroute languages [TAG --out FILE.json] [flags]",
		Description: languagesHelp,
		Flags:       []cli.Flag{outFlag("write the language to `FILE`"), switchFlag("json", "list in JSON"), progressFlag()},
		Action:      p.languages,
	}
}

func (p *program) languages(c *cli.Context) error {
	if !c.Args().Present() && !c.IsSet("out") {
		return p.display.Languages(c.Bool("json"))
	}
	if err := needs(c); err != nil {
		return err
	}
	return p.writing(func(tag, out string, _ *cli.Context) error { return pipeline.Language(tag, out) })(c)
}
