package problem

// Tables are a problem's rules, compiled: who may work where, and carry what. They never change, so goroutines share them.
type Tables struct {
	Traits Traits
	Fleets []CompiledFleet // in the order of Problem.Fleets
	// Mixes is, by cargo, what it is to other cargo aboard.
	Mixes []Mix
}

// CompiledFleet is a fleet with what it may do.
type CompiledFleet struct {
	Fleet
	// Works is, by site, whether no rule bars the fleet from working there, and it gets there and to its route's end.
	Works []bool
	// Loads is, by cargo, how much one vehicle takes: 0 if the type does not carry it, and +Inf without a limit.
	Loads []float64
	// barredBy has the sites at which a rule bars it.
	barredBy map[int]*Rule
}

// Compile looks at every pair of a fleet and a site, so keep the result.
func (p *Problem) Compile() *Tables {
	t := &Tables{Traits: p.Traits(), Mixes: make([]Mix, len(p.Cargo))}
	rules := p.Rules()
	for _, fleet := range p.Fleets() {
		t.Fleets = append(t.Fleets, p.compileFleet(fleet, rules))
	}
	for _, r := range rules {
		if r.compile != nil {
			r.compile(p, t)
		}
	}
	return t
}

func (p *Problem) compileFleet(fleet Fleet, rules []*Rule) CompiledFleet {
	f := CompiledFleet{Fleet: fleet, barredBy: map[int]*Rule{}}
	vehicle, kind := p.Vehicles[fleet.Vehicles[0]], &p.Types[fleet.Type]
	for _, r := range rules {
		for site := 0; r.bars != nil && site < len(p.Sites); site++ {
			if r.bars(p, vehicle, site) {
				f.barredBy[site] = r
			}
		}
	}
	start := p.OutsetOf(fleet.Vehicles[0]).Site
	for site := range p.Sites {
		getsOn := !p.GoesHome(vehicle) || kind.Times.Has(site, fleet.Depot)
		f.Works = append(f.Works, f.barredBy[site] == nil && kind.Times.Has(start, site) && getsOn)
	}
	f.Loads = make([]float64, len(p.Cargo))
	for cargo := range p.Cargo {
		if kind.Carries(cargo) {
			f.Loads[cargo] = p.Fit(cargo, kind.MaxWeight, kind.MaxVolume)
		}
	}
	return f
}

// BarredBy returns the rule that keeps the fleet from working at a site, whatever its ways; or nil.
func (f *CompiledFleet) BarredBy(site int) *Rule { return f.barredBy[site] }

// Carries reports whether the fleet takes any of a cargo.
func (f *CompiledFleet) Carries(cargo int) bool { return f.Loads[cargo] > 0 }
