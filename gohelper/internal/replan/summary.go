package replan

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// mostNamed is how many things of one kind a summary names.
const mostNamed = 4

// summarise says what has changed, the gravest first.
func (s *Situation) summarise(o Outcome, c *planfile.Continuation) []string {
	var people, goods, reported, halted, lost, returned []string
	for _, lot := range c.Stranded {
		if lot.Pickup {
			people = append(people, lot.Message)
		} else {
			goods = append(goods, lot.Message)
		}
	}
	for _, r := range s.reports {
		if r.isNew && !r.is(OutOfService) {
			reported = append(reported, r.Message)
		}
	}
	for _, h := range c.Halted {
		halted = append(halted, h.Message)
	}
	for _, lot := range c.Lost {
		lost = append(lost, lot.Message)
	}
	for _, lot := range c.Returned {
		returned = append(returned, lot.Message)
	}
	return slices.Concat(people, s.newEnd(o, c.Changes), s.hardships(o), halted, few(reported), s.winnersAndLosers(c.Changes.Nodes),
		few(lost), few(goods), few(returned), crewsToTell(c.Changes.Crews))
}

func few(sentences []string) []string {
	if len(sentences) > mostNamed+1 {
		return append(sentences[:mostNamed:mostNamed], fmt.Sprintf("There are %d more such cases.", len(sentences)-mostNamed))
	}
	return sentences
}

func (s *Situation) newEnd(o Outcome, changes planfile.Changes) []string {
	end, gain := o.Makespan(), changes.EarlierMakespan-o.Makespan()
	sentence := fmt.Sprintf("Continued from %s, the operation ends at %s, ", s.Time(s.At), s.Time(end))
	switch {
	case len(o.Routes) == 0:
		sentence = fmt.Sprintf("From %s on, no vehicle has anything that it can do.", s.Time(s.At))
	case end <= s.At:
		sentence = fmt.Sprintf("The operation has ended at %s, and no vehicle has anything more to do from %s on.", s.Time(end), s.Time(s.At))
	case math.Abs(gain) < 0.5:
		sentence += "as planned."
	case gain > 0:
		sentence += words.Span(gain) + " sooner than planned."
	default:
		sentence += words.Span(-gain) + " later than planned."
	}
	if math.Abs(o.Lateness-changes.EarlierLateness) < 0.5 {
		return []string{sentence}
	}
	return []string{sentence, fmt.Sprintf("The lateness goes from %.0f to %.0f minutes.", changes.EarlierLateness, o.Lateness)}
}

// hardships tells of people who are set down on the way, and of nights that break the rules.
func (s *Situation) hardships(o Outcome) (sentences []string) {
	for _, route := range o.Routes {
		name, aboard := s.ref(route.Vehicle).VehicleName, make([]float64, len(s.Today.Cargo))
		for _, stop := range route.Stops {
			for c, load := range stop.Load {
				aboard[c] += load
			}
			switch site := s.siteName(stop.Site); {
			case stop.Depart < s.At:
			case stop.Mark == plan.Left && s.pickupsIn(stop.Load, -1) != "":
				sentences = append(sentences, fmt.Sprintf("%s sets down %s at %s, as it cannot take them further.", name, s.pickupsIn(stop.Load, -1), site))
			case stop.Mark == plan.ForcedNight:
				with := ""
				if pickups := s.pickupsIn(aboard, 1); pickups != "" {
					with = ", with " + pickups + " aboard"
				}
				sentences = append(sentences, fmt.Sprintf("%s is out of hours, and has to stay at %s until %s%s.", name, site, s.Time(stop.Depart), with))
			}
		}
	}
	return sentences
}

func (s *Situation) pickupsIn(quantities []float64, sign float64) string {
	var amounts []string
	for c, quantity := range quantities {
		if s.Today.Cargo[c].Pickup && sign*quantity > negligible {
			amounts = append(amounts, s.amount(c, sign*quantity))
		}
	}
	return words.List(amounts)
}

// winnersAndLosers names a node once for each way in which it is affected: with every amount, or the longest time.
func (s *Situation) winnersAndLosers(nodes []planfile.NodeChange) (sentences []string) {
	for _, way := range ways {
		var sites, names []string
		by := map[string][]string{}
		for _, n := range nodes {
			if wayOf(n) != way {
				continue
			}
			if by[n.Site] == nil {
				sites = append(sites, n.Site)
			}
			if gainOf(n) != 0 {
				by[n.Site] = append(by[n.Site], s.Names.Cargo(n.Cargo).Amount(math.Abs(gainOf(n))))
			} else if by[n.Site] == nil {
				by[n.Site] = []string{s.shiftOf(n, nodes)}
			}
		}
		for _, site := range sites {
			names = append(names, fmt.Sprintf("%s (%s)", s.Names.Site(site), words.List(by[site])))
		}
		if len(names) > 0 {
			sentences = append(sentences, fmt.Sprintf("Served %s: %s.", way, words.Few(names, mostNamed)))
		}
	}
	return sentences
}

// shiftOf names the cargo only where the node also gets another the opposite way.
func (s *Situation) shiftOf(n planfile.NodeChange, all []planfile.NodeChange) string {
	shift := "by " + words.Span(math.Abs(n.Finish-n.EarlierFinish))
	if slices.ContainsFunc(all, func(o planfile.NodeChange) bool { return o.Site == n.Site && gainOf(o) == 0 && wayOf(o) != wayOf(n) }) {
		return s.Names.Cargo(n.Cargo).Name + ", " + shift
	}
	return shift
}

func crewsToTell(crews []planfile.CrewChange) []string {
	if len(crews) == 0 {
		return []string{"No crew needs new orders."}
	}
	var names []string
	for _, crew := range crews {
		names = append(names, crew.VehicleName)
	}
	return []string{fmt.Sprintf("New orders for %s: %s.", words.Count(len(crews), "crew"), words.Few(names, mostNamed))}
}
