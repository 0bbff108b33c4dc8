// Command reliefroute plans relief operations. See docs/commands.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/display"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/support/cache"
	"reliefroute/gohelper/internal/support/memory"
)

// version is the one in metadata.txt. Its first number names the interface: the Python package runs
// any helper that has the same, so raise it for a change that breaks a command, a flag or an output.
const version = "0.2.0"

// The exit codes other than 0.
const (
	exitFailure  = 1
	exitBadInput = 2
	exitUnserved = 3
)

func main() {
	memory.Guard(func(err error) {
		display.New(progressMode(os.Args), os.Stdout, os.Stderr).Failed(err)
		os.Exit(exitFailure)
	})
	cache.Use(cache.Folder())
	p := &program{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(p.run(os.Args, p.commands()))
}

// program is one run of the helper.
type program struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	display        *display.Display
	exitCode       int // of a command that returns no error
}

func (p *program) run(args []string, commands []*cli.Command) (exitCode int) {
	p.display = display.New(progressMode(args), p.stdout, p.stderr)
	defer func() {
		if cause := recover(); cause != nil {
			p.display.Failed(internalError(cause))
			exitCode = exitFailure
		}
	}()
	args, err := flagsFirst(args, commands)
	if err == nil {
		err = p.app(commands).Run(args)
	}
	if err == nil {
		return p.exitCode
	}
	p.display.Failed(err)
	_, badInput := errors.AsType[pipeline.InputError](err)
	_, badHelpTopic := errors.AsType[cli.ExitCoder](err)
	if badInput || badHelpTopic {
		return exitBadInput
	}
	return exitFailure
}

func (p *program) app(commands []*cli.Command) *cli.App {
	cli.VersionPrinter = func(*cli.Context) { fmt.Fprintln(p.stdout, "reliefroute", version) }
	for _, command := range commands {
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true // a scenario may be called "help"
		command.CustomHelpTemplate = commandHelp
	}
	return &cli.App{
		Name:                  "reliefroute",
		Version:               version,
		Commands:              commands,
		CustomAppHelpTemplate: appHelp,
		Writer:                p.stdout,
		ErrWriter:             p.stderr,
		OnUsageError:          onUsageError,
		ExitErrHandler:        func(*cli.Context, error) {}, // run chooses the exit code
		Action:                noCommand,
	}
}

// internalError keeps the details of a panic for the developers, out of the user's way.
func internalError(cause any) error {
	const message = "internal error: this is a fault in ReliefRoute, not in your data. Inputs and earlier results " +
		"are unchanged. Another --seed or --solver may get around it"
	details := fmt.Sprintf("reliefroute %s %q\n%v\n\n%s", version, os.Args[1:], cause, debug.Stack())
	log, err := createCrashLog()
	if err == nil {
		_, err = log.WriteString(details)
		err = errors.Join(err, log.Close())
	}
	if err != nil {
		return fmt.Errorf("%s. Details:\n%s", message, details)
	}
	return fmt.Errorf("%s. Please report it with the file %s", message, log.Name())
}

// createCrashLog avoids the temporary folder, which the Python package removes after each run.
func createCrashLog() (*os.File, error) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	return os.CreateTemp(dir, "reliefroute-crash-*.txt")
}
