package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/gohelper/internal/problem"
)

// sameLateness is the difference in lateness that is no reason to change a plan.
const sameLateness = 0.01

// asPlanned returns the earlier plan, if nothing is reported and it still obeys every rule; or else nil.
func (s *Situation) asPlanned() *outcome {
	pl, unknown := s.Earlier.Plan(s.Today)
	if len(unknown) > 0 || slices.ContainsFunc(s.reports, func(r report) bool { return r.isNew }) {
		return nil
	}
	o := outcome{Plan: plan.Plan{Routes: pl.Routes, Past: s.past()}}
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
				o.unserved = append(o.unserved, s.earlierReason(plan.Lot{Site: i, Cargo: c, Quantity: site.Quantity[c] - used}, s.Earlier.Unserved))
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

// isUnchanged reports whether the scenario is the one that was planned. Of a plan without a fingerprint, that is
// known only as far as the plan shows it: it may not have known of a vehicle that it does not use.
func (s *Situation) isUnchanged(kept *outcome) bool {
	if slices.ContainsFunc(kept.unserved, func(u plan.Unserved) bool { return u.Reason == "" }) {
		return false
	}
	if s.Earlier.Fingerprint != "" {
		return s.Earlier.Fingerprint == planfile.Fingerprint(s.Today)
	}
	return len(kept.unserved) == 0 && len(kept.Routes) == len(s.Today.Vehicles) && math.Abs(kept.Lateness-s.Earlier.Lateness) < sameLateness
}

// isWorthIt reports whether a fresh plan serves more than the earlier one, brings a vehicle home, cuts lateness,
// or gains the margin for each crew that it redirects.
func (s *Situation) isWorthIt(fresh, kept outcome, choice Choice) bool {
	if !isCovered(kept.unserved, fresh.unserved) || !isCovered(kept.stranded, fresh.stranded) {
		return true
	}
	getsHome := func(r plan.Route) bool { return r.Ending == "" && s.earlier[r.Vehicle].Ending != "" }
	if slices.ContainsFunc(fresh.Routes, getsHome) {
		return true
	}
	if !isCovered(fresh.unserved, kept.unserved) || !isCovered(fresh.stranded, kept.stranded) {
		return false
	}
	if math.Abs(fresh.Lateness-kept.Lateness) > sameLateness {
		return fresh.Lateness < kept.Lateness
	}
	redirected, callsOut := 0, false
	for _, route := range fresh.Routes {
		earlier := s.earlier[route.Vehicle].Stops
		if callsOut = callsOut || len(earlier) == 0; upheaval(earlier, route.Stops) > 0 {
			redirected++
		}
	}
	gain := choice.gain(kept.Plan, fresh.Plan)
	// Without a fingerprint, only a vehicle that is new to the plan can be a sign that anything has changed.
	return (callsOut || s.Earlier.Fingerprint != "") && gain > negligible && gain >= choice.Margin*float64(redirected)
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

// explainBy takes today's causes from an outcome that leaves at least as much undone.
func (o *outcome) explainBy(fresh outcome) {
	for _, lists := range [][2][]plan.Unserved{{o.unserved, fresh.unserved}, {o.stranded, fresh.stranded}} {
		for i, u := range lists[0] {
			lists[0][i] = lists[1][indexOf(lists[1], u)]
			lists[0][i].Quantity = u.Quantity
		}
	}
}
