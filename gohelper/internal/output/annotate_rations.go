package output

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

func annotateRations(d *planfile.Document, b *briefing.Briefing) {
	d.Rations, d.LeastShare = nil, nil
	for _, r := range b.Rations {
		d.Rations = append(d.Rations, describeRation(r))
	}
	if len(b.Rations) > 0 {
		d.LeastShare = &b.Rations[0].Share
	}
}

func describeRation(r *briefing.Ration) planfile.Ration {
	ration := planfile.Ration{
		Site: r.Node.ID, Name: r.Node.Label, Cargo: r.Of.ID, Unit: r.Of.Unit, Need: r.Need.PerDay, Room: r.Need.Room,
		Share: r.Share, DryDays: append([]int{}, r.Dry...),
	}
	ration.Heads, ration.NeedPerHead, ration.PerHead = perHead(r)
	needChanges := slices.ContainsFunc(r.Days, func(day plan.RationDay) bool { return day.Need != r.Need.PerDay })
	for _, day := range r.Days {
		if needChanges {
			ration.Needed = append(ration.Needed, thousandths(day.Need))
		}
		ration.Brought = append(ration.Brought, thousandths(day.Brought))
		ration.Held = append(ration.Held, thousandths(day.Held))
		ration.Used = append(ration.Used, thousandths(day.Used))
	}
	return ration
}

// perHead returns nils unless the need is given per head.
func perHead(r *briefing.Ration) (heads, need, used *float64) {
	if r.Heads == 0 {
		return nil, nil, nil
	}
	return &r.Heads, new(thousandths(r.NeedPerHead())), new(thousandths(r.PerHead()))
}

func thousandths(x float64) float64 { return math.Round(1000*x) / 1000 }
