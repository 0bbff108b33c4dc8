package display

import (
	"cmp"
	"fmt"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

// daySection says what each day of a longer operation delivers.
func daySection(b *briefing.Briefing) []string {
	if !b.Lasts() || len(b.Rations) > 0 {
		return nil
	}
	days := b.Days()
	return cutShort("What each day delivers:", days, mostDays, func(day briefing.Day) []string {
		return wrap(dayLabel(b.Clock, day.Number, len(days)), cmp.Or(day.Served.String(), "nothing"))
	})
}

func lateSection(late []planfile.Late, names words.Names, clock briefing.Clock) []string {
	return cutShort("Late, worst first:", late, mostLate, func(l planfile.Late) []string {
		text := fmt.Sprintf("%s: %s, ", names.Site(l.Site), names.Cargo(l.Cargo).Amount(l.Quantity))
		if l.Due == 0 {
			return hanging(text + "due at once, the last after " + words.Duration(l.MostMinutes))
		}
		return hanging(text + "due " + clock.Full(l.Due) + ", up to " + words.Duration(l.MostMinutes) + " late")
	})
}

func staySection(b *briefing.Briefing) []string {
	return cutShort("People who spend a night at a port, and need shelter there:", b.NightsAtPorts(), mostStays, func(s *briefing.Stay) []string {
		return hanging(fmt.Sprintf("%s: %s, from %s until %s", s.Port.Label, s.People, b.Clock.Full(s.From), b.Clock.Full(s.To)))
	})
}

// cutShort puts a heading over the first of some items, if there are any.
func cutShort[T any](heading string, items []T, most int, linesOf func(T) []string) []string {
	if len(items) == 0 {
		return nil
	}
	lines := []string{heading}
	for _, item := range items[:min(len(items), most)] {
		lines = append(lines, linesOf(item)...)
	}
	if len(items) > most {
		lines = append(lines, fmt.Sprintf("  and %d more, which the report lists", len(items)-most))
	}
	return lines
}
