package problem

// Opening is rule 14: work at a site lies inside its hours, and begins once it has opened.
var Opening = &Rule{
	Name:   "opening hours",
	Traits: Timed | Limiting | Closures,
	setBy: func(p *Problem) (Setting, bool) {
		if setting, found := p.siteWith("hours", func(s *Site) bool { return s.Hours != nil }); found {
			return setting, true
		}
		return p.siteWith("opens", func(s *Site) bool { return s.Opens > 0 })
	},
	lift: func(p *Problem) {
		for i := range p.Sites {
			p.Sites[i].Hours, p.Sites[i].Opens = nil, 0
		}
	},
}
