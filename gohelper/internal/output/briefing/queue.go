package briefing

import (
	"cmp"
	"slices"
	"sort"
)

// span is a time from one minute to another.
type span struct{ from, to float64 }

// berths are those of one site that some vehicle types share.
type berths struct {
	site  *Site
	index int // in the site's Berths
}

// findFullBerths tells each stop that needs a berth when all of them are taken (rule 18).
func (b *Briefing) findFullBerths() {
	users := map[berths][]*Stop{}
	for _, v := range b.Vehicles {
		for _, stop := range v.Stops {
			if index := stop.Site.BerthsFor(v.TypeIndex); index >= 0 && stop.Works() {
				at := berths{stop.Site, index}
				users[at] = append(users[at], stop)
			}
		}
	}
	for at, stops := range users {
		full := fullSpans(stops, at.site.Berths[at.index].Count)
		for _, stop := range stops {
			stop.berthsFull = full
		}
	}
}

// fullSpans returns, in order, the spans in which count or more of the stops work at once.
func fullSpans(stops []*Stop, count int) (full []span) {
	type event struct {
		minute float64
		change int
	}
	var events []event
	for _, stop := range stops {
		events = append(events, event{stop.Begin, 1}, event{stop.Finish, -1})
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.minute, b.minute) })
	working := 0
	for i, e := range events[:len(events)-1] {
		working += e.change
		next := events[i+1].minute
		if working < count || next-e.minute <= negligible {
			continue
		}
		if n := len(full); n > 0 && e.minute-full[n-1].to <= 2*negligible {
			full[n-1].to = next // one vehicle takes the berth that another leaves
		} else {
			full = append(full, span{e.minute, next})
		}
	}
	return full
}

// splitAtQueue takes a wait before the stop's work, which has no other cause, for a queue until the berths are last all taken.
// A berth that is free in between is promised to another vehicle. A vehicle that sets out late waits at its depot
// for the berth of its first work, which is lead minutes away.
func (s *Stop) splitAtQueue(p Pause, lead float64) Pauses {
	work := p.Before
	if s != s.Vehicle.Departure || work == nil {
		work = s
		lead = 0
	}
	if p.Cause != Standby && p.Cause != DayEnd || p.To+lead > work.Begin+negligible {
		return Pauses{p}
	}
	full := work.berthsFull
	begun := sort.Search(len(full), func(i int) bool { return full[i].from >= p.To+lead-negligible })
	if begun == 0 || full[begun-1].to <= p.From+lead {
		return Pauses{p}
	}
	queue := Pause{Queued, p.From, min(full[begun-1].to-lead, p.To), s, work}
	p.From = queue.To
	return Pauses{queue, p}
}

// Queue is the part of the stop's Wait that is for a berth.
func (s *Stop) Queue() float64 { return s.Pauses.Minutes(Queued) }
