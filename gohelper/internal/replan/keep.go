package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// sameLateness is the difference in lateness that is no reason to change a plan.
const sameLateness = 0.01

// AsPlanned returns the earlier plan, if nothing is reported and it still obeys every rule; or else nil.
func (s *Situation) AsPlanned() *Outcome {
	pl, unknown := s.Earlier.Plan(s.Today)
	if len(unknown) > 0 || slices.ContainsFunc(s.reports, func(r report) bool { return r.isNew }) {
		return nil
	}
	o := Outcome{Plan: plan.Plan{Routes: pl.Routes, Past: s.past()}}
	if pl.Past != nil {
		for _, lot := range pl.Past.Stranded {
			o.strand(s.earlierReason(lot, s.strandedEarlier()))
		}
	}
	served := plan.WithPast(s.Today, o.Plan)
	for i, taken := range plan.Moved(s.Today, pl.Routes, math.Inf(1)) {
		for c, cargo := range s.Today.Cargo {
			site := &served.Sites[i]
			if used := plan.Used(site.Kind, cargo, taken[c]); site.Kind == problem.Node && used < site.Quantity[c]-10*negligible {
				o.Unserved = append(o.Unserved, s.earlierReason(plan.Lot{Site: i, Cargo: c, Quantity: site.Quantity[c] - used}, s.Earlier.Unserved))
				site.Quantity[c] = used
			}
		}
	}
	if s.weigh(&o); len(plan.Verify(served, o.Plan)) > 0 {
		return nil
	}
	return &o
}

// strandedEarlier returns the earlier plan's stranded cargo with its causes.
func (s *Situation) strandedEarlier() (stranded []planfile.Unserved) {
	for _, lot := range s.Earlier.Continuation.Stranded {
		stranded = append(stranded, planfile.Unserved{Site: lot.Site, Cargo: lot.Cargo, Message: lot.Cause, Remedy: lot.Remedy})
	}
	return stranded
}

// earlierReason gives a lot the cause and remedy that it had, if any.
func (s *Situation) earlierReason(lot plan.Lot, earlier []planfile.Unserved) plan.Unserved {
	u := plan.Unserved{Site: lot.Site, Cargo: lot.Cargo, Quantity: lot.Quantity}
	for _, e := range earlier {
		if e.Site == s.Today.Sites[lot.Site].ID && e.Cargo == s.Today.Cargo[lot.Cargo].ID {
			u.Reason, u.Cause, u.Remedy = plan.Reason(e.Reason), e.Message, e.Remedy
		}
	}
	return u
}

// isUnchanged reports whether the scenario is the one that was planned, or has nothing that could make a better plan.
func (s *Situation) isUnchanged(kept *Outcome) bool {
	if s.Earlier.Fingerprint != "" {
		return s.Earlier.Fingerprint == planfile.Fingerprint(s.Today) && s.showsNoChange(kept)
	}
	return s.showsNoChange(kept) && len(kept.Unserved) == 0 && len(kept.Routes) == len(s.Today.Vehicles)
}

// showsNoChange reports whether the earlier plan is as late, and leaves as much unserved, as it says itself.
func (s *Situation) showsNoChange(kept *Outcome) bool {
	listed := 0.0
	for _, u := range s.Earlier.Unserved {
		listed += u.Quantity
	}
	return math.Abs(units(kept.Unserved)-listed) < moment && math.Abs(kept.Lateness-s.Earlier.Lateness) < sameLateness &&
		!slices.ContainsFunc(kept.Unserved, func(u plan.Unserved) bool { return u.Reason == "" })
}

func units(list []plan.Unserved) (total float64) {
	for _, u := range list {
		total += u.Quantity
	}
	return total
}

// isWorthIt reports whether a fresh plan serves more than the earlier one, brings a vehicle home, cuts lateness,
// or gains the margin for each crew that it redirects.
func (s *Situation) isWorthIt(fresh, kept Outcome, choice Choice) bool {
	redirected, callsOut, bringsHome := 0, false, false
	for _, route := range fresh.Routes {
		earlier := s.earlier[route.Vehicle]
		callsOut, bringsHome = callsOut || len(earlier.Stops) == 0, bringsHome || route.Ending == "" && earlier.Ending != ""
		if upheaval(earlier.Stops, route.Stops) > 0 {
			redirected++
		}
	}
	gain := choice.gain(kept.Plan, fresh.Plan)
	gainsMargin := gain > negligible && gain >= choice.Margin*float64(redirected)
	switch {
	case bringsHome, units(fresh.Unserved) < units(kept.Unserved)-moment, !isCovered(kept.Stranded, fresh.Stranded):
		return true
	case s.Earlier.Fingerprint == "" && s.showsNoChange(&kept):
		return callsOut && gainsMargin // nothing but a vehicle that is new to the plan can be a sign of change
	case !isCovered(kept.Unserved, fresh.Unserved):
		return true
	case !isCovered(fresh.Unserved, kept.Unserved) || !isCovered(fresh.Stranded, kept.Stranded):
		return false
	case math.Abs(fresh.Lateness-kept.Lateness) > sameLateness:
		return fresh.Lateness < kept.Lateness
	}
	return gainsMargin
}

// isCovered reports whether all that one plan leaves undone is left undone by another too.
func isCovered(some, all []plan.Unserved) bool {
	return !slices.ContainsFunc(some, func(u plan.Unserved) bool {
		i := indexOf(all, u)
		return i < 0 || all[i].Quantity < u.Quantity-10*negligible
	})
}

func indexOf(list []plan.Unserved, u plan.Unserved) int {
	return slices.IndexFunc(list, func(other plan.Unserved) bool { return other.Site == u.Site && other.Cargo == u.Cargo })
}

// explainBy takes today's causes from another outcome, where that leaves the same undone.
func (o *Outcome) explainBy(fresh Outcome) {
	for _, lists := range [][2][]plan.Unserved{{o.Unserved, fresh.Unserved}, {o.Stranded, fresh.Stranded}} {
		for i, u := range lists[0] {
			if today := indexOf(lists[1], u); today >= 0 {
				lists[0][i] = lists[1][today]
				lists[0][i].Quantity = u.Quantity
			}
		}
	}
}
