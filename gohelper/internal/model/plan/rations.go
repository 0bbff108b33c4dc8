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
	Brought float64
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
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for cargo, load := range s.Load {
				if i, isDaily := index[[2]int{s.Site, cargo}]; isDaily && load < 0 && p.DayOf(s.Finish) < p.Days {
					rations[i].Days[p.DayOf(s.Finish)].Brought -= load
				}
			}
		}
	}
	for i := range rations {
		rations[i].use()
	}
	return rations
}

func (r *Ration) use() {
	held := r.Need.Held
	for i := r.Need.Since; i < len(r.Days); i++ {
		day := &r.Days[i]
		day.Held = held + day.Brought
		day.Used = min(day.Held, r.Need.PerDay)
		held = day.Held - day.Used
	}
}

// Share returns what the node uses ÷ what it needs, over all the days.
func (r *Ration) Share() float64 {
	used := r.Need.Used
	for _, day := range r.Days {
		used += day.Used
	}
	return used / (r.Need.PerDay * float64(len(r.Days)))
}

// IsDry reports whether the node uses under a tenth of its need on a day.
func (r *Ration) IsDry(day int) bool { return r.Days[day].Used < problem.DryShare*r.Need.PerDay }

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

// From returns the need of the rest of an operation that is planned anew on a day, if this is the ration of its past.
func (r *Ration) From(today int) problem.DailyNeed {
	need := r.Need
	for ; need.Since < min(today, len(r.Days)); need.Since++ {
		need.Used += r.Days[need.Since].Used
		if need.Dry++; !r.IsDry(need.Since) {
			need.Dry = 0
		}
	}
	if need.Held = 0; need.Since < len(r.Days) {
		need.Held = r.Days[need.Since].Held
	}
	return need
}
