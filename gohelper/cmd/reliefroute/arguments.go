package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/display"
	"reliefroute/gohelper/internal/pipeline"
)

func usageError(command, format string, args ...any) error {
	help := strings.TrimSpace("reliefroute " + command)
	return pipeline.InputError(fmt.Sprintf("%s\nSee `%s --help`.", fmt.Sprintf(format, args...), help))
}

func onUsageError(c *cli.Context, err error, isCommand bool) error {
	// Package flag writes one dash where our help has two.
	message := strings.NewReplacer("flag provided but not defined: -", "unknown flag --", "for flag -", "for --").Replace(err.Error())
	if !isCommand {
		return usageError("", "%s; flags come after the command", message)
	}
	return usageError(c.Command.Name, "%s", message)
}

func noCommand(c *cli.Context) error {
	if !c.Args().Present() {
		_ = cli.ShowAppHelp(c) // the error below matters more
		return pipeline.InputError("give one of the commands")
	}
	var names []string
	for _, command := range c.App.VisibleCommands() {
		names = append(names, command.Name)
	}
	return usageError("", "unknown command %q; the commands are %s", c.Args().First(), strings.Join(names, ", "))
}

// flagsFirst moves a command's flags ahead of its arguments, since cli ignores flags after one.
func flagsFirst(args []string, commands []*cli.Command) ([]string, error) {
	at := slices.IndexFunc(commands, func(c *cli.Command) bool { return len(args) > 1 && c.HasName(args[1]) })
	if at < 0 {
		return args, nil
	}
	command := commands[at]
	var flags, arguments []string
	for rest := args[2:]; len(rest) > 0; rest = rest[1:] {
		switch word := rest[0]; {
		case word == "--":
			return slices.Concat(args[:2], flags, []string{"--"}, arguments, rest[1:]), nil
		case word == "--help" || word == "-h":
			return []string{args[0], args[1], word}, nil
		case len(word) < 2 || word[0] != '-':
			arguments = append(arguments, word)
		case !takesValue(command, word):
			flags = append(flags, word)
		case len(rest) == 1 || strings.HasPrefix(rest[1], "--"):
			return nil, usageError(command.Name, "%s needs a value", word)
		default:
			flags, rest = append(flags, word, rest[1]), rest[1:]
		}
	}
	return slices.Concat(args[:2], flags, []string{"--"}, arguments), nil
}

func takesValue(command *cli.Command, word string) bool {
	return slices.ContainsFunc(command.Flags, func(f cli.Flag) bool {
		_, isSwitch := f.(*cli.BoolFlag)
		return !isSwitch && slices.Contains(f.Names(), strings.TrimLeft(word, "-"))
	})
}

// progressMode reads --progress ahead of the other flags, so that a fault in those is an event too.
func progressMode(args []string) string {
	mode := display.Auto
	for i, word := range args {
		name, value, joined := strings.Cut(word, "=")
		if !joined && i+1 < len(args) {
			value = args[i+1]
		}
		if name == "--progress" || name == "-progress" {
			mode = value
		}
	}
	return mode
}

// needs makes sure that the command has the arguments in its usage, and --out if it has that flag.
func needs(c *cli.Context) error {
	names := strings.Fields(c.Command.ArgsUsage)
	if c.NArg() < len(names) {
		return usageError(c.Command.Name, "%s is missing", names[c.NArg()])
	}
	if c.NArg() > len(names) {
		return usageError(c.Command.Name, "%q is one argument too many; put a path with spaces in quotes", c.Args().Get(len(names)))
	}
	if takesValue(c.Command, "out") && c.String("out") == "" {
		return usageError(c.Command.Name, "--out is missing")
	}
	return nil
}
