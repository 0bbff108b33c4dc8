package profile

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"reliefroute/gohelper/internal/input/scenario/condition"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const conditional = ":conditional"

var (
	conditionalKeys = slices.Concat(accessKeys, weightKeys, axleKeys, heightKeys, []string{"oneway"})
	seasonKeys      = []string{"ice_road", "winter_road", "seasonal", "opening_hours"}
)

// IsDated reports whether a tag is one that the profile judges by the plan's dates.
func (s *Settings) IsDated(tag string) bool {
	return s.Format3 && (slices.Contains(seasonKeys, tag) || s.Profile != All && strings.HasSuffix(tag, conditional))
}

// Dates are when a plan is under way, as far as its scenario shows.
type Dates struct {
	Start condition.Moment // its time is zero if there is none
	Days  int
}

// A working day is judged at each half hour of the twelve from the plan's time of starting.
const samplesPerDay, sampleGap = 24, 30 * time.Minute

func (d Dates) sample(day, i int) condition.Moment {
	return condition.Moment{Time: d.Start.AddDate(0, 0, day).Add(time.Duration(i) * sampleGap), South: d.Start.South}
}

// strictest returns the strictest value that a tag has for at least half of some working day. Without dates that is its usual one.
func (d Dates) strictest(usual string, rules []condition.Rule, strictness func(string) float64) string {
	if d.Start.IsZero() {
		return condition.Values(usual, rules, d.Start)[0]
	}
	byStrictness := func(a, b string) int { return cmp.Compare(strictness(a), strictness(b)) }
	var medians []string
	for day := range d.Days {
		values := make([]string, samplesPerDay)
		for i := range values {
			values[i] = condition.Values(usual, rules, d.sample(day, i))[0]
		}
		slices.SortStableFunc(values, byStrictness)
		medians = append(medians, values[samplesPerDay/2])
	}
	return slices.MaxFunc(medians, byStrictness)
}

// mayHold reports whether a rule may hold at some time of the plan's days.
func (d Dates) mayHold(r *condition.Rule) bool {
	if d.Start.IsZero() {
		return true
	}
	for day := range d.Days {
		for i := range 2 * samplesPerDay {
			if r.Holds(d.sample(day, i)) != condition.No {
				return true
			}
		}
	}
	return false
}

// Bars reports whether a value of an access tag keeps vehicles out.
func Bars(value string) bool { return accessOf(text.Field{Value: text.Value{Text: value}}) == barred }

func barsAs1(value string) float64 {
	if Bars(value) {
		return 1
	}
	return 0
}

// strictnessOf orders the values of a tag.
func strictnessOf(key string) func(string) float64 {
	read := tags.Weight
	switch {
	case slices.Contains(accessKeys, key):
		return barsAs1
	case key == "oneway":
		return func(value string) float64 { return float64(tags.Direction(text.Value{Text: value})) }
	case slices.Contains(heightKeys, key):
		read = tags.Length
	}
	return func(value string) float64 {
		limit, _ := read(text.Value{Text: value})
		return -cmp.Or(limit, math.Inf(1))
	}
}

// applyDates gives each tag that has a conditional one the value that it has on the plan's dates.
func (j *judge) applyDates() {
	for _, key := range conditionalKeys {
		f := j.tags[key+conditional]
		if f.Empty() || j.ruleOn(f) > 0 {
			continue
		}
		usual := j.tags[key]
		j.undated[key] = usual
		if value := j.Dates.strictest(usual.Text, condition.Parse(j.use(f).Text), strictnessOf(key)); value != usual.Text {
			j.tags[key] = text.Field{Name: f.Name, Value: text.Value{Text: value}}
			j.dated[j.tags[key]] = f
		}
	}
}

// source returns the field that a value comes from, which is another if the dates have chosen it.
func (j *judge) source(f text.Field) text.Field { return cmp.Or(j.dated[f], f) }

const closedOnTheDates = "closed on the plan's dates"

// season leaves out a line that is closed for the season, or for most of the day. Of one that closes at other times it notes when.
func (j *judge) season() {
	for _, key := range seasonKeys {
		f := j.tags[key]
		if !tags.IsSet(f.Value) || f.Text == "24/7" || j.ruleOn(f) > 0 {
			continue
		}
		open := "winter"
		if key == "seasonal" || key == "opening_hours" {
			open = strings.ReplaceAll(f.Text, "@", "")
		}
		if key == "seasonal" {
			open = strings.ReplaceAll(open, ";", ",")
		}
		times := "no @ 24/7; yes @ (" + open + ")"
		rules := condition.Parse(times)
		if rules[len(rules)-1].Holds(j.Dates.Start) == condition.Maybe {
			times = "no @ out_of_season" // nothing is left out for what the calendar does not settle, such as the dry season
		}
		j.refuseIf(Bars(j.Dates.strictest("yes", condition.Parse(times), barsAs1)), closedOnTheDates, f)
		if j.limits.Times == "" {
			j.limits.Times, j.limits.TimesBy = times, spell(j.use(f))
			j.limits.TimesFor = everyone
		}
	}
}

// heedConditions notes when a conditional tag in a traveller's chain bars it, and the limits that it sets by weight or size.
func (j *judge) heedConditions(traveller Traveller) {
	for _, key := range j.chainOf(traveller) {
		usual, isConditional := j.undated[key]
		if !isConditional && accessOf(j.tags[key]) != unstated {
			return
		} else if !isConditional {
			continue
		}
		f := j.tags[key+conditional]
		closes := Bars(usual.Text)
		for _, r := range condition.Parse(f.Text) {
			if r.Measure == "" {
				closes = closes || Bars(r.Value)
			} else if Bars(r.Value) && j.Dates.mayHold(&r) {
				j.limitBy(r)
			}
		}
		if closes && (j.limits.Times == "" || j.limits.TimesBy == spell(f)) {
			j.limits.Times, j.limits.TimesBy = cmp.Or(usual.Text, "yes")+" @ 24/7; "+f.Text, spell(f)
			j.limits.TimesFor |= traveller
		}
		if accessOf(usual) != unstated {
			return
		}
	}
}

// limitBy takes a rule such as "no @ (weight > 7.5)" as the limit that it is.
func (j *judge) limitBy(r condition.Rule) {
	tonnes, _ := tags.Weight(text.Value{Text: r.Above})
	metres, _ := tags.Length(text.Value{Text: r.Above})
	for _, way := range j.ways() {
		switch r.Measure {
		case "height":
			way.Height = lowest(way.Height, metres)
		case "width":
			way.Width = lowest(way.Width, metres)
		case "axleload":
			way.AxleLoad = lowest(way.AxleLoad, tonnes)
		default:
			way.Weight = lowest(way.Weight, tonnes)
		}
	}
}
