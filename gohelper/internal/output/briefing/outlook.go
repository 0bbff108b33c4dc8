package briefing

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// Answer is what a coordinator asks first, where time or transport can run short.
type Answer struct {
	Figure   string // a few words, for large type
	Detail   string // that go under it
	Sentence string // says both alone
	IsShort  bool
}

// Outlook is the answers about one cargo, the main one first.
type Outlook struct {
	Cargo   *Cargo
	Answers []Answer
	Limits  []planfile.RationLimit
}

// Outlooks has the pickups first, then the daily needs, then the goods that may come too late.
// It is empty where time cannot run out. It takes the problem and the document of the briefing's own plan.
func (b *Briefing) Outlooks(p *problem.Problem, d *planfile.Document) []Outlook {
	if !p.Traits().Has(problem.Ends) {
		return nil
	}
	var people, rations, goods []Outlook
	for _, cargo := range b.Cargo {
		count := b.MostServed(d, cargo)
		switch {
		case count.Needed == 0 || cargo.Daily:
		case cargo.Pickup:
			answers := append([]Answer{howMany(cargo, count, "brought out", "bring out")}, b.beforeClosing(d, cargo)...)
			people = append(people, Outlook{Cargo: cargo, Answers: answers})
		case count.Served < count.Needed-negligible:
			goods = append(goods, Outlook{Cargo: cargo, Answers: []Answer{howMany(cargo, count, "delivered", "deliver")}})
		}
	}
	for _, s := range b.Supplies() {
		outlook := Outlook{Cargo: s.Cargo, Answers: []Answer{s.ration()}}
		if len(s.Short()) > 0 {
			outlook.Answers = slices.Concat(outlook.Answers, s.ahead(p.DayOf(b.Now+plan.Instant)), []Answer{s.worstOff(), s.dryDays()})
			outlook.Limits = slices.DeleteFunc(slices.Clone(d.RationLimits), func(l planfile.RationLimit) bool { return l.Cargo != s.Cargo.ID })
		}
		rations = append(rations, outlook)
	}
	return slices.Concat(people, rations, goods)
}

// Headline gives all the outlooks as sentences.
func Headline(outlooks []Outlook) (sentences []string) {
	for _, o := range outlooks {
		for _, answer := range o.Answers {
			sentences = append(sentences, answer.Sentence)
		}
		for _, limit := range o.Limits {
			sentences = append(sentences, limit.Message)
		}
	}
	return sentences
}

// MostServed counts what the plan serves of a cargo, since it may have been edited. Without a bound, AtMost is the need.
func (b *Briefing) MostServed(d *planfile.Document, cargo *Cargo) planfile.MostServed {
	needed := b.Demand(cargo)
	count := planfile.MostServed{Cargo: cargo.ID, Served: needed, AtMost: needed, Needed: needed}
	for _, u := range d.Unserved {
		if u.Cargo == cargo.ID {
			count.Served -= u.Quantity
		}
	}
	count.Served = max(count.Served-strandedPickups(d, cargo), 0)
	for _, stated := range d.MostServed {
		if stated.Cargo == cargo.ID && stated.AtMost >= count.Served-negligible {
			count.AtMost = stated.AtMost
		}
	}
	return count
}

func strandedPickups(d *planfile.Document, cargo *Cargo) (quantity float64) {
	if d.Continuation == nil {
		return 0
	}
	for _, lot := range d.Continuation.Stranded {
		if lot.Pickup && lot.Cargo == cargo.ID {
			quantity += lot.Quantity
		}
	}
	return quantity
}

func howMany(cargo *Cargo, count planfile.MostServed, done, do string) Answer {
	served, all := words.Number(count.Served), cargo.Amount(count.Needed)
	if count.Served >= count.Needed-negligible {
		return Answer{Figure: "All " + done, Detail: all + ".", Sentence: fmt.Sprintf("All are %s: %s.", done, all)}
	}
	bound := ""
	switch {
	case count.AtMost <= count.Served+negligible:
		bound = fmt.Sprintf(" No plan can %s more.", do)
	case count.AtMost < count.Needed-negligible:
		bound = fmt.Sprintf(" No plan can %s more than %s.", do, words.Number(count.AtMost))
	}
	return Answer{
		Figure:   cargo.Measure(count.Served) + " " + done,
		Detail:   "Of " + all + "." + bound,
		Sentence: fmt.Sprintf("%s of %s are %s.%s", served, all, done, bound),
		IsShort:  true,
	}
}

// beforeClosing counts the pickups at the nodes that close. It is nothing unless there are others too.
func (b *Briefing) beforeClosing(d *planfile.Document, cargo *Cargo) []Answer {
	closes, waiting := map[string]bool{}, 0.0
	for _, site := range b.Sites {
		if site.Kind == problem.Node && site.Closes.Set && site.Quantity[cargo.Index] > 0 {
			closes[site.ID] = true
			waiting += site.Quantity[cargo.Index]
		}
	}
	if waiting == 0 || waiting >= b.Demand(cargo)-negligible {
		return nil
	}
	fetched := waiting
	for _, u := range d.Unserved {
		if u.Cargo == cargo.ID && closes[u.Site] {
			fetched -= u.Quantity
		}
	}
	where := "the node that closes"
	if len(closes) > 1 {
		where = "the " + words.Count(len(closes), "node") + " that close"
	}
	return []Answer{{
		Figure:   fmt.Sprintf("%s of %s in time", words.Number(fetched), words.Number(waiting)),
		Detail:   fmt.Sprintf("Picked up at %s.", where),
		Sentence: fmt.Sprintf("At %s, %s of %s are picked up in time.", where, words.Number(fetched), cargo.Amount(waiting)),
		IsShort:  fetched < waiting-negligible,
	}}
}

func eachDay(heads float64) string {
	if heads > 0 {
		return " a head a day"
	}
	return " a day"
}

func (s *Supply) ration() Answer {
	gets := s.Daily(s.Share()) + eachDay(s.Heads)
	nodes, days := words.Count(len(s.Rations), "node"), words.Count(len(s.Days), "day")
	short := len(s.Short())
	if short == 0 {
		where := fmt.Sprintf("at %s for %s.", nodes, days)
		return Answer{
			Figure: gets, Detail: fmt.Sprintf("The full need of %s, %s", s.Cargo.Name, where),
			Sentence: fmt.Sprintf("Ration of %s: %s. That is the full need, %s", s.Cargo.Name, gets, where),
		}
	}
	detail := fmt.Sprintf("%s of the %s needed, over %s. Short: %s of %s.", Percent(s.Share()), s.Daily(1), days, words.Number(float64(short)), nodes)
	return Answer{
		Figure: gets, Detail: fmt.Sprintf("Ration of %s: %s", s.Cargo.Name, detail), IsShort: true,
		Sentence: fmt.Sprintf("Ration of %s: %s. That is %s", s.Cargo.Name, gets, detail),
	}
}

// ahead gives the ration from a day on, from 0. Weeks that are over would hide that it has fallen.
func (s *Supply) ahead(today int) []Answer {
	if today == 0 || today >= len(s.Days) {
		return nil
	}
	var days SupplyDay
	for _, day := range s.Days[today:] {
		days.Need += day.Need
		days.Used += day.Used
	}
	gets := s.Daily(days.Share())
	detail := fmt.Sprintf("From day %d on, the ration of %s is %s%s (%s).", today+1, s.Cargo.Name, gets, eachDay(s.Heads), Percent(days.Share()))
	return []Answer{{Figure: "From today: " + gets, Detail: detail, Sentence: detail, IsShort: days.Share() < 1-negligible}}
}

// worstOff gives a share where there are no heads, since the needs of nodes differ.
func (s *Supply) worstOff() Answer {
	const named = 2
	worst := s.Rations[0]
	var names []string
	for _, r := range s.Rations {
		if Percent(r.Share) == Percent(worst.Share) {
			names = append(names, r.Node.Label)
		}
	}
	figure, gets := Percent(worst.Share), Percent(worst.Share)+" of the need"
	if worst.Heads > 0 {
		figure = worst.Daily(worst.Share)
		gets = fmt.Sprintf("%s a head a day (%s)", figure, Percent(worst.Share))
	}
	who := fmt.Sprintf("%s, with %s.", words.Few(names, named), gets)
	return Answer{Figure: "Worst off: " + figure, Detail: who, Sentence: "Worst off: " + who, IsShort: true}
}

func (s *Supply) dryDays() Answer {
	dry, longest := s.Dry()
	if len(dry) == 0 {
		const detail = "Every node has a tenth of its need or more on every day."
		return Answer{Figure: "None dry", Detail: detail, Sentence: "No node is dry on any day."}
	}
	worst := slices.MaxFunc(s.Days, func(a, b SupplyDay) int { return len(a.Dry) - len(b.Dry) })
	spell := "for one day at a time"
	if longest > 1 {
		spell = fmt.Sprintf("for up to %d days running", longest)
	}
	nodes := words.Count(len(dry), "node")
	when := fmt.Sprintf("The most on one day: %s, on day %d.", words.Number(float64(len(worst.Dry))), worst.Number)
	if len(dry) == 1 {
		when = fmt.Sprintf("It is %s, on %s.", dry[0].Node.Label, dry[0].Dry.InWords())
	}
	return Answer{
		Figure: "Dry days at " + nodes, Detail: strings.ToUpper(spell[:1]) + spell[1:] + ". " + when, IsShort: true,
		Sentence: fmt.Sprintf("Dry, with under a tenth of the need: %s, %s. %s", nodes, spell, when),
	}
}
