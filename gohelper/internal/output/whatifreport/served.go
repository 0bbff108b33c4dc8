package whatifreport

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// This file words what plans serve where time can run out, and what they cost.

// percent rounds down, so that only all is 100%.
func percent(share float64) string { return words.Number(math.Floor(1000*share+1e-4)/10) + "%" }

// points words a difference between two shares.
func points(share float64) string {
	number := words.Number(max(math.Round(1000*share)/10, 0.1))
	return number + either(number == "1", "\u00a0point", "\u00a0points")
}

func (w wording) isDaily() bool { return w.answers.Base.Problem.Has(problem.DailyNeeds) }

// countsPeople reports whether it is an open question how many pickups are brought out.
func (w wording) countsPeople() bool {
	return w.answers.Base.Tally != nil && w.pickupsNeeded() > 0
}

func (w wording) pickupsNeeded() (units float64) {
	p := w.answers.Base.Problem
	for c, cargo := range p.Cargo {
		if _, needed := p.DemandFor(c); cargo.Pickup {
			units += needed
		}
	}
	return units
}

// only returns the one cargo of a goal, if there is just one.
func (w wording) only(g whatif.Goal) (cargo int, isOnly bool) {
	cargo = slices.IndexFunc(w.scenario.Cargo, g.Covers)
	return cargo, cargo >= 0 && !slices.ContainsFunc(w.scenario.Cargo[cargo+1:], g.Covers)
}

// amount gives "12 people", or "12 units" for several kinds of cargo.
func (w wording) amount(g whatif.Goal, units float64) string {
	if cargo, isOnly := w.only(g); isOnly {
		return words.CargoOf(w.scenario, cargo).Amount(units)
	}
	return words.Number(units) + " units"
}

// perHead gives " (6.5 L a head a day)" for a share of the daily need, if that is one amount for each head.
func (w wording) perHead(share float64) string {
	cargo, isOnly := w.only(whatif.FullRation)
	if !isOnly || cargo >= len(w.scenario.PerHead) || w.scenario.PerHead[cargo] == 0 {
		return ""
	}
	each := share * w.scenario.PerHead[cargo]
	if each >= 1 {
		each = math.Floor(10*each+1e-4) / 10
	}
	return fmt.Sprintf(" (%s a head a day)", words.CargoOf(w.scenario, cargo).Measure(each))
}

// steps words each way in which a result serves otherwise than the base, beyond the noise.
func (w wording) steps(r whatif.Result, add func(isGain bool, text string)) {
	told := map[whatif.Service]bool{}
	for _, step := range r.Steps {
		if !told[step.Service] {
			if text := w.step(r, step, told); text != "" {
				add(step.Gain() > 0, text)
			}
		}
		told[step.Service] = true
	}
}

func (w wording) step(r whatif.Result, step whatif.Step, told map[whatif.Service]bool) string {
	isGain := step.Gain() > 0
	switch step.Service {
	case whatif.BroughtOut:
		return w.broughtOut(r, isGain)
	case whatif.Share:
		if goods := w.delivered(r, isGain); goods != "" && !w.isDaily() {
			told[whatif.Delivered] = true
			return goods
		}
		told[whatif.Delivered] = w.isDaily()
		return w.share(step)
	case whatif.Delivered:
		if w.isDaily() && step.From > 0 && !step.IsOneOfTiers {
			return fmt.Sprintf("delivers %s %s in all", percent(math.Abs(step.Gain())/step.From), either(isGain, "more", "less"))
		}
		if text := w.delivered(r, isGain); text != "" {
			return text
		}
		return fmt.Sprintf("serves %s at nodes of higher priority", either(isGain, "more", "less"))
	default:
		if told[whatif.Share] {
			return ""
		}
		return fmt.Sprintf("%s the nodes %s in all", either(isGain, "spares", "costs"), words.Count(int(math.Abs(step.Gain())), "dry day"))
	}
}

// difference returns what a gain serves of some goals beyond the base, or a loss leaves beyond it, and where.
func (w wording) difference(r whatif.Result, isGain bool, goals ...whatif.Goal) (amounts, nodes string) {
	var less, more []plan.Unserved
	for _, g := range goals {
		less = append(less, r.Missing(g)...)
		more = append(more, w.answers.Base.Missing(g)...)
	}
	if !isGain {
		less, more = more, less
	}
	return w.shortfall(more, less)
}

func (w wording) broughtOut(r whatif.Result, isGain bool) string {
	amounts, nodes := w.difference(r, isGain, whatif.EveryoneOut)
	switch {
	case amounts == "":
		return fmt.Sprintf("brings out %s at nodes of higher priority", either(isGain, "more", "fewer"))
	case !isGain:
		return fmt.Sprintf("leaves another %s behind (at %s)", amounts, nodes)
	case len(r.Missing(whatif.EveryoneOut)) == 0:
		return fmt.Sprintf("brings out the last %s (at %s)", amounts, nodes)
	}
	return fmt.Sprintf("brings out another %s (at %s)", amounts, nodes)
}

// delivered is empty if the goods in all do not move that way.
func (w wording) delivered(r whatif.Result, isGain bool) string {
	switch amounts, nodes := w.difference(r, isGain, whatif.FullRation, whatif.AllDelivered); {
	case amounts == "":
		return ""
	case isGain:
		return fmt.Sprintf("serves another %s (at %s)", amounts, nodes)
	default:
		return fmt.Sprintf("leaves another %s unserved (at %s)", amounts, nodes)
	}
}

func (w wording) share(step whatif.Step) string {
	text := either(step.Gain() > 0, "raises", "lowers") + " the least share"
	if step.IsOneOfTiers {
		text += " at priority " + words.Number(step.Priority)
	}
	if step.Unchanged > 0 {
		text += fmt.Sprintf(", %s aside,", words.Count(step.Unchanged, "worse-off node"))
	}
	return fmt.Sprintf("%s from %s to %s%s", text, percent(step.From), percent(step.To), w.perHead(step.To))
}

// standing says how far an outcome gets towards a goal.
func (w wording) standing(o whatif.Outcome, g whatif.Goal) string {
	amounts, nodes := w.shortfall(o.Missing(g), nil)
	switch {
	case g == whatif.FullRation && o.Tally.LeastShare < negligible:
		return fmt.Sprintf("the least share is 0%%, and %s are lacking (at %s)", amounts, nodes)
	case g == whatif.FullRation:
		return "the least share is " + percent(o.Tally.LeastShare) + w.perHead(o.Tally.LeastShare)
	case amounts == "":
		return either(g == whatif.EveryoneOut, "everyone is brought out", "all is delivered")
	case g == whatif.EveryoneOut:
		return fmt.Sprintf("the plan brings out %s of %s, and leaves %s (at %s)",
			words.Number(o.Tally.BroughtOut), w.amount(g, w.pickupsNeeded()), amounts, nodes)
	}
	return fmt.Sprintf("the plan leaves %s unserved (at %s)", amounts, nodes)
}

// money gives the cost of an excerpt by the day, so that it is not taken for that of the whole operation.
// Where the operation costs much, it leaves the cents out of a small difference too.
func (w wording) money(amount float64) string {
	const centsMatterBelow = 1000
	period := ""
	if w.answers.Whole != nil {
		amount, period = amount/float64(w.scenario.Days), " a day"
	}
	if base := w.described[w.answers.Base.Operation].cost; base != nil && *base >= centsMatterBelow && math.Abs(amount) >= 1 {
		amount = math.Round(amount)
	}
	return words.Money(amount, w.scenario.Currency) + period
}

// forAllDays turns the stock that an excerpt takes into that of the whole operation.
func (w wording) forAllDays(units float64) float64 {
	if whole := w.answers.Whole; whole != nil {
		return math.Ceil(units*float64(whole.Days)/float64(w.scenario.Days) - negligible)
	}
	return units
}

// excerpt owns up to trials that plan only some of the days, which can be too few for larger tanks to show.
func (w wording) excerpt() string {
	whole, days := w.answers.Whole, w.scenario.Days
	if whole == nil {
		return ""
	}
	text := fmt.Sprintf("Each trial plans only %d of the %d days. The days are alike, so its plan can be repeated; a plan for all days may do a little better. "+
		"The plans in the folders, and the units unserved, are for %s.", days, whole.Days, words.Count(days, "day"))
	if whole.IsRest {
		text += " They are typical days, and do not continue your plan: the vehicles in service start at their depots, and the nodes with nothing."
	}
	keeps, holdsAny := math.Inf(1), whole.IsRest
	for _, site := range whole.Sites {
		for _, need := range site.Daily {
			if need.PerDay > 0 {
				keeps, holdsAny = min(keeps, need.Room/need.PerDay), holdsAny || need.Held > 0
			}
		}
	}
	if keeps < float64(days) {
		return text
	}
	text += fmt.Sprintf(" Tanks were not tried, since every node can store so many days' worth; for that, give --trial-days %d and more time.",
		min(int(keeps)+2, whole.Days))
	if !holdsAny && len(w.answers.Base.Missing(whatif.FullRation)) > 0 {
		text += " Tanks alone cannot give the full ration, for the nodes start with nothing."
	}
	return text
}

// price words a difference in what the objective cost makes least.
func (w wording) price(amount float64) string {
	if w.answers.Base.Problem.HasRates() {
		return w.money(amount)
	}
	return words.Duration(amount) + " of travel and work"
}

// addedCost returns that of an outcome's plan less the base's, or nil without rates.
func (w wording) addedCost(o whatif.Outcome) *float64 {
	own, base := w.described[o.Operation].cost, w.described[w.answers.Base.Operation].cost
	if own == nil || base == nil {
		return nil
	}
	return new(math.Round(100*(*own-*base)) / 100)
}

// costSentence is empty where the cost is the base's.
func (w wording) costSentence(o whatif.Outcome) string {
	added := w.addedCost(o)
	if added == nil || *added == 0 {
		return ""
	}
	return fmt.Sprintf(" The plan then costs %s %s.", w.money(math.Abs(*added)), either(*added > 0, "more", "less"))
}
