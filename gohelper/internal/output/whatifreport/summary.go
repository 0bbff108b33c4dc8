package whatifreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// mostAdvised is how many of the changes that help are in the answer.
const mostAdvised = 3

// mostNamed is how many of a long list a sentence names.
const mostNamed = 3

// answer is what to act on, the most pressing first.
func (r *Report) answer() []string {
	var sentences []string
	w := r.wording
	if w.answers.Finish != nil {
		sentences = append(sentences, w.finishSentence(), w.obstacle())
	}
	enough, _ := r.enoughAnswers()
	sentences = append(sentences, enough...)
	helping := w.smallestHazardFirst(w.helping())
	for _, result := range helping[:min(len(helping), mostAdvised)] {
		sentences = append(sentences, w.sentence(result))
	}
	sentences = append(sentences, w.blockade(), w.releases())
	if len(helping) == 0 {
		sentences = append(sentences, w.nothingHelps())
	}
	return withoutEmpty(append(sentences, r.tradeOff()))
}

// smallestHazardFirst reorders the leading hazards that serve the same: a bulldozer clears a landslide, but not a flood.
func (w wording) smallestHazardFirst(results []whatif.Result) []whatif.Result {
	alike := 0
	for _, r := range results {
		if r.Kind != whatif.ClearHazard || r.Gain.Served <= 0 || math.Abs(r.Gain.Served-results[0].Gain.Served) > negligible {
			break
		}
		alike++
	}
	across := func(r whatif.Result) float64 {
		if r.Obstruction.IsLine() {
			return 0
		}
		bound := w.scenario.Hazards[r.Obstruction.Hazard].Bound()
		return geometry.Metres(bound.Min, bound.Max)
	}
	slices.SortStableFunc(results[:alike], func(a, b whatif.Result) int { return cmp.Compare(across(a), across(b)) })
	return results
}

func (w wording) helping() []whatif.Result {
	return w.those(func(r whatif.Result) bool { return r.Effect == whatif.Better })
}

func (w wording) those(keep func(whatif.Result) bool) []whatif.Result {
	return slices.DeleteFunc(slices.Clone(w.answers.Changes), func(r whatif.Result) bool { return !keep(r) })
}

func withoutEmpty(sentences []string) []string {
	return slices.DeleteFunc(sentences, func(s string) bool { return s == "" })
}

func (w wording) nothingHelps() string {
	switch a := w.answers; {
	case len(a.Changes) == 0 && a.Untried > 0:
		return "No change was tried: run this again with more time."
	case len(a.Base.Plan.Routes) == 0 && len(a.Base.Shortages()) == 0:
		return "No change is needed, since no node needs anything."
	case slices.ContainsFunc(a.Changes, func(r whatif.Result) bool {
		return r.Certainty == whatif.CouldNotTell && r.Kind != whatif.RemoveVehicle
	}):
		return "This run could not tell whether any single change helps."
	case a.Untried > 0:
		return "None of the changes that were tried helps on its own."
	}
	return "No single change improves the plan, not even one more vehicle."
}

func (w wording) releases() string {
	free := w.those(w.isFree)
	switch len(free) {
	case 0:
		return ""
	case 1:
		return w.sentence(free[0])
	}
	var vehicles []string
	for _, r := range free {
		vehicles = append(vehicles, w.lastVehicle(r.Change))
	}
	return fmt.Sprintf("Any one of these can be released %s: %s.", w.atNoCost(free...), strings.Join(vehicles, ", "))
}

// notes say what the changes are measured against, and how far the answer can be trusted.
func (r *Report) notes() []string {
	w, a := r.wording, r.answers
	_, fallingShort := r.enoughAnswers()
	sentences := slices.Concat([]string{w.asItStands(), w.underWay(), w.excerpt()}, fallingShort, []string{w.notAsked(), w.beyondHelp(), w.sinceGiven(), w.noise(), w.toTell()})
	if a.Interrupted {
		sentences = append(sentences, "The run was stopped early. Every plan is valid, but a whole run may rank the changes otherwise.")
	}
	if a.Untried > 0 {
		sentences = append(sentences, fmt.Sprintf("It tried the %s that promised most, and left %d untried.", words.Count(len(a.Changes), "change"), a.Untried))
	}
	return withoutEmpty(sentences)
}

func (w wording) asItStands() string {
	base := w.answers.Base
	text := "As it stands, the operation ends " + w.end(base.Plan.Makespan())
	if len(base.Plan.Routes) == 0 {
		text = "As it stands, no vehicle moves"
	} else if whole := w.answers.Whole; whole != nil {
		text = "As it stands, the operation lasts " + either(whole.IsRest, "another ", "") + words.Count(whole.Days, "day")
	} else if w.isDaily() {
		text = "As it stands, the operation lasts " + words.Count(w.scenario.Days, "day")
	}
	if cost := w.described[base.Operation].cost; cost != nil {
		text += ", and costs " + w.money(*cost)
	}
	if base.Plan.Lateness > negligible {
		text += ", with a lateness of " + words.Duration(base.Plan.Lateness)
	}
	if base.Tally != nil {
		for _, g := range whatif.Goals {
			if len(base.Missing(g)) > 0 || g == whatif.FullRation && w.isDaily() || g == whatif.EveryoneOut && w.countsPeople() {
				text += "; " + w.standing(base, g)
			}
		}
	} else if len(base.Shortages()) > 0 {
		amounts, nodes := w.shortfall(base.Shortages(), nil)
		text += fmt.Sprintf("; it leaves %s unserved (at %s)", amounts, nodes)
	}
	return text + "."
}

func (w wording) underWay() string {
	base := w.answers.Base
	if base.Past == nil {
		return ""
	}
	text := "All up to " + w.moment(base.Past.Now()) + " is taken to be done, and each change counts from then on."
	if slices.Contains(base.Engaged, true) {
		text += " A vehicle that has set out is not tried for release."
	}
	return text
}

// stubborn returns the base's shortages that no change eases.
func (w wording) stubborn() []plan.Unserved {
	type need struct{ site, cargo int }
	eased, short := map[need]bool{}, map[need]float64{}
	for _, u := range w.answers.Base.Shortages() {
		short[need{u.Site, u.Cargo}] += u.Quantity
	}
	for _, r := range w.helping() {
		left := map[need]float64{}
		for _, u := range r.Shortages() {
			left[need{u.Site, u.Cargo}] += u.Quantity
		}
		for at, quantity := range short {
			eased[at] = eased[at] || left[at] < quantity-negligible
		}
	}
	return slices.DeleteFunc(slices.Clone(w.answers.Base.Shortages()), func(u plan.Unserved) bool { return eased[need{u.Site, u.Cargo}] })
}

// blockade names hazards that have to go together, since a list of single changes would show each as useless.
func (w wording) blockade() string {
	cutOff := map[int]bool{}
	for _, u := range w.stubborn() {
		cutOff[u.Site] = cutOff[u.Site] || u.Reason == plan.Hazard
	}
	i := slices.IndexFunc(w.answers.Blockades, func(b whatif.Blockade) bool { return cutOff[b.Node] })
	if i < 0 {
		return ""
	}
	b := w.answers.Blockades[i]
	var names []string
	for _, o := range b.By {
		names = append(names, w.obstruction(o))
	}
	return fmt.Sprintf("To reach %s from %s by the quickest way, clear %s: one alone does not open that way.", w.site(b.Node), w.site(b.Depot), words.Few(names, mostNamed))
}

// notAsked owns up to a shortage of time for which the study had none itself.
func (w wording) notAsked() string {
	isLate := func(u plan.Unserved) bool { return u.Reason == plan.Time }
	for _, g := range whatif.Goals {
		if len(w.answers.Enough) == 0 && slices.ContainsFunc(w.answers.Base.Missing(g), isLate) {
			return fmt.Sprintf("There was no time to find what %s; give a longer time limit.", aims[g].does)
		}
	}
	return ""
}

// beyondHelp gives the cause of the first shortage that no change eases. One for lack of time has its own answer.
func (w wording) beyondHelp() string {
	stubborn := slices.DeleteFunc(w.stubborn(), func(u plan.Unserved) bool { return u.Reason == plan.Time })
	if len(stubborn) == 0 {
		return ""
	}
	first := stubborn[0]
	amounts, nodes := w.shortfall(slices.DeleteFunc(stubborn, func(u plan.Unserved) bool { return u.Cause != first.Cause }), nil)
	return strings.TrimSpace(fmt.Sprintf("No change that was tried serves the %s at %s. %s %s", amounts, nodes, first.Cause, first.Remedy))
}

// sinceGiven keeps what more searching has gained from being taken for the gain of a change.
func (w wording) sinceGiven() string {
	given, base := w.answers.Given, w.answers.Base
	if given == nil {
		return ""
	}
	var gain string
	switch {
	case given.Tally != nil && given.ServesLessThan(base):
		gain = "serves better"
	case given.UnservedUnits() > base.UnservedUnits()+negligible:
		gain = "serves more"
	case given.Plan.Lateness > base.Plan.Lateness+negligible:
		gain = "has " + words.Duration(given.Plan.Lateness-base.Plan.Lateness) + " less lateness"
	case given.Plan.Makespan() > base.Plan.Makespan()+negligible && !base.RanksByCost():
		gain = "ends " + words.Duration(given.Plan.Makespan()-base.Plan.Makespan()) + " sooner"
	default:
		return ""
	}
	return fmt.Sprintf("With no change at all, the plan in the folder %s %s than the one that you gave. The changes are measured against that.", BaseFolder, gain)
}

func (w wording) noise() string {
	limits := w.noiseOfService()
	if noise := w.answers.Noise; noise.Makespan > 0 {
		limits = append(limits, words.Duration(noise.Makespan)+either(w.answers.Base.Problem.WorkingHours() == nil, "", " of working time")+" in the end")
	}
	if noise := w.answers.Noise; noise.Lateness > 0 {
		limits = append(limits, words.Duration(noise.Lateness)+" in lateness")
	}
	if noise := w.answers.Noise; noise.Price > 0 && len(w.answers.Base.Shortages()) == 0 {
		limits = append(limits, w.price(noise.Price))
	}
	if len(limits) == 0 {
		return ""
	}
	return "Differences of up to " + words.List(limits) + " may be the search's luck, and count as none."
}

func (w wording) noiseOfService() (limits []string) {
	noise := w.answers.Noise
	if noise.BroughtOut >= 1 {
		limits = append(limits, w.amount(whatif.EveryoneOut, math.Floor(noise.BroughtOut))+" brought out")
	}
	if noise.Share > 0 {
		limits = append(limits, points(noise.Share)+" in the least share")
	}
	if noise.Served >= 1 && !w.isDaily() {
		limits = append(limits, w.amount(whatif.AllDelivered, math.Floor(noise.Served))+" delivered")
	}
	return limits
}

// toTell says how to get an answer for the changes whose effect the noise could hide.
func (w wording) toTell() string {
	unclear := w.those(func(r whatif.Result) bool { return r.Certainty == whatif.CouldNotTell })
	if len(unclear) == 0 {
		return ""
	}
	effort := fmt.Sprintf("--iterations %d", w.answers.ToTell.Iterations)
	if limit := w.answers.ToTell.TimeLimit; limit > 0 {
		effort = "a time limit of about " + either(limit < time.Minute, fmt.Sprintf("%.0f s", limit.Seconds()), words.Duration(limit.Minutes()))
	}
	return fmt.Sprintf("For %s the run could not tell, as luck could hide a difference that matters. Try %s.", words.Count(len(unclear), "change"), effort)
}

func (w wording) finishSentence() string {
	f := w.answers.Finish
	moment, end := w.moment(f.Moment), w.end(f.Plan.Makespan())
	switch {
	case f.Met && len(f.Added) == 0:
		return fmt.Sprintf("No more vehicles are needed to finish by %s: the operation ends %s.", moment, end)
	case f.Met:
		return fmt.Sprintf("To finish by %s, add %s. The operation then ends %s.%s", moment, w.added(f.Added), end, w.costSentence(f.Outcome))
	}
	text := fmt.Sprintf("Even with more vehicles, no plan was found that finishes by %s. The soonest ends %s later, %s",
		moment, words.Duration(f.Plan.Makespan()-f.Moment), end)
	if len(f.Added) == 0 {
		return text + ", with the vehicles that there are."
	}
	return text + "; for that, add " + w.added(f.Added) + "."
}

func (w wording) added(all []whatif.Vehicles) string {
	var parts []string
	total := 0
	for _, v := range all {
		parts, total = append(parts, fmt.Sprintf("%d\u00a0×\u00a0%s at %s", v.Count, w.vehicleType(v.Type), w.site(v.Depot))), total+v.Count
	}
	switch {
	case total == 1:
		return w.nextVehicle(all[0].Depot, all[0].Type)
	case len(all) == 1:
		return parts[0]
	}
	return words.Count(total, "vehicle") + ": " + words.List(parts)
}
