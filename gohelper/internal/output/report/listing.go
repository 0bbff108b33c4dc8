package report

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// listing is the days whose stops the report lists. Weeks of daily deliveries would keep a browser from opening it.
type listing struct {
	First, Last int
	IsPartial   bool
}

// newListing takes the days from today on, for as long as their stops are few. Other plans are listed whole.
func newListing(b *briefing.Briefing) listing {
	const mostStops = 2000
	all := listing{First: 1, Last: math.MaxInt}
	byDay, stops := map[int]int{}, 0
	for _, v := range b.Vehicles {
		for _, stop := range v.Stops {
			byDay[b.Clock.Day(stop.Arrive)]++
			stops++
		}
	}
	if len(b.Rations) == 0 || stops <= mostStops {
		return all
	}
	lastDay := b.Clock.Day(b.End())
	today := min(b.Clock.Day(b.Now), lastDay)
	some, listed := listing{today, today, true}, byDay[today]
	for some.Last < lastDay && listed+byDay[some.Last+1] <= mostStops {
		some.Last++
		listed += byDay[some.Last]
	}
	return some
}

// Lists reports whether the report lists a stop.
func (p *page) Lists(stop *briefing.Stop) bool {
	day := p.clock.Day(stop.Arrive)
	return !p.Listing.IsPartial || p.Listing.First <= day && day <= p.Listing.Last
}

// Listed keeps the stops that the report lists.
func (p *page) Listed(stops []*briefing.Stop) []*briefing.Stop {
	return slices.DeleteFunc(slices.Clone(stops), func(s *briefing.Stop) bool { return !p.Lists(s) })
}
