package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"reliefroute/gohelper/internal/display"
	"reliefroute/gohelper/internal/model/plan"
)

// value is a flag's value that checks itself as it is parsed.
type value[T any] struct {
	parsed T
	parse  func(string) (T, error)
}

func (v *value[T]) Set(text string) (err error) {
	v.parsed, err = v.parse(text)
	return err
}

// String is empty, as each flag's usage tells its default in words.
func (v *value[T]) String() string { return "" }

func newFlag[T any](name, usage string, initial T, parse func(string) (T, error)) cli.Flag {
	return &cli.GenericFlag{Name: name, Usage: usage, Value: &value[T]{initial, parse}}
}

func get[T any](c *cli.Context, name string) T { return c.Generic(name).(*value[T]).parsed }

// choiceFlag has its first choice as the default.
func choiceFlag(name, usage string, choices ...string) cli.Flag {
	return newFlag(name, usage, choices[0], func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", fmt.Errorf("choose from %s", strings.Join(choices, ", "))
		}
		return text, nil
	})
}

// countFlag is 0 when it is not given.
func countFlag(name, usage string, most int) cli.Flag {
	return newFlag(name, usage, 0, func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > most {
			return 0, fmt.Errorf("give a whole number from 1 to %d", most)
		}
		return n, nil
	})
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func outFlag(usage string) cli.Flag { return &cli.StringFlag{Name: "out", Usage: usage} }

func progressFlag() cli.Flag {
	return choiceFlag("progress", "show progress in `MODE` auto (default), json or none", display.Auto, display.JSON, display.None)
}

func objectiveFlag(byDefault string) cli.Flag {
	return choiceFlag("objective", "minimise `GOAL`: cascade, makespan, total or cost (default: "+byDefault+")",
		string(plan.Cascade), string(plan.Makespan), string(plan.Total), string(plan.Cost))
}

// objectiveOf is empty if the flag is not given.
func objectiveOf(c *cli.Context) plan.Objective {
	if !c.IsSet("objective") {
		return ""
	}
	return plan.Objective(get[string](c, "objective"))
}

func continuousFlag() cli.Flag { return switchFlag("continuous", "allow fractions of a unit") }

func threadsFlag() cli.Flag {
	return countFlag("threads", "use `N` threads (default: one per core)", 256)
}

func levelsFlag(usage string) cli.Flag { return countFlag("levels", usage, 1000) }

const anyCount = math.MaxInt32

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("give a whole number, 0 or more")
	}
	return seed, nil
}

func parseTimeLimit(text string) (time.Duration, error) {
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		text = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, errors.New("give a time above zero, such as 30s, 5m or 1h")
	}
	return limit, nil
}
