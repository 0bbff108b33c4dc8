package whatifreport

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

// obstacle says what keeps the soonest plan from its moment, and which other change would meet that.
func (w wording) obstacle() string {
	f := w.answers.Finish
	if f.Met {
		return ""
	}
	text := w.holdUp(briefing.New(f.Scenario, f.Problem, f.Plan).Chain())
	if !f.Exhausted {
		text += " The search ended before it was clear that still more vehicles would not help; a longer time limit may tell."
	}
	meeting := w.those(func(r whatif.Result) bool {
		return r.Effect == whatif.Better && r.Plan.Makespan() <= f.Moment+negligible
	})
	if len(meeting) > 0 {
		text += " " + w.label(meeting[0].Change) + " would meet the moment."
	}
	return text
}

// holdUp tells of the vehicles that set the end: what keeps them standing, and what they have to do.
func (w wording) holdUp(chain []briefing.Link) string {
	var causes, tasks []string
	if first := chain[0].Vehicle; first.Type.Start > 0 {
		causes = append(causes, fmt.Sprintf("no %s is ready before %s", w.vehicleType(first.TypeIndex), w.moment(first.Type.Start)))
	}
	for _, link := range chain {
		for _, pause := range link.Pauses() {
			causes = withNew(causes, w.causeOf(pause, link.Vehicle))
		}
		var sites []string
		for _, stop := range link.Stops() {
			sites = withNew(sites, stop.Site.Label)
		}
		if link.Until != nil {
			sites = withNew(sites, link.Until.From.Site.Label)
		}
		task := fmt.Sprintf("%s has %s of travel", link.Vehicle.Label, words.Duration(link.Travel()))
		tasks = append(tasks, task+either(len(sites) > 0, ", by "+words.Few(sites, mostNamed), ""))
	}
	return "What stands in the way: " + strings.Join(append(causes, strings.Join(tasks, ", and then ")), "; ") + "."
}

// causeOf names the rule behind a pause, if there is one.
func (w wording) causeOf(pause briefing.Pause, v *briefing.Vehicle) string {
	start := w.scenario.StartTime
	switch pause.Cause {
	case briefing.OffHours, briefing.DayEnd:
		return fmt.Sprintf("each %s works only %s", w.vehicleType(v.TypeIndex), v.Type.Hours.Format(start))
	case briefing.Closed:
		site := pause.Before.Site
		if site.Opens > pause.From || site.Hours == nil {
			return site.Label + " does not open until " + w.moment(site.Opens)
		}
		return site.Label + " is open only " + site.Hours.Format(start)
	case briefing.Queued:
		return "vehicles queue for a berth at " + pause.Before.Site.Label
	default:
		return ""
	}
}

func withNew(texts []string, text string) []string {
	if text == "" || slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
