package main

import (
	"errors"
	"flag"
	"io"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/support/atomicfile"
)

func generateCommand(args []string, log io.Writer) error {
	f := flag.NewFlagSet("bench generate", flag.ContinueOnError)
	f.SetOutput(log)
	var size generate.Size
	f.IntVar(&size.Nodes, "nodes", 1000, "the number of nodes")
	f.IntVar(&size.Vehicles, "vehicles", 150, "the number of vehicles")
	f.IntVar(&size.Ports, "ports", 16, "the number of ports, two to an island")
	f.IntVar(&size.Cargo, "cargo", 5, "the number of cargo types")
	seed := f.Uint64("seed", 1, "the seed")
	minMax := f.Bool("min-max", false, "write one-depot min-max tours, without ports or real cargo")
	withRules := f.Bool("days", false, "add hours, nights, fuel and deadlines")
	city := f.Int("city", 0, "write a city of 350 camps that need water on each of so many `days`")
	out := f.String("out", "", "write the scenario into this `folder`")
	if err := f.Parse(args); err != nil {
		return err
	}
	if *out == "" || f.NArg() > 0 {
		return errors.New("generate takes only flags, and needs -out DIR")
	}
	files := generator(generate.Large)
	switch {
	case *minMax && *withRules:
		return errors.New("give -min-max or -days, not both")
	case *city > 0:
		files = cityOf(*city)
	case *minMax:
		files = func(size generate.Size, seed uint64) (map[string][]byte, error) {
			return generate.MinMax(size.Nodes, size.Vehicles, seed)
		}
	case *withRules:
		files = generate.LargeDays
	}
	return files.write(*out, size, *seed)
}

// generator returns the files of a scenario.
type generator func(generate.Size, uint64) (map[string][]byte, error)

func (g generator) write(dir string, size generate.Size, seed uint64) error {
	files, err := g(size, seed)
	if err != nil {
		return err
	}
	return atomicfile.WriteAll(dir, files)
}

func cityOf(days int) generator {
	return func(_ generate.Size, seed uint64) (map[string][]byte, error) { return generate.City(days, seed) }
}
