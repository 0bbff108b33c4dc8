package display

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/words"
)

func unservedSection(doc *planfile.Document, b *briefing.Briefing, names words.Names) []string {
	switch {
	case len(doc.Unserved) > 0:
	case strandsPeople(doc):
		return []string{"Every node is served, but NOT ALL PEOPLE REACH A RELIEF CENTRE: see above."}
	case b.IsRationed():
		return []string{"NOT EVERY NODE HAS ITS NEED ON EVERY DAY: see above."}
	default:
		return []string{"All demand is served."}
	}
	lines := wrap("NOT SERVED:", totals(doc.Unserved, names))
	// What holds a ration down is said once, at the top.
	unserved := slices.DeleteFunc(slices.Clone(doc.Unserved), func(u planfile.Unserved) bool { return b.IsRationing(u.Cargo, plan.Reason(u.Reason)) })
	causes := groupBy(unserved, func(u planfile.Unserved) string { return u.Message })
	if len(unserved) <= mostUnserved && len(causes) <= mostCauses {
		return append(lines, byCause(unserved, names)...)
	}
	return append(lines, byReason(unserved, names)...)
}

// byReason sums up more shortages than fit on a screen. Of those with the same reason it explains the largest.
func byReason(unserved []planfile.Unserved, names words.Names) []string {
	const named = 4
	var lines []string
	slices.SortStableFunc(unserved, func(a, b planfile.Unserved) int { return cmp.Compare(b.Quantity, a.Quantity) })
	for _, group := range groupBy(unserved, func(u planfile.Unserved) string { return u.Reason }) {
		var places []string
		for _, atSite := range groupBy(group, func(u planfile.Unserved) string { return u.Site }) {
			places = append(places, fmt.Sprintf("%s (%s)", names.Site(atSite[0].Site), totals(atSite, names)))
		}
		first, cause := group[0], group[0].Message
		if slices.ContainsFunc(group, func(u planfile.Unserved) bool { return u.Message != first.Message }) {
			cause = "For example, at " + names.Site(first.Site) + ": " + cause
		}
		lines = append(lines, wrap(" ", fmt.Sprintf("%s, at %s: %s", totals(group, names), words.Count(len(places), "node"), words.Few(places, named)))...)
		lines = append(lines, wrap("    Cause: ", cause)...)
		lines = append(lines, wrap("    Remedy:", first.Remedy)...)
	}
	return append(lines, "  The report lists them all.")
}
