package plan

import "reliefroute/gohelper/internal/model/problem"

// dayAt is what a node is brought of one cargo on one day.
type dayAt struct {
	quantity float64
	// sinceCount is the part that comes after the day's count, if there is one.
	sinceCount float64
	planned    bool // some of it is not yet in the past
}

// checkStorage checks rule 24. It does not use Rations, whose figures it is to vouch for.
// What the past has brought is no fault itself, but takes room.
func (v *verifier) checkStorage(pl Plan) {
	for c, cargo := range v.p.Cargo {
		if !cargo.Daily {
			continue
		}
		for site, days := range v.broughtByDay(pl, c) {
			if days != nil {
				v.checkDays(site, c, days)
			}
		}
	}
}

// broughtByDay is nil for a site that is no node, or gets nothing. Rule 22 has the days after the last.
func (v *verifier) broughtByDay(pl Plan, cargo int) [][]dayAt {
	bySite := make([][]dayAt, len(v.p.Sites))
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			day := v.p.DayOf(s.Finish)
			if s.Load[cargo] >= 0 || s.Mark.Aside() || v.p.Sites[s.Site].Kind != problem.Node || day < 0 || day >= v.p.Days {
				continue
			}
			if bySite[s.Site] == nil {
				bySite[s.Site] = make([]dayAt, v.p.Days)
			}
			at := &bySite[s.Site][day]
			at.quantity -= s.Load[cargo]
			if count, isCounted := v.past.NodePast(s.Site, cargo).countOn(v.p, day); isCounted && s.Finish >= count.Time {
				at.sinceCount -= s.Load[cargo]
			}
			at.planned = at.planned || !v.isPast(s.Begin)
		}
	}
	return bySite
}

func (v *verifier) checkDays(site, cargo int, days []dayAt) {
	node, past := &v.p.Sites[site], v.past.NodePast(site, cargo)
	need, id := node.DailyNeedOf(cargo), v.p.Cargo[cargo].ID
	held := past.heldAtFirst(need)
	for day := need.Since; day < len(days); day++ {
		held += days[day].quantity
		if count, isCounted := past.countOn(v.p, day); isCounted {
			held = count.Quantity + days[day].sinceCount
		}
		switch {
		case !days[day].planned:
		case need.PerDay == 0:
			v.fail(24, "%s needs no %s, but gets %g on day %d", node.ID, id, days[day].quantity, day+1)
			return
		case held > need.Room+limitSlack:
			v.fail(24, "%s would hold %g %s on day %d, but has room for %g", node.ID, held, id, day+1, need.Room)
			return
		}
		held = max(held-past.needOn(day, need.PerDay), 0)
	}
}
