package psrgip

// source is a store that a port can draw on, an entry of the paper's component 1 (S3.1.2).
type source struct {
	store       int
	degree      int     // transshipments between the store and whoever asks
	satisfiable float64 // of the quantity asked
	available   float64
}

// sources is component 1. Its totals and degrees are the port's entry in component 2.
type sources []source

// merge adds a source. A store that is met twice keeps its lower degree and its higher quantity.
func (s sources) merge(found source) sources {
	for i := range s {
		if s[i].store == found.store {
			s[i].degree = min(s[i].degree, found.degree)
			s[i].satisfiable = max(s[i].satisfiable, found.satisfiable)
			return s
		}
	}
	return append(s, found)
}

// estimate is the stock behind the port, the paper's current estimate (S3.2.3).
func (s sources) estimate() float64 {
	total := 0.0
	for _, found := range s {
		total += found.available
	}
	return total
}

// weightedDegree is the adjusted degree of S3.1.2: the mean, weighted by what each store satisfies.
func (s sources) weightedDegree() float64 {
	var sum, weight float64
	for _, found := range s {
		sum += float64(found.degree) * found.satisfiable
		weight += found.satisfiable
	}
	return sum / weight
}

// slidDegree is the adjusted degree of S3.1.3: a point between the lowest degree and the highest.
func (s sources) slidDegree(slider float64) float64 {
	lowest, highest := s[0].degree, s[0].degree
	for _, found := range s {
		lowest, highest = min(lowest, found.degree), max(highest, found.degree)
	}
	return float64(lowest) + slider*float64(highest-lowest)
}

// trail is the twigs by which a request has come from its node to a port, the last first.
// It is the paper's tabu list, its list of used segments and its stores already considered.
type trail struct {
	twig     *twig
	previous *trail
}

func (t *trail) usedSegment(segment int) bool {
	return t != nil && (t.twig.carrier.segment == segment || t.previous.usedSegment(segment))
}

func (t *trail) passedPort(port int) bool {
	return t != nil && (t.twig.site == port || t.previous.passedPort(port))
}

// considered reports whether an earlier vehicle on the trail could have gone to the store itself.
func (t *trail) considered(f *forest, store, cargo int) bool {
	return t != nil && (f.links(t.twig.carrier, t.twig.trunk, store, cargo) || t.previous.considered(f, store, cargo))
}

// transshipmentSearch is one query of the recursive function of S3.1.2.
type transshipmentSearch struct {
	*generator
	cargo int
	found sources
	// reached is the lowest degree at which each port has been searched. Searching it again no
	// higher up would find nothing that merge keeps, and would take exponential time.
	reached map[int]int
}

// sourcesBehind finds the stores that can meet a quantity of cargo through the port at the end of a trail.
func (g *generator) sourcesBehind(way *trail, cargo int, quantity float64) sources {
	s := transshipmentSearch{generator: g, cargo: cargo, reached: map[int]int{}}
	s.fathom(way, quantity, 1)
	return s.found
}

func (s *transshipmentSearch) fathom(way *trail, quantity float64, degree int) {
	s.reached[way.twig.site] = degree
	missing := quantity - s.findStores(way, quantity, degree)
	if missing <= negligible && !s.hyper.globalFathom {
		return
	}
	if !s.hyper.fullFathom {
		quantity = missing
	}
	if quantity <= negligible {
		return
	}
	for _, b := range s.branches[way.twig.site] {
		if way.usedSegment(b.carrier.segment) {
			continue
		}
		for _, t := range b.ports {
			if before, ok := s.reached[t.site]; ok && before <= degree+1 {
				continue
			}
			if t.leaf(s.cargo) != nil && !way.passedPort(t.site) {
				s.fathom(&trail{t, way}, quantity, degree+1)
			}
		}
	}
}

// findStores records the stores that are one journey from the port, and returns what they satisfy (steps 2 to 16).
func (s *transshipmentSearch) findStores(way *trail, quantity float64, degree int) float64 {
	var near sources
	for _, b := range s.branches[way.twig.site] {
		if way.usedSegment(b.carrier.segment) {
			continue
		}
		for _, t := range b.stores {
			stock := s.left[t.site][s.cargo]
			if stock > negligible && t.leaf(s.cargo) != nil && !way.considered(s.forest, t.site, s.cargo) {
				near = near.merge(source{t.site, degree, min(stock, quantity), stock})
			}
		}
	}
	satisfied := 0.0
	for _, found := range near {
		s.found = s.found.merge(found)
		satisfied += found.satisfiable
	}
	return satisfied
}
