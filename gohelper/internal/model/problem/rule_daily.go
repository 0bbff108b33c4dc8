package problem

import "math"

// DailyNeeds is rule 24: nodes use some cargo every day, and can store only so much of it.
var DailyNeeds = &Rule{
	Name:   "daily needs",
	Traits: Timed,
	setBy: func(p *Problem) (Setting, bool) {
		return p.cargoWith("daily", func(c Cargo) bool { return c.Daily })
	},
	lift: func(p *Problem) {
		for i := range p.Cargo {
			p.Cargo[i].Daily = false
		}
		for i := range p.Sites {
			p.Sites[i].Daily = nil
		}
	},
}

// DryShare is the part of its need below which a node's day is dry.
const DryShare = 0.1

// DailyNeed is a node's need of one daily cargo, in units. The zero value is none.
type DailyNeed struct {
	PerDay float64
	Room   float64 // the most that it holds after a day's deliveries
	Held   float64 // on the day Since, before the plan's deliveries and that day's use

	// Since is the first day that is planned. It is 0 unless the problem is the rest of an operation.
	Since int
	Used  float64 // before that day
	Dry   int     // the dry days running before it
}

// DailyNeedOf returns a site's need of a cargo.
func (s *Site) DailyNeedOf(cargo int) DailyNeed {
	if s.Daily == nil {
		return DailyNeed{}
	}
	return s.Daily[cargo]
}

// ToBring returns what the node must get over so many days to lack nothing. That is its Quantity.
func (n DailyNeed) ToBring(days int) float64 {
	const rounding = 1e-9
	return max(math.Ceil(n.PerDay*float64(days-n.Since)-n.Held-rounding), 0)
}
