package whatifreport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// Enough is whatif.Enough, by id and in words.
type Enough struct {
	Goal        whatif.Goal   `json:"goal"`
	Means       whatif.Means  `json:"means"`
	VehicleType string        `json:"vehicle_type,omitempty"`
	Met         bool          `json:"met"`
	Added       []Added       `json:"added"`
	Berths      []AddedBerths `json:"berths"`
	Tanks       []Tank        `json:"tanks"`
	Label       string        `json:"label"`
	Sentence    string        `json:"sentence"`
	Obstacle    string        `json:"obstacle,omitempty"`
	AddedCost   *float64      `json:"added_cost,omitempty"`
	Outcome

	// MeansText is the means, for people.
	MeansText string `json:"-"`
	// lead is the start of the Sentence, which is short enough for a headline.
	lead string
}

// AddedBerths are those that one site gains.
type AddedBerths struct {
	Site   string `json:"site"`
	Count  int    `json:"count"`
	Berths string `json:"berths"`
}

// Tank is storage that one node gains.
type Tank struct {
	Site     string  `json:"site"`
	Cargo    string  `json:"cargo"`
	Keeps    float64 `json:"keeps"`
	Quantity float64 `json:"quantity"`
}

// Helps reports whether anything is added.
func (e Enough) Helps() bool { return len(e.Added)+len(e.Berths)+len(e.Tanks) > 0 }

// inOrderOfUse puts first, for each goal, the answers that reach it, and of those the cheapest; then those that come nearest.
func (r *Report) inOrderOfUse(all []whatif.Enough) []Enough {
	var answers []Enough
	for _, e := range all {
		answer := r.enough(e)
		if slices.ContainsFunc(all, func(other whatif.Enough) bool { return other.Goal != e.Goal }) {
			answer.MeansText += ", to " + aims[e.Goal].to
		}
		answers = append(answers, answer)
	}
	goals := func(e Enough) int {
		return slices.IndexFunc(all, func(a whatif.Enough) bool { return a.Goal == e.Goal })
	}
	flag := func(isSet bool) int { return either(isSet, 0, 1) }
	slices.SortStableFunc(answers, func(a, b Enough) int {
		order := cmp.Or(goals(a)-goals(b), flag(a.Met)-flag(b.Met), flag(a.Helps())-flag(b.Helps()))
		if a.Met && b.Met && a.Cost != nil {
			return cmp.Or(order, cmp.Compare(*a.Cost, *b.Cost))
		}
		return cmp.Or(order, cmp.Compare(a.Unserved, b.Unserved))
	})
	return answers
}

func (r *Report) enough(e whatif.Enough) Enough {
	answer := Enough{
		Goal: e.Goal, Means: e.Means, Met: e.Met, Added: r.addedVehicles(e.Added.Vehicles), Berths: []AddedBerths{},
		Tanks: r.tanksOf(e.Added), MeansText: either(e.Means == whatif.Together, "All together", capital(r.means(e))), Label: "Nothing",
	}
	if e.Means == whatif.MoreVehicles {
		answer.VehicleType = r.scenario.VehicleTypes[e.VehicleType].ID
	}
	for _, b := range e.Added.Berths {
		answer.Berths = append(answer.Berths, AddedBerths{r.scenario.Sites[b.Site].ID, b.Count, e.Scenario.BerthsText(b.Site)})
	}
	answer.Outcome = r.Base
	if answer.Helps() {
		answer.Label = capital(r.additions(e.Added))
		answer.Outcome = r.keep(folderName(string(e.Goal), cmp.Or(answer.VehicleType, string(e.Means))), e.Outcome)
		answer.AddedCost = r.addedCost(e.Outcome)
	}
	lead, rest := r.enoughSentences(e)
	answer.lead, answer.Sentence = lead, lead+rest
	answer.Obstacle = r.whatHolds(e)
	return answer
}

func (w wording) addedVehicles(all []whatif.Vehicles) []Added {
	added := []Added{}
	for _, v := range all {
		added = append(added, Added{w.scenario.Sites[v.Depot].ID, w.scenario.VehicleTypes[v.Type].ID, v.Count})
	}
	return added
}

func (w wording) tanksOf(added whatif.Additions) []Tank {
	tanks := []Tank{}
	for _, t := range added.Tanks {
		for _, room := range w.roomOf(t) {
			tanks = append(tanks, Tank{w.scenario.Sites[t.Site].ID, w.scenario.Cargo[room.Cargo].ID, t.Keeps(w.scenario), room.Quantity})
		}
	}
	return tanks
}

// roomOf returns the units that a tank adds for each cargo, in the form of a shortage.
func (w wording) roomOf(t whatif.Tank) (room []plan.Unserved) {
	for cargo, need := range w.scenario.Sites[t.Site].Daily {
		if need.PerDay > 0 {
			room = append(room, plan.Unserved{Site: t.Site, Cargo: cargo, Quantity: plan.Rounded(t.Keeps(w.scenario)*need.PerDay - need.Room)})
		}
	}
	return room
}

func (w wording) means(e whatif.Enough) string {
	switch e.Means {
	case whatif.MoreVehicles:
		return "vehicles of type " + w.vehicleType(e.VehicleType)
	case whatif.MoreBerths:
		return "berths"
	case whatif.MoreStorage:
		return "tanks"
	default:
		return "additions of any kind"
	}
}

// additions gives "3 × boat at Slipway, and 2 berths at Well".
func (w wording) additions(a whatif.Additions) string {
	var parts []string
	if len(a.Vehicles) > 0 {
		parts = append(parts, w.added(a.Vehicles))
	}
	if len(a.Berths) > 0 {
		parts = append(parts, w.berths(a))
	}
	if len(a.Tanks) > 0 {
		parts = append(parts, w.tanks(a.Tanks))
	}
	return strings.Join(parts, "; and ")
}

// inShort gives "74 vehicles and 25 berths".
func inShort(a whatif.Additions) string {
	return words.List(withoutEmpty([]string{
		either(len(a.Vehicles) > 0, words.Count(a.VehicleCount(), "vehicle"), ""),
		either(len(a.Berths) > 0, words.Count(a.BerthCount(), "berth"), ""),
		either(len(a.Tanks) > 0, "tanks at "+words.Count(len(a.Tanks), "node"), ""),
	}))
}

func (w wording) berths(a whatif.Additions) string {
	if len(a.Berths) == 1 {
		return words.Count(a.BerthCount(), "berth") + " at " + w.site(a.Berths[0].Site)
	}
	var places []string
	for _, b := range a.Berths {
		places = append(places, fmt.Sprintf("%d at %s", b.Count, w.site(b.Site)))
	}
	return fmt.Sprintf("%s (%s)", words.Count(a.BerthCount(), "berth"), words.Few(places, mostNamed))
}

// tanks gives "tanks for another 900 L of water at Hill".
func (w wording) tanks(tanks []whatif.Tank) string {
	var room []plan.Unserved
	for _, t := range tanks {
		room = append(room, w.roomOf(t)...)
	}
	amounts, nodes := w.shortfall(room, nil)
	return fmt.Sprintf("tanks for another %s at %s", amounts, nodes)
}

// aims are what each goal asks for: as an infinitive, and after a subject in the singular.
var aims = map[whatif.Goal]struct{ to, does string }{
	whatif.EveryoneOut:  {"bring everyone out", "brings everyone out"},
	whatif.FullRation:   {"give the full ration", "gives the full ration"},
	whatif.AllDelivered: {"deliver everything in time", "delivers everything in time"},
}

// enoughSentences returns the answer, and what there is to add, with a space before it.
func (w wording) enoughSentences(e whatif.Enough) (lead, rest string) {
	aim, means := aims[e.Goal], w.means(e)
	if day := whatif.FirstOpenDay(e.Problem, e.Past); e.Goal == whatif.FullRation && day > 0 {
		from := fmt.Sprintf(" from day %d on", day+1)
		aim.to, aim.does = aim.to+from, aim.does+from
	}
	if e.Met && e.Added.IsEmpty() {
		return fmt.Sprintf("Nothing need be added to %s.", aim.to), ""
	}
	if e.Met {
		added := w.additions(e.Added)
		if e.Means == whatif.Together {
			added, rest = inShort(e.Added), " That is "+added+"."
		}
		return fmt.Sprintf("To %s, add %s.", aim.to, added), rest + w.fewer(e) + w.costSentence(e.Outcome)
	}
	text := fmt.Sprintf("No number of %s %s", means, aim.does)
	if !e.Exhausted {
		text = fmt.Sprintf("This run found no number of %s that %s", means, aim.does)
	}
	switch {
	case e.Added.IsEmpty() && e.Largest.IsEmpty():
		return text + ".", ""
	case e.Added.IsEmpty():
		return fmt.Sprintf("%s: with %s, no gain could be measured.", text, w.largest(e)), ""
	case !e.Largest.IsEmpty():
		text += fmt.Sprintf(", though %s were tried", w.largest(e))
	}
	rest = fmt.Sprintf(" The most is gained with %s. Then %s%s.", w.additions(e.Added), w.standing(e.Outcome, e.Goal), w.moreInAll(e))
	return text + ".", rest + w.costSentence(e.Outcome)
}

// moreInAll says what a larger ration gains, since the least share may not show it.
func (w wording) moreInAll(e whatif.Enough) string {
	amounts, _ := w.shortfall(w.answers.Base.Missing(e.Goal), e.Missing(e.Goal))
	if e.Goal != whatif.FullRation || amounts == "" {
		return ""
	}
	return fmt.Sprintf(", and the nodes get another %s in all", amounts)
}

// largest gives "12 more".
func (w wording) largest(e whatif.Enough) string {
	if e.Largest.VehicleCount()+e.Largest.BerthCount() == 0 && len(e.Largest.Tanks) > 0 {
		return words.Count(e.Largest.Tanks[0].Days, "day") + "' worth more"
	}
	return fmt.Sprintf("%d more", e.Largest.VehicleCount()+e.Largest.BerthCount())
}

// fewer says how sure it is that a smaller number would not do.
func (w wording) fewer(e whatif.Enough) string {
	count := e.Added.VehicleCount() + e.Added.BerthCount()
	switch {
	case e.Means == whatif.Together:
		return " No one kind was enough on its own." + either(e.WasCutShort, " Fewer may do: there was no time to narrow the numbers down.", "")
	case count <= 1:
		return ""
	case e.Fewest:
		return " Fewer cannot do it."
	case e.TooFew == count-1:
		return " With one fewer, no such plan was found."
	case e.TooFew > 0:
		return fmt.Sprintf(" With %d, no such plan was found; there was no time to try the numbers between.", e.TooFew)
	}
	return " There was no time to try fewer."
}

// whatHolds says why the plan that comes nearest to a goal gets no farther.
func (w wording) whatHolds(e whatif.Enough) string {
	missing := e.Missing(e.Goal)
	switch {
	case e.Met:
		return ""
	case !e.Exhausted:
		return "The search ended before it was clear that still more would not help; a longer time limit may tell."
	case e.Added.IsEmpty():
		return ""
	}
	if limit := w.limits(e.Outcome, e.Means); e.Goal == whatif.FullRation && limit != "" {
		return "What then holds it down: " + limit
	}
	return "What then stands in the way" + w.largestCause(missing)
}

// limits names what holds a plan's ration down. A means of which more has been tried in vain is named only if nothing else is.
func (w wording) limits(o whatif.Outcome, tried whatif.Means) string {
	const mostLimits = 2
	limits := w.described[o.Operation].limits
	isTried := func(l planfile.RationLimit) bool { return l.Kind == string(tried) }
	if others := slices.DeleteFunc(slices.Clone(limits), isTried); len(others) > 0 {
		limits = others
	}
	var messages []string
	for _, limit := range limits[:min(len(limits), mostLimits)] {
		messages = append(messages, limit.Message)
	}
	return strings.Join(messages, " ")
}

// largestCause gives " at Island: The node closes at 06:05."
func (w wording) largestCause(shortages []plan.Unserved) string {
	largest := slices.MaxFunc(shortages, func(a, b plan.Unserved) int { return cmp.Compare(a.Quantity, b.Quantity) })
	return fmt.Sprintf(" at %s: %s", w.site(largest.Site), largest.Cause)
}

// enoughAnswers returns what to act on, and the rest. Means that fall short are only notes beside one that does not.
func (r *Report) enoughAnswers() (answer, notes []string) {
	var best Enough
	for _, e := range r.Enough {
		isBest := e.Goal != best.Goal
		if isBest {
			best = e
		}
		switch {
		case isBest && !e.Helps():
			answer = append(answer, e.Sentence, e.Obstacle, r.whyNoneHelps(e.Goal))
		case isBest:
			answer = append(answer, e.lead, strings.TrimSpace(strings.TrimPrefix(e.Sentence, e.lead)), e.Obstacle)
		case e.Met:
			answer = append(answer, e.Sentence, e.Obstacle)
		default:
			notes = append(notes, strings.TrimSpace(e.Sentence+" "+e.Obstacle))
		}
	}
	return answer, notes
}

func (w wording) whyNoneHelps(g whatif.Goal) string {
	base := w.answers.Base
	if limit := w.limits(base, ""); g == whatif.FullRation && limit != "" {
		return "What holds it down: " + limit
	}
	if missing := base.Missing(g); len(missing) > 0 {
		return "What stands in the way" + w.largestCause(missing)
	}
	return ""
}
