package pipeline

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/account"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// AccountRequest is which plan to account for, and how.
type AccountRequest struct {
	Scenario, Plan, Out string
	By                  string // a field of the nodes, or empty
	WeightUnit          string // a key of account.TonnesPer, or empty for kg
}

// Account verifies a plan, and writes the donor's report of it as a workbook.
func Account(r AccountRequest, observer Observer) (*account.Account, error) {
	if err := r.checkOut(); err != nil {
		return nil, err
	}
	op := &operation{observer: observer}
	d := op.readPlan(r.Plan)
	if err := op.read(r.Scenario, r.Out); err != nil {
		return nil, err
	}
	if err := cmp.Or(protect([]string{planfile.Locate(r.Plan)}, []string{r.Out}), op.checkSameStart(d)); err != nil {
		return nil, err
	}
	in := account.Input{Scenario: op.scenario, Document: d, WeightUnit: cmp.Or(r.WeightUnit, "kg")}
	if r.By != "" {
		grouping, err := account.GroupBy(op.scenario, r.By)
		if err != nil {
			return nil, InputError("--by: " + err.Error())
		}
		in.Grouping = grouping
	}
	if err := op.measure(0, d.Continuous); err != nil {
		return nil, err
	}
	if verdict := judge(op.problem, d); len(verdict.Broken) > 0 {
		return nil, BrokenPlan{verdict.Broken, "no account was written"}
	}
	in.Problem = op.problem
	in.Plan, _ = d.Plan(op.problem) // every id is known by now
	in.Briefing = briefing.New(op.scenario, op.problem, in.Plan)
	briefing.FollowPaths(in.Briefing.Legs(), op.travel)
	a := account.New(in)
	if cost := a.Transport().Cost.Total(); d.Cost != nil && !isSameCost(*d.Cost, cost) {
		op.warn(planfile.Locate(r.Plan), "the plan gives its cost as %.2f, but the account follows the scenario's rates, which make it %.2f", *d.Cost, cost)
	}
	if r.WeightUnit == "" {
		op.warnOfTonnes()
	}

	observer.Stage(Writing)
	content, err := a.Workbook()
	if err != nil {
		return nil, err
	}
	return a, atomicfile.Write(r.Out, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// checkOut spares the handouts' workbook, which may hold the only record of what was counted.
func (r AccountRequest) checkOut() error {
	if !strings.EqualFold(filepath.Ext(r.Out), ".xlsx") {
		return InputError(fmt.Sprintf("--out: the account is a workbook, so %q must end in .xlsx", r.Out))
	}
	if dir := filepath.Dir(r.Out); sameFile(r.Out, filepath.Join(dir, handout.Workbook)) && isThere(filepath.Join(dir, handout.Index)) {
		return InputError(fmt.Sprintf("%s is the workbook of the handouts and would be overwritten; choose another --out", r.Out))
	}
	return nil
}

// warnOfTonnes doubts that weights are in kg where no vehicle could then carry a person.
func (op *operation) warnOfTonnes() {
	const mostTonnes = 60
	isLimited := func(kind problem.VehicleType) bool { return kind.MaxWeight <= mostTonnes }
	isLarge := func(kind problem.VehicleType) bool { return !isLimited(kind) && !math.IsInf(kind.MaxWeight, 1) }
	if slices.ContainsFunc(op.problem.Types, isLimited) && !slices.ContainsFunc(op.problem.Types, isLarge) {
		op.warn("", "tonne-kilometres take the weights to be in kg, but no max_weight is above %d; if they are in tonnes, give --weight-unit t", mostTonnes)
	}
}
