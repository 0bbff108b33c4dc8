package plan

import "reliefroute/gohelper/internal/model/problem"

// Ration is what a node gets of a daily cargo, day by day, by rule 24.
type Ration struct {
	Site, Cargo int
	Need        problem.DailyNeed
	Days        []RationDay // those before Need.Since are empty
}

// RationDay is one calendar day at a node.
type RationDay struct {
	Need    float64
	Brought float64
	Found   float64 // what a count shows to be there beyond the deliveries; negative for a loss
	Held    float64 // after the day's deliveries
	Used    float64
}

// Rations follows each daily need through the days, by site and then by cargo.
func Rations(p *problem.Problem, pl Plan) []Ration {
	var rations []Ration
	index := map[[2]int]int{}
	for site := range p.Sites {
		for cargo, need := range p.Sites[site].Daily {
			if need.PerDay > 0 {
				index[[2]int{site, cargo}] = len(rations)
				rations = append(rations, Ration{site, cargo, need, make([]RationDay, p.Days)})
			}
		}
	}
	sinceCount := map[[2]int]float64{} // by ration and day
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for cargo, load := range s.Load {
				i, isDaily := index[[2]int{s.Site, cargo}]
				day := p.DayOf(s.Finish)
				if !isDaily || load >= 0 || s.Mark.Aside() || day >= p.Days {
					continue
				}
				rations[i].Days[day].Brought -= load
				if count, isCounted := pl.Past.NodePast(s.Site, cargo).countOn(p, day); isCounted && s.Finish >= count.Time {
					sinceCount[[2]int{i, day}] -= load
				}
			}
		}
	}
	for i := range rations {
		r := &rations[i]
		r.use(p, pl.Past.NodePast(r.Site, r.Cargo), func(day int) float64 { return sinceCount[[2]int{i, day}] })
	}
	return rations
}

func (r *Ration) use(p *problem.Problem, past NodePast, broughtSinceCount func(day int) float64) {
	r.Need.Held = past.heldAtFirst(r.Need)
	held := r.Need.Held
	for i := r.Need.Since; i < len(r.Days); i++ {
		day := &r.Days[i]
		day.Need = past.needOn(i, r.Need.PerDay)
		if count, isCounted := past.countOn(p, i); isCounted {
			day.Found = count.Quantity + broughtSinceCount(i) - held - day.Brought
		}
		day.Held = held + day.Brought + day.Found
		day.Used = min(day.Held, day.Need)
		held = day.Held - day.Used
	}
}

// Share returns what the node uses ÷ what it needs, over all the days.
func (r *Ration) Share() float64 {
	used, needed := r.Need.Used, r.Need.PerDay*float64(r.Need.Since)
	for _, day := range r.Days {
		used += day.Used
		needed += day.Need
	}
	if needed == 0 {
		return 1
	}
	return used / needed
}

// IsDry reports whether the node uses under a tenth of its need on a day.
func (r *Ration) IsDry(day int) bool { return r.Days[day].Used < problem.DryShare*r.Days[day].Need }

// LongestDrySpell returns the most dry days running.
func (r *Ration) LongestDrySpell() (longest int) {
	spell := r.Need.Dry
	for day := r.Need.Since; day < len(r.Days); day++ {
		spell++
		if !r.IsDry(day) {
			spell = 0
		}
		longest = max(longest, spell)
	}
	return longest
}
