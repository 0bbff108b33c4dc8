package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// links says which stores each cargo can travel between, by any chain of crews and ports.
type links struct {
	p      *problem.Problem
	crews  []crew
	group  [][]int   // by cargo and crew: the crews that can hand the cargo on share a group; noGroup if it is not carried
	stores [][][]int // by cargo and group: the stores that have any of it, in order
	// timed narrows the groups down to what hours, opening and fuel allow, and adds what is aboard. It is nil without those.
	timed *timedLinks
}

const noGroup = -1

func newLinks(s setting, postings []posting) *links {
	p := s.p
	l := &links{p: p, crews: s.newCrews(postings), group: make([][]int, len(p.Cargo)), stores: make([][][]int, len(p.Cargo))}
	for cargo := range p.Cargo {
		l.group[cargo] = slices.Repeat([]int{noGroup}, len(l.crews))
		for i := range l.crews {
			if l.group[cargo][i] == noGroup && takes(p, l.crews[i].kind, cargo) {
				l.addGroup(cargo, i)
			}
		}
	}
	if s.trips != nil {
		l.timed = newTimedLinks(l)
	}
	return l
}

// addGroup spreads from one crew through the ports that allow the cargo.
func (l *links) addGroup(cargo, first int) {
	group, seen := len(l.stores[cargo]), map[int]bool{}
	l.group[cargo][first] = group
	var stores []int
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, hub := range l.crews[queue[0]].hubs {
			if seen[hub] {
				continue
			}
			seen[hub] = true
			if isStore(l.p, hub, cargo) {
				stores = append(stores, hub)
			}
			if !transfers(l.p, hub, cargo) {
				continue
			}
			for i, c := range l.crews {
				if l.group[cargo][i] == noGroup && c.covers[hub] && takes(l.p, c.kind, cargo) {
					l.group[cargo][i] = group
					queue = append(queue, i)
				}
			}
		}
	}
	slices.Sort(stores)
	l.stores[cargo] = append(l.stores[cargo], stores)
}

// storesOfCrew returns the stores that a crew links with a node in its area. Its goods aboard count only by way of a port.
func (l *links) storesOfCrew(crew, node, cargo int) []int {
	if l.timed != nil {
		return l.timed.storesOf(node, cargo, crew)
	}
	if group := l.group[cargo][crew]; group != noGroup {
		return l.stores[cargo][group]
	}
	return nil
}

func (l *links) storesOfNode(node, cargo int) []int {
	if l.timed != nil {
		return l.timed.storesOf(node, cargo, anyCrew)
	}
	var groups, stores []int
	for i, group := range l.group[cargo] {
		if group != noGroup && l.crews[i].covers[node] && !slices.Contains(groups, group) {
			groups = append(groups, group)
			stores = append(stores, l.stores[cargo][group]...)
		}
	}
	slices.Sort(stores)
	return slices.Compact(stores)
}

// crewsAt returns the leaders that cover a site, or the crew that has it aboard.
func (l *links) crewsAt(site int) []int {
	if l.p.Sites[site].Aboard {
		return l.timed.holder[site]
	}
	var crews []int
	for i := range l.crews {
		if c := &l.crews[i]; c.leader == i && c.covers[site] {
			crews = append(crews, i)
		}
	}
	return crews
}

// crewOf returns a fleet's crew, or -1.
func (l *links) crewOf(fleet int) int {
	return slices.IndexFunc(l.crews, func(c crew) bool { return c.fleet == fleet })
}

// fleetsFrom returns the fleets that can take a cargo on from a port, at once or further along.
func (l *links) fleetsFrom(port, cargo int) []int {
	var fleets []int
	crews := l.crewsAt(port)
	for i, group := range l.group[cargo] {
		if group != noGroup && slices.ContainsFunc(crews, func(j int) bool { return l.group[cargo][j] == group }) {
			fleets = append(fleets, l.crews[i].fleet)
		}
	}
	return fleets
}

// siteTest says whether a site plays some part for a cargo.
type siteTest func(p *problem.Problem, site, cargo int) bool

func sitesWhere(p *problem.Problem, cargo int, test siteTest) []int {
	var sites []int
	for site := range p.Sites {
		if test(p, site, cargo) {
			sites = append(sites, site)
		}
	}
	return sites
}

// isStore reports whether the site has stock of a delivery, or room for a pickup.
func isStore(p *problem.Problem, site, cargo int) bool {
	s := &p.Sites[site]
	return s.Kind == p.Cargo[cargo].StoreKind() && usable(p, s.Quantity[cargo]) > 0
}

func transfers(p *problem.Problem, site, cargo int) bool {
	return p.Sites[site].Kind == problem.Port && p.Sites[site].Quantity[cargo] > 0
}
