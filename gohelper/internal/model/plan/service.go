package plan

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Service is what a plan serves, by the first rank of the order of plans. It differs only where time can run out.
type Service struct {
	// These are the units under way that it brings to no end.
	pickupsAboard, pickupsWaiting, goodsUnderWay float64
	byPriority                                   map[float64]*priorityService
}

// priorityService is that of the nodes of one priority. Shares are sorted, the least first.
type priorityService struct {
	pickups       float64
	shares        []float64 // of deliveries
	sharesOfRooms []float64 // of the pickups for which room is short
}

// ServiceOf measures a plan for a problem whose nodes ask for all that it serves, or more.
func ServiceOf(p *problem.Problem, pl Plan) Service {
	s := Service{byPriority: map[float64]*priorityService{}}
	if pl.Past == nil {
		s.countUnfinished(p, Unfinished(p, pl))
	}
	for i, served := range Served(p, pl) {
		if site := &p.Sites[i]; site.Kind == problem.Node {
			s.addNode(p, site, served)
		}
	}
	for _, of := range s.byPriority {
		slices.Sort(of.shares)
		slices.Sort(of.sharesOfRooms)
	}
	return s
}

func (s *Service) countUnfinished(p *problem.Problem, left []Leftover) {
	for _, l := range left {
		switch {
		case !p.Cargo[l.Cargo].Pickup:
			s.goodsUnderWay += l.Quantity
		case l.Vehicle >= 0:
			s.pickupsAboard += l.Quantity
		default:
			s.pickupsWaiting += l.Quantity
		}
	}
}

func (s *Service) addNode(p *problem.Problem, node *problem.Site, served []float64) {
	if s.byPriority[node.Priority] == nil {
		s.byPriority[node.Priority] = &priorityService{}
	}
	of := s.byPriority[node.Priority]
	for c, cargo := range p.Cargo {
		switch claim := node.ClaimOf(c); {
		case claim.Whole == 0:
		case !cargo.Pickup:
			of.shares = append(of.shares, claim.Share(served[c]))
		case claim.Most > node.Quantity[c]:
			of.sharesOfRooms = append(of.sharesOfRooms, claim.Share(served[c]))
			fallthrough
		default:
			of.pickups += claim.Had + served[c]
		}
	}
}

// Compare is negative if s is the better. Both must be for the same needs. Cargo that is on its way comes first. Then,
// for each priority from the highest: the most pickups, and the best shares of deliveries from the least share up.
func (s Service) Compare(other Service) int { return s.CompareWithin(other, sameShare) }

// CompareWithin is Compare where shares that differ by so little count as the same.
func (s Service) CompareWithin(other Service, share float64) int {
	order := cmp.Or(compareUnits(s.pickupsAboard, other.pickupsAboard), compareUnits(s.pickupsWaiting, other.pickupsWaiting),
		compareUnits(s.goodsUnderWay, other.goodsUnderWay))
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(s.byPriority))) {
		if ours, theirs := s.byPriority[priority], other.byPriority[priority]; order == 0 && theirs != nil {
			order = cmp.Or(compareUnits(theirs.pickups, ours.pickups),
				compareSharesWithin(ours.shares, theirs.shares, share), compareSharesWithin(ours.sharesOfRooms, theirs.sharesOfRooms, share))
		}
	}
	return order
}

// CompareShares orders two sorted lists by their least share, then their second least, and so on. It is negative if a is the better.
func CompareShares(a, b []float64) int { return compareSharesWithin(a, b, sameShare) }

const sameShare = 1e-9

func compareSharesWithin(a, b []float64, share float64) int {
	return slices.CompareFunc(b, a, func(x, y float64) int { return compareWithin(x, y, share) })
}

func compareUnits(a, b float64) int { return compareWithin(a, b, quantitySlack) }

func compareWithin(a, b, rounding float64) int {
	if math.Abs(a-b) <= rounding {
		return 0
	}
	return cmp.Compare(a, b)
}
