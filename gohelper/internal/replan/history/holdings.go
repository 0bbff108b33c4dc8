package history

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// This file keeps the past of daily needs: what nodes were counted to hold, and what they needed before the scenario changed.

// applyHoldings adds the new counts of the status table.
func applyHoldings(r *Record, log *logbook.Log) {
	if len(r.Status.Holdings) == 0 {
		return
	}
	directory, old := NewDirectory(&r.Input), slices.Clone(r.Counts)
	for _, row := range r.Status.Holdings {
		place := log.File(r.Status.Name(row.Sheet)).Line(row.Line)
		count, isRead := r.readCount(row, directory, place)
		if !isRead {
			continue
		}
		isSame := func(o planfile.Count) bool {
			return o.Site == count.Site && o.Cargo == count.Cargo && o.Quantity == count.Quantity && r.repeatsCount(row, o)
		}
		switch i := slices.IndexFunc(old, isSame); {
		case i < 0:
			r.warnOfLateCount(count, place)
			r.Counts = append(r.Counts, count)
			r.isChanged = true
		case row.Time == "" && old[i].At != r.At:
			place.Warnf("the same was reported of %s at %s, so this row is passed over; if it is a new count, give its time", count.Name, r.Names.Time(old[i].At))
		}
	}
	slices.SortStableFunc(r.Counts, func(a, b planfile.Count) int { return cmp.Compare(a.Time, b.Time) })
}

func (in *Input) repeatsCount(row status.Row, old planfile.Count) bool {
	time, err := in.moment(row, old.Time)
	return row.Time == "" || err == nil && math.Abs(time-old.Time) < 2*sameTime
}

func (in *Input) readCount(row status.Row, directory *Directory, place logbook.Place) (count planfile.Count, isRead bool) {
	node, cargo, found := in.findDailyNeed(row, directory, place)
	if !found {
		return count, false
	}
	site := &in.Today.Sites[node]
	count = planfile.Count{At: in.At, Time: in.At, Site: site.ID, Name: in.SiteName(node), Cargo: in.Today.Cargo[cargo].ID, Quantity: *row.Quantity}
	if room := site.Daily[cargo].Room; count.Quantity > room+plan.Negligible {
		place.Field("quantity").Warnf(`%s can store only %s; check the count, or raise its "keeps"`, count.Name, in.amount(cargo, room))
	}
	if row.Time == "" {
		return count, true
	}
	switch time, err := in.moment(row, in.At); {
	case err != nil:
		place.Field("time").Faultf("%v", err)
	case time > in.At+sameTime:
		place.Field("time").Faultf("this is %s, which has not come yet; report only what was counted by %s, or give a later --at",
			in.Names.Time(time), in.Names.Time(in.At))
	default:
		count.Time = min(time, in.At)
		return count, true
	}
	return count, false
}

// findDailyNeed needs no cargo where the node has only one daily need.
func (in *Input) findDailyNeed(row status.Row, directory *Directory, place logbook.Place) (node, cargo int, found bool) {
	name := cmp.Or(row.Site, row.Stop)
	sites := directory.sitesCalled(name, place.Field("site"))
	nodes := slices.DeleteFunc(slices.Clone(sites), func(site int) bool { return in.Today.Sites[site].Daily == nil })
	switch {
	case len(sites) == 0:
		return 0, 0, false
	case len(nodes) == 0:
		place.Field("site").Faultf("%s has no daily need, so what it holds plays no part; delete the row, or change the site's figures in the scenario", text.Quote(name))
		return 0, 0, false
	case len(nodes) > 1:
		place.Field("site").Faultf("%d nodes are called %s; give the id of one, such as %s", len(nodes), text.Quote(name), text.Quote(in.Today.Sites[nodes[0]].ID))
		return 0, 0, false
	}
	var ids []string
	matches := 0
	for c, need := range in.Today.Sites[nodes[0]].Daily {
		id := in.Today.Cargo[c].ID
		if need == (problem.DailyNeed{}) {
			continue
		}
		ids = append(ids, id)
		if row.Cargo == "" || directory.isCargo(row.Cargo, id) {
			cargo = c
			matches++
		}
	}
	if matches != 1 {
		place.Field("cargo").Faultf("give which of the daily needs of %s was counted: %s", in.SiteName(nodes[0]), text.List(ids))
	}
	return nodes[0], cargo, matches == 1
}

// warnOfLateCount knows that rule 24 has a node use its need only after the day's deliveries.
func (in *Input) warnOfLateCount(count planfile.Count, place logbook.Place) {
	if count.Time-in.Today.DayBegins(in.Today.DayOf(count.Time+plan.Instant)) > calendar.Day/2 {
		place.Field("time").Warnf("this count is of the afternoon, and the node is taken to use that whole day's need from it; " +
			"if it is what is left for the next day, give a time of that morning, and an --at no sooner")
	}
}

// keepEarlierNeeds lets the days that are over keep the needs that the earlier plan had, whatever the scenario says today.
func keepEarlierNeeds(r *Record, log *logbook.Log) {
	days := min(r.Today.DayOf(r.At+plan.Instant), r.Today.Days)
	if days == 0 || len(r.Earlier.Rations) == 0 {
		return
	}
	earlier := map[[2]string]planfile.Ration{}
	for _, ration := range r.Earlier.Rations {
		earlier[[2]string{ration.Site, ration.Cargo}] = ration
	}
	past := r.Past()
	for i := range r.Today.Sites {
		for c, need := range r.Today.Sites[i].Daily {
			site, cargo := r.Today.Sites[i].ID, r.Today.Cargo[c].ID
			was := earlier[[2]string{site, cargo}]
			kept := planfile.EarlierNeed{Site: site, Cargo: cargo, Days: days, Need: was.Need}
			if len(was.Held) > 0 && len(was.Brought) > 0 {
				kept.Held = new(was.Held[0] - was.Brought[0])
			}
			known := past.NodePast(i, c)
			switch {
			case math.Abs(was.Need-need.PerDay) >= plan.Negligible:
				r.EarlierNeeds = append(r.EarlierNeeds, kept)
			case kept.Held != nil && known.Needs == nil && known.Counts == nil && math.Abs(*kept.Held-need.Held) >= 1:
				log.File("scenario.json").Warnf(`"days_left" of %s has changed, and is what it held on the first day; `+
					`for what it holds today, change it back, and report "holds" in the status table`, r.SiteName(i))
			}
		}
	}
}
