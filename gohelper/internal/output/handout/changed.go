package handout

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/orders"
	"reliefroute/gohelper/internal/output/words"
)

// findChanges decides what each crew is told, and which of its sheets are new to it.
func (set *Set) findChanges(issued *Issued) {
	o := orders.New(set.Document, set.Scenario, set.Language)
	c := set.Document.Continuation
	switch {
	case issued != nil:
		set.compareWith(issued, o)
	case c == nil:
	case len(c.Moments) > 1 && set.Choice.Changed:
		set.replaceAll(o)
	default:
		set.followContinuation(o)
	}
}

// compareWith goes by the record of what the crews hold.
func (set *Set) compareWith(issued *Issued, o *orders.Orders) {
	var held []planfile.Route
	for _, h := range issued.Crews {
		held = append(held, h.Route)
		set.holdings[h.Route.Label()] = h
	}
	var untold []string
	for _, compared := range o.Compare(held) {
		h, holds := set.holdings[compared.Vehicle]
		change, differs := compared.Change()
		switch {
		case differs:
			set.tell(change, true)
		case compared.Renumbered():
			set.tell(o.Notice(compared.VehicleRef, orders.Renumbered), true)
		case h.Told != nil && h.Plan == set.Mark && h.At == set.Briefing.Now:
			// The plan is handed out once more. Its sheets say the same again, and are news only in another language.
			set.tell(o.Reword(*h.Told, h.Language), h.Language != set.Language.Tag())
		}
		if holds && len(compared.Untold) > 0 {
			untold = append(untold, compared.VehicleName)
		}
	}
	set.warnOfForgottenLanguage(issued)
	for _, c := range set.all {
		for _, s := range c.Sheets {
			s.changed = s.changed || s.Day >= set.today() && !set.holds(s)
		}
	}
	if len(untold) > 0 {
		set.warn("the plan takes stops as made that were never handed out, by %s. Unless the crews were told by radio, "+
			"ask them what they did, and re-plan with that in the status table", words.Few(untold, mostChoices))
	}
}

// warnOfForgottenLanguage is for a dispatcher who has left out --language, and would hand English to crews that read none.
func (set *Set) warnOfForgottenLanguage(issued *Issued) {
	i := slices.IndexFunc(issued.Crews, func(h Holding) bool { return h.Language != language.English.Tag() })
	if i >= 0 && !set.isLanguageGiven {
		set.warn("these sheets are in English, but crews hold sheets in the language %q. To keep it, give --language again", issued.Crews[i].Language)
	}
}

// followContinuation takes it that the crews hold the plan that this one continues.
func (set *Set) followContinuation(o *orders.Orders) {
	c := set.Document.Continuation
	for _, change := range c.Changes.Crews {
		set.tell(o.Reword(change, c.Language), true)
	}
	if !set.Choice.Changed {
		return
	}
	for _, crew := range set.all {
		if !crew.outdated {
			set.holdings[crew.ID] = set.holdingOf(crew, crew.Sheets)
		}
	}
}

// replaceAll is for crews that may hold any of several earlier plans.
func (set *Set) replaceAll(o *orders.Orders) {
	for _, compared := range o.Compare(nil) {
		set.tell(o.Notice(compared.VehicleRef, orders.Replaced), true)
	}
	set.warn("the plan was continued %d times, and the folder has no record of what the crews hold, so every crew gets new sheets. "+
		"Take all others back. For the changed sheets alone, give --issued with the folder of the last handouts",
		len(set.Document.Continuation.Moments))
}

// tell puts a message on the first sheet that it concerns, and on that of the chosen day.
// A crew that has nothing left to do gets a sheet that says so, in place of those that it holds.
func (set *Set) tell(change planfile.CrewChange, isNews bool) {
	c := set.crewOf(change.VehicleRef)
	c.outdated = isNews
	if set.Document.Continuation == nil && !set.Choice.Changed {
		return // a first plan that is handed out whole starts afresh
	}
	c.change = &change
	today, chosen := set.today(), set.Choice.Day
	if !slices.ContainsFunc(c.Sheets, func(s *sheet) bool { return s.Day >= today }) {
		c.addSheet(today)
	}
	if chosen >= today && slices.Contains(set.holdings[c.ID].Days, chosen) {
		c.addSheet(chosen)
	}
	first := slices.IndexFunc(c.Sheets, func(s *sheet) bool { return s.Day >= today })
	for i, s := range c.Sheets[first:] {
		s.changed = isNews
		if i == 0 || s.Day == chosen {
			s.Message = change.Message
		}
	}
}

// crewOf adds a crew that has no route in the plan.
func (set *Set) crewOf(ref planfile.VehicleRef) *crew {
	if i := slices.IndexFunc(set.all, func(c *crew) bool { return c.ID == ref.Vehicle }); i >= 0 {
		return set.all[i]
	}
	c := &crew{
		Vehicle: &briefing.Vehicle{ID: ref.Vehicle, Label: cmp.Or(ref.VehicleName, ref.Vehicle)},
		route:   planfile.Route{Depot: ref.Depot, VehicleType: ref.VehicleType, Number: ref.Number},
	}
	set.all = append(set.all, c)
	return c
}

// addSheet adds one without stops, unless the crew has one for the day.
func (c *crew) addSheet(day int) {
	i, found := slices.BinarySearchFunc(c.Sheets, day, func(s *sheet, day int) int { return s.Day - day })
	if !found {
		c.Sheets = slices.Insert(c.Sheets, i, &sheet{Vehicle: c.Vehicle, Day: day})
	}
}

func (set *Set) today() int { return set.Briefing.Clock.Day(set.Briefing.Now) }

// Message is what the plan changes for the crew, if anything.
func (c *crew) Message() string {
	if c.change == nil {
		return ""
	}
	return c.change.Message
}

// Unchanged returns the crews that get no sheet because nothing changes for them.
func (set *Set) Unchanged() []*crew {
	return slices.DeleteFunc(slices.Clone(set.Others), func(c *crew) bool { return c.outdated })
}
