package plan

import "reliefroute/gohelper/internal/model/problem"

// dryShare is the part of its need below which a node's day is dry.
const dryShare = 0.1

// Ration is what a node gets of a daily cargo, day by day, by rule 24.
type Ration struct {
	Site, Cargo int
	Need        problem.DailyNeed
	Days        []RationDay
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
	for i := range r.Days {
		day := &r.Days[i]
		day.Held = held + day.Brought
		day.Used = min(day.Held, r.Need.PerDay)
		held = day.Held - day.Used
	}
}

// Share returns what the node uses ÷ what it needs, over all the days.
func (r *Ration) Share() float64 {
	used := 0.0
	for _, day := range r.Days {
		used += day.Used
	}
	return used / (r.Need.PerDay * float64(len(r.Days)))
}

// IsDry reports whether the node uses under a tenth of its need on a day.
func (r *Ration) IsDry(day int) bool { return r.Days[day].Used < dryShare*r.Need.PerDay }

// LongestDrySpell returns the most dry days running.
func (r *Ration) LongestDrySpell() (longest int) {
	spell := 0
	for day := range r.Days {
		spell++
		if !r.IsDry(day) {
			spell = 0
		}
		longest = max(longest, spell)
	}
	return longest
}
