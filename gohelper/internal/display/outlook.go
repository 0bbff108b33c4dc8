package display

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// outlookSection opens a summary where time or transport can run short.
func outlookSection(outlooks []briefing.Outlook) []string {
	var all [][]string
	for _, o := range outlooks {
		var lines []string
		for _, answer := range o.Answers {
			lines = append(lines, paragraph(answer.Sentence)...)
		}
		if len(o.Limits) > 0 {
			lines = append(lines, "What holds the ration down:")
		}
		for _, limit := range o.Limits {
			lines = append(lines, hanging(limit.Message)...)
			if limit.Remedy != "" {
				lines = append(lines, wrap("    Remedy:", limit.Remedy)...)
			}
		}
		all = append(all, lines)
	}
	return paragraphs(all...)
}

// drySection names a few of the nodes that are dry on each of the next days.
func drySection(b *briefing.Briefing) []string {
	const mostDays, named = 7, 2
	var all [][]string
	for _, s := range b.Supplies() {
		days := slices.DeleteFunc(slices.Clone(s.Days), func(day briefing.SupplyDay) bool {
			return len(day.Dry) == 0 || day.Number < b.Clock.Day(b.Now)
		})
		all = append(all, cutShort("Who is without "+s.Cargo.Name+", the largest first:", days, mostDays, func(day briefing.SupplyDay) []string {
			return wrap(dayLabel(b.Clock, day.Number, len(s.Days)), words.Few(day.DryNames(), named))
		}))
	}
	return paragraphs(all...)
}

// dayLabel is as wide for every day up to the last.
func dayLabel(clock briefing.Clock, day, last int) string {
	label := fmt.Sprintf("  Day %*d", len(fmt.Sprint(last)), day)
	if clock.Set() {
		return label + fmt.Sprintf(", %-11s", clock.ShortDate(clock.DayBegins(day))+":")
	}
	return label + ":"
}
