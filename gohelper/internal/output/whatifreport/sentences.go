package whatifreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// negligible is the time or quantity below which a difference is only rounding.
const negligible = 1e-6

// wording says the answers of one study in its scenario's names and times.
type wording struct {
	answers  *whatif.Answers
	scenario *scenario.Scenario
	names    words.Names
	clock    briefing.Clock
	// described has an entry for each outcome that has been kept.
	described map[*whatif.Operation]description
}

// description is what only a plan's document says of it.
type description struct {
	cost   *float64
	limits []planfile.RationLimit
}

func newWording(a *whatif.Answers) wording {
	s := a.Base.Scenario
	return wording{a, s, words.NamesOf(s), briefing.Clock{Start: s.StartTime}, map[*whatif.Operation]description{}}
}

func (w wording) site(index int) string { return w.names.Site(w.scenario.Sites[index].ID) }

func (w wording) vehicleType(index int) string {
	return w.names.VehicleType(w.scenario.VehicleTypes[index].ID)
}

// moment gives "Tue 17 Mar 19:31" or "minute 95".
func (w wording) moment(minutes float64) string {
	if !w.clock.Set() {
		return w.clock.Full(minutes)
	}
	return w.clock.ShortDate(minutes) + " " + w.clock.TimeOfDay(minutes)
}

// end gives "on Tue 17 Mar at 19:31, after 12 h 31 min".
func (w wording) end(minutes float64) string {
	if !w.clock.Set() {
		return "after " + words.Duration(minutes)
	}
	return fmt.Sprintf("on %s at %s, after %s", w.clock.ShortDate(minutes), w.clock.TimeOfDay(minutes), words.Duration(minutes))
}

// label names a change so that a verb in the singular can follow.
func (w wording) label(c whatif.Change) string {
	switch c.Kind {
	case whatif.AddVehicle:
		return capital(w.nextVehicle(c.Site, c.VehicleType))
	case whatif.RemoveVehicle:
		return "Releasing " + w.lastVehicle(c)
	case whatif.ClearHazard:
		if w.isYetToCome(c.Obstruction) {
			return fmt.Sprintf("Keeping %s away", w.obstruction(c.Obstruction))
		}
		return "Clearing " + w.obstruction(c.Obstruction)
	case whatif.ShortenHazard:
		if w.comesLater(c) {
			return fmt.Sprintf("Delaying %s to %s", w.obstruction(c.Obstruction), w.moment(c.Spell.From))
		}
		return fmt.Sprintf("Clearing %s by %s", w.obstruction(c.Obstruction), w.moment(c.Spell.Until))
	case whatif.LaterUntil:
		return fmt.Sprintf("Keeping each %s until %s", w.vehicleType(c.VehicleType), w.moment(c.Minutes))
	case whatif.MoreTravel:
		return fmt.Sprintf("Allowing each %s %s of travel", w.vehicleType(c.VehicleType), words.Duration(c.Minutes))
	case whatif.AddStorage:
		return "Adding " + w.tanks(c.Added.Tanks)
	case whatif.LongerHours:
		return fmt.Sprintf("Extending the %s hours to %s", w.vehicleType(c.VehicleType), cmp.Or(c.Hours.Format(w.scenario.StartTime), "all day and night"))
	case whatif.AddBerth:
		return capital(w.nextBerth(c))
	case whatif.AddShelter:
		return fmt.Sprintf("Room for another %s at %s", words.CargoOf(w.scenario, c.Cargo).Amount(c.Quantity), w.site(c.Site))
	default:
		return fmt.Sprintf("Adding %s at %s", words.CargoOf(w.scenario, c.Cargo).Amount(w.forAllDays(c.Quantity)), w.site(c.Site))
	}
}

func (w wording) isYetToCome(o network.Obstruction) bool {
	return !o.IsLine() && w.scenario.Hazards[o.Hazard].IsTimed() && w.scenario.Hazards[o.Hazard].Spell.From > w.answers.Base.Past.Now()
}

// comesLater tells a hazard that is delayed from one that ends sooner.
func (w wording) comesLater(c whatif.Change) bool {
	return c.Spell.From > w.scenario.Hazards[c.Obstruction.Hazard].Spell.From
}

var ordinals = []string{"a second", "a third", "a fourth", "a fifth", "a sixth", "a seventh", "an eighth", "a ninth", "a tenth"}

// after returns "a third" for 2.
func after(count int) string {
	if count <= len(ordinals) {
		return ordinals[count-1]
	}
	return "one more"
}

func (w wording) nextVehicle(depot, vehicleType int) string {
	return fmt.Sprintf("%s %s at %s", after(w.scenario.Sites[depot].Vehicles[vehicleType]), w.vehicleType(vehicleType), w.site(depot))
}

// nextBerth names the types that use it, unless all do.
func (w wording) nextBerth(c whatif.Change) string {
	berths := w.scenario.Sites[c.Site].Berths[c.Berths]
	var types []string
	for t := range w.scenario.VehicleTypes {
		if berths.Types.Allows(t) {
			types = append(types, w.vehicleType(t))
		}
	}
	users := either(len(types) < len(w.scenario.VehicleTypes), " for "+words.List(types), "")
	return fmt.Sprintf("%s berth%s at %s", after(berths.Count), users, w.site(c.Site))
}

func (w wording) lastVehicle(c whatif.Change) string {
	depot := &w.scenario.Sites[c.Site]
	return w.names.Vehicle(depot.ID, w.scenario.VehicleTypes[c.VehicleType].ID, depot.Vehicles[c.VehicleType])
}

// obstruction also says where it is, unless it has a name of its own.
func (w wording) obstruction(o network.Obstruction) string {
	placed := slices.DeleteFunc(slices.Clone(w.scenario.Sites), func(s scenario.Site) bool { return s.Unplaced })
	nearest := slices.MinFunc(placed, func(a, b scenario.Site) int {
		return cmp.Compare(geometry.Metres(a.Point, o.Location), geometry.Metres(b.Point, o.Location))
	})
	near := " near " + w.names.Site(nearest.ID)
	if o.IsLine() {
		return "the " + o.Name + near
	}
	others := slices.Delete(slices.Clone(w.scenario.Hazards), o.Hazard, o.Hazard+1)
	if slices.ContainsFunc(others, func(h scenario.Hazard) bool { return h.Name == o.Name }) {
		return fmt.Sprintf("the hazard “%s” (number %d)%s", o.Name, o.Hazard+1, near)
	}
	return fmt.Sprintf("the hazard “%s”", o.Name)
}

// sentence says what is gained and what is lost, that first which decides.
func (w wording) sentence(r whatif.Result) string {
	switch {
	case w.isFree(r):
		return capital(w.lastVehicle(r.Change)) + " can be released " + w.atNoCost(r) + "." + w.costSentence(r.Outcome)
	case r.Effect == whatif.NoEffect && r.Kind == whatif.RemoveVehicle:
		return w.label(r.Change) + " serves less in the plan that was found, but this run could not tell how much of that is the search's luck."
	case r.Certainty == whatif.CouldNotTell:
		return w.label(r.Change) + " may or may not help: this run could not tell."
	case r.Effect == whatif.NoEffect:
		return w.label(r.Change) + " makes no difference" + either(r.Certainty == whatif.Shown, ".", " that could be measured.")
	}
	var deciding, against []string
	add := func(isGain bool, text string) {
		if isGain == (r.Effect == whatif.Better) {
			deciding = append(deciding, text)
		} else {
			against = append(against, text)
		}
	}
	w.steps(r, add)
	if r.Tally == nil && r.Service != whatif.SameService {
		deciding = append(deciding, w.service(r))
	}
	switch gain := r.Gain.Lateness; {
	case gain > 0 && r.Plan.Lateness < negligible && r.Gain.Served >= 0:
		add(true, either(r.Problem.Has(problem.Deadlines), "meets every deadline", "leaves no lateness"))
	case gain != 0:
		add(gain > 0, either(gain > 0, "cuts", "raises")+" the lateness by "+words.Duration(math.Abs(gain)))
	}
	if gain := r.Gain.Makespan; gain != 0 {
		add(gain > 0, "ends the operation "+words.Duration(math.Abs(gain))+either(gain > 0, " sooner", " later"))
	}
	cost := w.costSentence(r.Outcome)
	if gain := r.Gain.Price; len(deciding) == 0 {
		deciding, cost = []string{either(gain > 0, "saves ", "adds ") + w.price(math.Abs(gain))}, ""
	}
	text := w.label(r.Change) + " " + clauses(deciding)
	if len(against) > 0 {
		text += either(r.Effect == whatif.Better, ", but ", ", though it ") + clauses(against)
	}
	return text + "." + cost
}

// isFree reports whether a vehicle can be released. Not if a plan without it has yet to serve as much, be that only luck.
func (w wording) isFree(r whatif.Result) bool {
	return r.Kind == whatif.RemoveVehicle && r.Effect == whatif.NoEffect && !r.ServesLessThan(w.answers.Base)
}

// clauses keeps the "and" between two apart from those within them.
func clauses(all []string) string {
	if strings.Contains(all[0], " and ") {
		return strings.Join(all, ", and ")
	}
	return words.List(all)
}

// atNoCost owns up to figures that are worse than the base's within the noise, which a short run can leave wide.
func (w wording) atNoCost(results ...whatif.Result) string {
	const notable = 0.02 // of the time that is left, or of the lateness
	base := w.answers.Base.Plan
	var later, moreLate float64
	for _, r := range results {
		if !r.RanksByCost() {
			later = max(later, r.Plan.Makespan()-base.Makespan())
		}
		moreLate = max(moreLate, r.Plan.Lateness-base.Lateness)
	}
	var costs []string
	if later > notable*(base.Makespan()-base.Past.Now())+negligible {
		costs = append(costs, words.Duration(later))
	}
	if moreLate > max(notable*base.Lateness, 1) {
		costs = append(costs, words.Duration(moreLate)+" more lateness")
	}
	hasRates := w.described[w.answers.Base.Operation].cost != nil // "cost" then means money
	noCost := either(hasRates, "with no loss", "at no cost")
	switch {
	case len(costs) > 0:
		return either(hasRates, "with a loss", "at a cost") + " of at most " + words.List(costs) + ", which may be only the search's luck"
	case max(later, moreLate) > negligible:
		return noCost + " that could be measured"
	}
	return noCost
}

func (w wording) service(r whatif.Result) string {
	better := r.Effect == whatif.Better
	less, more := r.Shortages(), w.answers.Base.Shortages()
	if !better {
		less, more = more, less
	}
	amounts, nodes := w.shortfall(more, less)
	switch {
	case r.Service == whatif.Quantity && better:
		return fmt.Sprintf("serves another %s (at %s)", amounts, nodes)
	case r.Service == whatif.Quantity:
		return fmt.Sprintf("leaves %s unserved (at %s)", amounts, nodes)
	case r.Service == whatif.Priority:
		return fmt.Sprintf("serves %s at nodes of higher priority (%s)", either(better, "more", "less"), nodes)
	}
	return fmt.Sprintf("shares the shortage %s evenly (%s at %s)", either(better, "more", "less"), either(better, "more", "less"), nodes)
}

// shortfall says what is unserved in one list beyond another, and at which nodes.
func (w wording) shortfall(unserved, beyond []plan.Unserved) (amounts, nodes string) {
	byCargo, bySite := make([]float64, len(w.scenario.Cargo)), make([]float64, len(w.scenario.Sites))
	for sign, list := range map[float64][]plan.Unserved{1: unserved, -1: beyond} {
		for _, u := range list {
			byCargo[u.Cargo] += sign * u.Quantity
			bySite[u.Site] += sign * u.Quantity
		}
	}
	var goods, places []string
	for cargo, quantity := range byCargo {
		if quantity > negligible {
			goods = append(goods, words.CargoOf(w.scenario, cargo).Amount(quantity))
		}
	}
	for site, quantity := range bySite {
		if quantity > negligible {
			places = append(places, w.site(site))
		}
	}
	return words.List(goods), words.Few(places, mostNamed)
}

func either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}
