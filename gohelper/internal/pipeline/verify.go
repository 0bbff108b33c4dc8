package pipeline

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/news"
	"reliefroute/gohelper/internal/output/words"
)

// Verdict is the answer of `verify`.
type Verdict struct {
	Scenario *scenario.Scenario
	Document *planfile.Document
	Broken   []plan.Fault
	// Advice says how to go on with a broken plan, where there is something to say.
	Advice string
	// Outlooks are worked out from the stops of a valid plan.
	Outlooks []briefing.Outlook
	// Avoidable says that the plan leaves more unserved than it has to.
	Avoidable bool
}

// Verify holds a plan, which may have been edited by hand, to the rules.
// It must continue an earlier one, unless that path is empty.
func Verify(scenarioPath, planPath, earlierPath string, continuous bool, observer Observer) (*Verdict, error) {
	op := &operation{observer: observer}
	d := op.readPlan(planPath)
	var earlier *planfile.Document
	if earlierPath != "" {
		earlier = op.readPlan(earlierPath)
	}
	continuous = continuous || d != nil && d.Continuous
	if err := op.readFor(continuous, scenarioPath); err != nil {
		return nil, err
	}
	if err := op.measure(0, continuous); err != nil {
		return nil, err
	}
	v := judge(op.problem, d)
	v.Scenario = op.scenario
	if earlier != nil {
		broken, err := op.judgeHistory(d, earlier, earlierPath)
		if err != nil {
			return nil, err
		}
		v.Broken = append(v.Broken, broken...)
	}
	if len(v.Broken) == 0 {
		pl, _ := d.Plan(op.problem)
		op.warnOfLongShifts(pl)
		v.Outlooks = op.outlooksOf(pl, d, planfile.Locate(planPath))
		v.Broken = op.wrongCost(d, pl)
	}
	if behind := news.LeftBehind(d, op.problem, words.NamesOf(op.scenario)); behind != nil && d.Continuation != nil {
		op.warn(planfile.Locate(planPath), "%s", behind.Message)
	}
	for i := 0; d.Continuation != nil && i < len(d.Continuation.Stranded); i++ {
		op.warn(planfile.Locate(planPath), "%s", d.Continuation.Stranded[i].Message)
	}
	// What solve could serve from the start says nothing of an operation under way, and only a search tells what time allows.
	mayRunOut := d.FinishBy > 0 || op.problem.Traits().Has(problem.Ends)
	if len(d.Unserved) > 0 && len(v.Broken) == 0 && d.Continuation == nil && !mayRunOut {
		v.Avoidable = op.warnOfAvoidable(d, planfile.Locate(planPath))
	}
	return v, nil
}

func judge(full *problem.Problem, d *planfile.Document) *Verdict {
	pl, unknown := d.Plan(full)
	if len(unknown) > 0 {
		// Without the unknown parts, everything after them would look wrong too.
		return &Verdict{Document: d, Broken: unknown, Advice: "The other rules are checked once every id is known."}
	}
	p, misfits := d.Served(full)
	faults := d.Terms(p).Verify(p, pl)
	if missing := missingTimes(d); len(missing) > 0 {
		faults = slices.Concat(missing, slices.DeleteFunc(faults, aboutTimes))
	} else {
		faults = slices.Concat(faults, wrongMakespan(d.Makespan, pl), wrongLate(d.Late, planfile.NewLate(full, pl)),
			wrongLongRides(d.LongRides, planfile.NewLongRides(full, pl)))
	}
	v := &Verdict{Document: d, Broken: append(faults, misfits...)}
	if pl.Past == nil && slices.ContainsFunc(faults, func(f plan.Fault) bool { return aboutTimes(f) && f.Rule < 16 }) {
		v.Advice = retime(p, pl, d.Terms(p))
	}
	return v
}

func aboutTimes(f plan.Fault) bool {
	return slices.Contains([]int{2, 3, 10, 11, 12, 13, 14, 15, 16, 20}, f.Rule)
}

func missingTimes(d *planfile.Document) []plan.Fault {
	var faults []plan.Fault
	need := func(rule int, time float64, where, key string) {
		if math.IsNaN(time) {
			faults = append(faults, plan.Fault{Rule: rule, Message: fmt.Sprintf("%s has no %q", where, key)})
		}
	}
	for _, r := range d.Routes {
		for i, s := range r.Stops {
			where := fmt.Sprintf("%s, stop %d at %s", r.Label(), i+1, s.Site)
			need(2, s.Arrive, where, "arrive")
			need(3, s.Depart, where, "depart")
		}
		need(11, r.Duration, r.Label(), "duration")
	}
	return faults
}

func wrongMakespan(stated float64, pl plan.Plan) []plan.Fault {
	const rounding = 1e-3
	if math.Abs(stated-pl.Makespan()) <= rounding {
		return nil
	}
	what := fmt.Sprintf("the makespan is given as %.3f", stated)
	if math.IsNaN(stated) {
		what = `the plan has no "makespan"`
	}
	return []plan.Fault{{Rule: 11, Message: fmt.Sprintf("%s, but its longest duration is %.3f", what, pl.Makespan())}}
}

// wrongLate compares the list of what is late, if the plan has one, with what its stops make of it.
func wrongLate(stated, actual []planfile.Late) []plan.Fault {
	const rounding = 0.01
	if stated == nil {
		return nil
	}
	type place struct{ site, cargo string }
	listed := map[place]planfile.Late{}
	for _, l := range stated {
		l.Quantity += listed[place{l.Site, l.Cargo}].Quantity
		listed[place{l.Site, l.Cargo}] = l
	}
	var faults []plan.Fault
	compare := func(at place, is planfile.Late) {
		if l := listed[at]; math.Abs(l.Minutes-is.Minutes) > rounding || is.Minutes > rounding && math.Abs(l.Quantity-is.Quantity) > rounding {
			faults = append(faults, plan.Fault{Rule: 16, Message: fmt.Sprintf(
				`"late" lists %.6g %s at %s as %.3f minutes late, but the stops make it %.6g by %.3f minutes`,
				l.Quantity, at.cargo, at.site, l.Minutes, is.Quantity, is.Minutes)})
		}
		delete(listed, at)
	}
	for _, l := range actual {
		compare(place{l.Site, l.Cargo}, l)
	}
	for _, l := range stated {
		compare(place{l.Site, l.Cargo}, planfile.Late{})
	}
	return faults
}

// wrongLongRides compares the list of the rides that are too long, if the plan has one, with what its stops make of it.
func wrongLongRides(stated, actual []planfile.LongRide) []plan.Fault {
	const rounding = 0.01
	isSame := func(a, b planfile.LongRide) bool {
		return a.Site == b.Site && a.Cargo == b.Cargo && math.Abs(a.Quantity-b.Quantity) < rounding && math.Abs(a.Minutes-b.Minutes) < rounding
	}
	if stated == nil || slices.EqualFunc(stated, actual, isSame) {
		return nil
	}
	return []plan.Fault{{Rule: 20, Message: `"long_rides" is not what the stops make it; correct it, or delete it`}}
}

// retime tells someone who has moved stops about whether the routes themselves work.
func retime(p *problem.Problem, pl plan.Plan, terms plan.Terms) string {
	retimed, err := timing.Earliest(p, pl.Routes)
	switch {
	case err != nil && p.Traits().Has(problem.Timed):
		return fmt.Sprintf("No times were found that make these routes work: %v.", err) // it tries one order at the ports
	case err != nil:
		return fmt.Sprintf("No times would make these routes work: %v.", err)
	case len(terms.Verify(p, retimed)) > 0:
		return ""
	}
	return fmt.Sprintf("The routes themselves work: timed afresh, they end at minute %.3f. "+
		"To get results from them, give this plan to solve with --start-from.", retimed.Makespan())
}

// warnOfAvoidable compares, cargo by cargo, what the plan leaves unserved with what solve would.
func (op *operation) warnOfAvoidable(d *planfile.Document, file string) (avoidable bool) {
	const rounding = 1e-4
	op.allocate()
	listed, needed := map[string]float64{}, map[string]float64{}
	for _, u := range d.Unserved {
		listed[u.Cargo] += u.Quantity
	}
	for _, u := range op.unserved {
		needed[op.problem.Cargo[u.Cargo].ID] += u.Quantity
	}
	for _, cargo := range op.problem.Cargo {
		if more := listed[cargo.ID] - needed[cargo.ID]; more > rounding {
			op.warn(file, "the plan leaves %.6g %s unserved, but %.6g more could be served", listed[cargo.ID], cargo.ID, more)
			avoidable = true
		}
	}
	return avoidable
}
