package highs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"time"
)

// HiGHS runs in a temporary folder and is given bare file names,
// so that spaces and accents in the folder's path never reach it.
const (
	modelFile      = "model.mps"
	optionsFile    = "options.txt"
	startFile      = "start.sol"
	incumbentsFile = "incumbents.sol"
	solutionFile   = "solution.sol"
)

// oldestVersion is the first that knows all our options.
const oldestVersion = "1.11"

// fixedOptions: the default mip_rel_gap of 0.01% proves nothing to three decimals;
// style 4 is the sparse format; one thread keeps runs repeatable;
// strong branching (mip_pscost_minreliable) costs more than it saves on big-M models.
// With both its aggregator (bit 12) and its rule for parallel rows and columns (bit 13),
// the presolve of HiGHS 1.15.1 cuts off optima, and calls feasible models infeasible.
const fixedOptions = `mip_rel_gap = 0
mip_min_logging_interval = 0.25
mip_improving_solution_save = true
mip_improving_solution_report_sparse = true
mip_improving_solution_file = ` + incumbentsFile + `
solution_file = ` + solutionFile + `
write_solution_to_file = true
write_solution_style = 4
threads = 1
mip_pscost_minreliable = 0
presolve_rule_off = 12288
`

// noHeuristics leaves the time to the proof, for runs that have a good point already.
const noHeuristics = `mip_heuristic_effort = 0
mip_heuristic_run_feasibility_jump = false
mip_heuristic_run_rins = false
mip_heuristic_run_rens = false
mip_heuristic_run_root_reduced_cost = false
`

// writeInputs fills the folder and returns the program's arguments.
func writeInputs(ctx context.Context, dir string, m *Model, o Options) ([]string, error) {
	arguments := []string{"--model_file", modelFile, "--options_file", optionsFile}
	if err := writeFile(ctx, dir, modelFile, m.WriteMPS); err != nil {
		return nil, err
	}
	if o.Start != nil {
		arguments = append(arguments, "--read_solution_file", startFile)
		if err := writeFile(ctx, dir, startFile, func(w io.Writer) error { return m.writeStart(w, o.Start) }); err != nil {
			return nil, err
		}
	}
	return arguments, writeFile(ctx, dir, optionsFile, o.write) // last, as it holds the time that is left
}

func writeFile(ctx context.Context, dir, name string, write func(io.Writer) error) error {
	file, err := os.Create(filepath.Join(dir, name))
	if err != nil {
		return err
	}
	return errors.Join(write(untilDone{ctx, file}), file.Close())
}

// untilDone fails once its context has ended, so that a large model does not hold up a deadline.
type untilDone struct {
	ctx context.Context
	io.Writer
}

func (w untilDone) Write(text []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(text)
}

func (o Options) write(w io.Writer) error {
	text := fixedOptions + fmt.Sprintf("time_limit = %.3f\nrandom_seed = %d\n",
		max(time.Until(o.Deadline).Seconds(), 0), o.Seed%math.MaxInt32)
	if o.Start != nil {
		text += noHeuristics
	}
	if o.MaxNodes > 0 {
		text += fmt.Sprintf("mip_max_nodes = %d\n", min(o.MaxNodes, math.MaxInt32))
	}
	if o.Target != 0 {
		text += fmt.Sprintf("objective_target = %v\n", o.Target)
	}
	_, err := io.WriteString(w, text)
	return err
}
