package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/news"
	"reliefroute/gohelper/internal/output/orders"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/replan"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/solver"
)

// ReplanRequest is which plan to continue, from when, and how.
type ReplanRequest struct {
	Scenario, Plan, Out string
	At                  string
	FinishBy            string             // a moment; empty for that of the plan
	Status              string             // a table's path, or empty
	Keep                []string           // the vehicles whose stops are to stay
	Language            *language.Language // of the crews' messages; nil is English
	Options             solver.Options     // as in Request; without an Objective, that of the plan
}

// replanTime is the search's, unless there is another limit: crews are waiting, and most of the plan is there.
// Where needs are daily, the days ahead are planned anew.
const replanTime, rationsTime = 2 * time.Second, 20 * time.Second

// Replan continues a plan from a moment, and writes the results of the whole operation.
func Replan(ctx context.Context, r ReplanRequest, observer Observer) (*Solution, error) {
	op := &operation{observer: observer}
	situation, err := op.survey(r)
	if err != nil {
		return nil, err
	}
	o := r.Options
	if o.Objective == "" {
		o.Objective = objectiveOf(situation.Earlier)
	}
	if o.TimeLimit == 0 && o.Iterations == 0 {
		o.TimeLimit = replanTime
		if op.problem.Has(problem.DailyNeeds) {
			o.TimeLimit = min(max(ration.UsualTime(op.problem), replanTime), rationsTime)
		}
	}
	observer.Stage(Allocating)
	progress := &meter{observer: observer}
	choice := replan.Choice{Objective: o.Objective, Margin: o.Margin}
	result, err := situation.Continue(op.namedMap(), op.restSolver(ctx, o, progress), choice)
	if kept, isKept := errors.AsType[replan.KeptError](err); isKept {
		op.report(kept.Findings()...)
		return nil, op.faults()
	}
	if err != nil {
		return nil, err
	}
	if !progress.began.IsZero() {
		if err := op.refuseLongContinuation(result.Plan); err != nil {
			return nil, err
		}
		progress.report(solver.Progress{Makespan: result.Plan.Makespan(), Lateness: result.Plan.Lateness, Iterations: progress.last.Iterations, Done: 1})
	}
	op.labelContinued(result, situation.Earlier, o.Objective, cmp.Or(r.Language, language.English))
	d := result.Document
	d.Interrupted = ctx.Err() != nil

	observer.Stage(Writing)
	if err := op.writeResults(Request{Out: r.Out}, result.Plan, d); err != nil {
		return nil, err
	}
	return &Solution{Scenario: op.scenario, Problem: op.problem, Plan: result.Plan, Document: d, Out: r.Out, Solving: progress.last.Elapsed}, nil
}

// refuseLongContinuation blames the moment where that alone is over the limit, and no figure of the scenario.
func (op *operation) refuseLongContinuation(pl plan.Plan) error {
	if min(pl.Past.Now(), pl.Makespan()) > longestPlan && op.countsMinutes() {
		return InputError(fmt.Sprintf("--at lies more than %d days after the start, which is the limit of a plan; check its year", limits.Days))
	}
	return op.refuseLongPlan(pl)
}

// labelContinued makes a continued plan the operation's, and completes its description.
func (op *operation) labelContinued(result *replan.Result, earlier *planfile.Document, objective plan.Objective, l *language.Language) {
	d, c := result.Document, result.Document.Continuation
	d.Format = max(op.scenario.Format, 2) // format 1 has no room for a past
	op.label(d, Search, objective)
	output.Annotate(d, earlier, op.scenario, result.Problem, result.Plan)
	if l != language.English {
		c.Language = l.Tag()
	}
	output.AnnotateLimits(output.Result{Scenario: op.scenario, Problem: result.Problem, Travel: op.travel, Plan: result.Plan, Document: d})
	c.Changes.Crews = orders.Changes(earlier, d, op.scenario, l)
	news.Tell(d, earlier, op.problem, op.wording(earlier, c.At))
	op.problem, op.unserved = result.Problem, result.Unserved
	d.MostServed = slices.Clone(earlier.MostServed)
	if result.Posed != nil {
		d.MostServed = op.mostServed(result.Posed, result.Plan)
	}
	op.warnOfLongShifts(result.Plan)
	op.warnOfRoads(result.Plan)
	d.Warnings = append(d.Warnings, op.findings...)
}

func objectiveOf(d *planfile.Document) plan.Objective {
	if o := plan.Objective(d.Objective); slices.Contains([]plan.Objective{plan.Makespan, plan.Total, plan.Cost}, o) {
		return o
	}
	return plan.Cascade
}

// survey reads all inputs, and finds out how things stand at the moment.
func (op *operation) survey(r ReplanRequest) (*replan.Situation, error) {
	earlier := op.readPlan(r.Plan)
	var reports status.Table
	if r.Status != "" {
		var findings finding.List
		reports, findings = status.Read(r.Status)
		op.report(findings...)
	}
	outputs := inFolder(r.Out, append([]string{planfile.Name}, output.Names...))
	if err := op.readFor(earlier != nil && earlier.Continuous, r.Scenario, outputs...); err != nil {
		return nil, err
	}
	if err := protect([]string{planfile.Locate(r.Plan), reports.Path}, outputs); err != nil {
		return nil, err
	}
	at, err := op.momentOf(r.At, earlier)
	if err != nil {
		return nil, err
	}
	if err := op.readLaterFinishBy(r.FinishBy, earlier, at); err != nil {
		return nil, err
	}
	if err := refuseLaterRecord(outputs[0], len(earlier.MomentsWith(at))); err != nil {
		return nil, err
	}
	if err := op.measure(r.Options.Threads, earlier.Continuous); err != nil {
		return nil, err
	}
	in := op.underWay(earlier, r.Plan, at, reports)
	in.Keep = r.Keep
	situation, findings := replan.Survey(in)
	op.report(findings...)
	return situation, op.faults()
}

func (op *operation) underWay(earlier *planfile.Document, path string, at float64, reports status.Table) replan.Input {
	var files []string
	var points []orb.Point
	for _, site := range op.scenario.Sites {
		files = append(files, site.File)
		points = append(points, site.Point)
	}
	return replan.Input{
		Today: op.problem, Name: op.scenario.Name, Earlier: earlier, PlanFile: planfile.Locate(path), At: at, Status: reports,
		Names: op.wording(earlier, at), SiteFiles: files, Start: op.scenario.StartTime, Travel: op.travel, Points: points,
	}
}

// wording leaves the date out of times only while the whole operation is of one day.
func (op *operation) wording(earlier *planfile.Document, at float64) news.Wording {
	clock := briefing.Clock{Start: op.scenario.StartTime}
	isOneDay := clock.Day(earlier.End()) == 1
	return news.Wording{Names: words.NamesOf(op.scenario), Clock: func(minute float64) string {
		switch {
		case !clock.Set():
			return "minute " + words.Plain(math.Round(minute))
		case isOneDay && clock.Day(minute) == clock.Day(at):
			return clock.TimeOfDay(minute)
		}
		return clock.TimeOfDay(minute) + " on " + clock.ShortDate(minute)
	}}
}

func (op *operation) namedMap() namedMap { return namedMap{op.travel, words.NamesOf(op.scenario)} }

func (op *operation) checkSameStart(earlier *planfile.Document) error {
	if start := op.startTime(); earlier.StartTime != "" && start != "" && start != earlier.StartTime {
		return InputError(fmt.Sprintf("the plan starts at %s, but the scenario's start_time is %s. Give the scenario of this plan, "+
			"with the start_time of the whole operation; replan's --at says what time it is now", earlier.StartTime, start))
	}
	return nil
}

// momentOf reads --at. A time of day is its next occurrence from where the plan is fixed.
func (op *operation) momentOf(text string, earlier *planfile.Document) (float64, error) {
	if err := op.checkSameStart(earlier); err != nil {
		return 0, err
	}
	at, err := calendar.ParseMoment(text, op.scenario.StartTime)
	if minutes, notANumber := strconv.ParseFloat(text, 64); notANumber == nil && minutes < 0 {
		at, err = minutes, nil
	}
	if err != nil {
		return 0, InputError("--at: " + err.Error())
	}
	if at < 0 {
		op.warn("", "--at lies before the start, so nothing is taken to have happened yet")
		return 0, nil
	}
	if calendar.IsTimeOfDay(text) {
		if c := earlier.Continuation; c != nil && at < c.At {
			at += calendar.Day * math.Ceil((c.At-at)/calendar.Day)
		}
		if clock := (briefing.Clock{Start: op.scenario.StartTime}); at+calendar.Day < earlier.End() {
			op.warn("", "--at %s is taken to be %s; for a later day, give the date too, as in %q",
				strings.TrimSpace(text), clock.Full(at), calendar.FormatMoment(at+calendar.Day, clock.Start))
		}
	}
	if days := op.scenario.Days; days > 0 && op.outline().DayBegins(days) <= at {
		op.warn("scenario.json", `--at lies after the last of the %d "days", so nothing more can be planned; to go on, raise "days"`, days)
	} else if at > earlier.End() && op.scenario.Days <= earlier.Days {
		op.warn("", "--at lies after the end of the plan, so all of it is taken to be done")
	}
	return at, nil
}

// restSolver returns the search, whose runs share the time limit.
func (op *operation) restSolver(ctx context.Context, options solver.Options, progress *meter) replan.Solver {
	options.Threads, options.Progress = cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), progress.update
	return func(rest *problem.Problem, start *plan.Plan, effort replan.Effort) (plan.Plan, error) {
		if progress.began.IsZero() {
			op.allocated = rest
			op.limitLoads()
			if op.findings.HasFault() {
				return plan.Plan{}, op.faults()
			}
			op.observer.Stage(Solving)
			progress.began = time.Now()
		}
		result, err := Solvers[Search](ctx, rest, forRest(options, progress.began, start, effort))
		for i := 0; i < len(result.Warnings) && effort == replan.All; i++ {
			op.warn("", "%s", result.Warnings[i])
		}
		return result.Plan, err
	}
}

// forRest returns the options of one of the runs that share a time limit.
func forRest(o solver.Options, began time.Time, start *plan.Plan, effort replan.Effort) solver.Options {
	o.Start = start
	if o.TimeLimit > 0 {
		o.TimeLimit -= time.Since(began)
		if effort != replan.Mend {
			o.TimeLimit = time.Duration(float64(effort) * float64(o.TimeLimit))
		}
		o.TimeLimit = max(o.TimeLimit, time.Millisecond) // 0 would be no limit
	}
	if effort == replan.Mend {
		o.Iterations, o.Progress = 1, func(solver.Progress) {}
		o.Margin *= replan.MendingMargin
	}
	return o
}
