package news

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

// summary says what has changed, the gravest first. It repeats nothing of an earlier moment but who is still in need.
func (w *writer) summary() []string {
	isNew := func(lot planfile.Lot) bool { return *lot.Since == w.c.At }
	people := messages(w.c.Stranded, func(lot planfile.Lot) bool { return lot.Pickup })
	waiting := messages(w.c.SetDown, func(lot planfile.Lot) bool { return lot.Fetched != nil && (isNew(lot) || *lot.Fetched > w.c.At) })
	goods := messages(w.c.Stranded, func(lot planfile.Lot) bool { return !lot.Pickup && isNew(lot) })
	return slices.Concat(w.lead(), people, w.goodsShort(), w.newEnd(), w.lateness(), w.closures(), w.newlyHalted(), waiting, w.forcedNights(),
		few(w.newReports()), few(w.newCounts()), w.winnersAndLosers(w.c.Changes.Nodes), few(messages(w.c.Lost, isNew)), few(goods), few(messages(w.c.Returned, isNew)),
		w.evidence(), crewsToTell(w.c.Changes.Crews))
}

func messages(lots []planfile.Lot, counts func(planfile.Lot) bool) (sentences []string) {
	for _, lot := range lots {
		if counts(lot) {
			sentences = append(sentences, lot.Message)
		}
	}
	return sentences
}

func (w *writer) closures() (sentences []string) {
	for _, name := range w.c.Closures {
		var crews []string
		for _, route := range w.d.Routes {
			if slices.Contains(route.ClosedBy, name) {
				crews = append(crews, w.vehicleName(route))
			}
		}
		whose := "ways that the earlier plan took"
		if len(crews) > 0 {
			whose = "the planned way of " + words.Few(crews, mostNamed)
		}
		sentences = append(sentences, fmt.Sprintf("The closure %q lies on %s.", name, whose))
	}
	return few(sentences)
}

func (w *writer) newlyHalted() (sentences []string) {
	for _, h := range w.c.Halted {
		isSame := func(old planfile.Halted) bool {
			return old.Vehicle == h.Vehicle && old.Ending == h.Ending && old.Site == h.Site
		}
		if c := w.earlier.Continuation; c == nil || !slices.ContainsFunc(c.Halted, isSame) {
			sentences = append(sentences, h.Message)
		}
	}
	return sentences
}

func few(sentences []string) []string {
	if len(sentences) > mostNamed+1 {
		return append(sentences[:mostNamed:mostNamed], fmt.Sprintf("There are %d more such cases.", len(sentences)-mostNamed))
	}
	return sentences
}

func (w *writer) newEnd() []string {
	end, gain := w.d.Makespan, w.c.Changes.EarlierMakespan-w.d.Makespan
	sentence := fmt.Sprintf("Continued from %s, the operation ends at %s, ", w.Time(w.c.At), w.Time(end))
	switch {
	case len(w.d.Routes) == 0:
		sentence = fmt.Sprintf("From %s on, no vehicle has anything that it can do.", w.Time(w.c.At))
	case end <= w.c.At:
		sentence = fmt.Sprintf("The operation has ended at %s, and no vehicle has anything more to do from %s on.", w.Time(end), w.Time(w.c.At))
	case w.earlier.Days > 0 && w.today.Days > w.earlier.Days:
		sentence += "with " + words.Count(w.today.Days-w.earlier.Days, "more day") + "."
	case math.Abs(gain) < 0.5:
		sentence += "as planned."
	case gain > 0 && slices.ContainsFunc(w.c.Changes.Nodes, func(n planfile.NodeChange) bool { return gainOf(n) < 0 }), gain > 0 && len(w.c.Stranded) > 0:
		sentence += words.Duration(gain) + " sooner than planned, but with less served."
	case gain > 0:
		sentence += words.Duration(gain) + " sooner than planned."
	default:
		sentence += words.Duration(-gain) + " later than planned."
	}
	return []string{sentence}
}

// forcedNights tells of nights ahead that break the rules.
func (w *writer) forcedNights() (sentences []string) {
	for _, route := range w.d.Routes {
		aboard := map[string]float64{}
		for _, stop := range route.Stops {
			for cargo, load := range stop.Load {
				aboard[cargo] += load
			}
			if stop.Mark != string(plan.ForcedNight) || stop.Depart <= w.c.At {
				continue
			}
			with := ""
			if pickups := w.pickupsIn(aboard); pickups != "" {
				with = ", with " + pickups + " aboard"
			}
			sentences = append(sentences, fmt.Sprintf("%s is out of hours, and has to stay at %s until %s%s.", w.vehicleName(route), w.Site(stop.Site), w.Time(stop.Depart), with))
		}
	}
	return sentences
}

func (w *writer) pickupsIn(quantities map[string]float64) string {
	var amounts []string
	for _, cargo := range w.today.Cargo {
		if quantity := quantities[cargo.ID]; cargo.Pickup && quantity > negligible {
			amounts = append(amounts, w.Amount(cargo.ID, quantity))
		}
	}
	return words.List(amounts)
}

// winnersAndLosers names a node once for each way in which it is affected: with every amount, or the longest time.
func (w *writer) winnersAndLosers(nodes []planfile.NodeChange) (sentences []string) {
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
				by[n.Site] = append(by[n.Site], w.Cargo(n.Cargo).Amount(math.Abs(gainOf(n))))
			} else if by[n.Site] == nil {
				by[n.Site] = []string{w.shiftOf(n, nodes)}
			}
		}
		for _, site := range sites {
			names = append(names, fmt.Sprintf("%s (%s)", w.Site(site), words.List(by[site])))
		}
		if len(names) > 0 {
			sentences = append(sentences, fmt.Sprintf("Served %s: %s.", way, words.Few(names, mostNamed)))
		}
	}
	return sentences
}

// shiftOf names the cargo only where the node also gets another the opposite way.
func (w *writer) shiftOf(n planfile.NodeChange, all []planfile.NodeChange) string {
	shift := "by " + words.Duration(math.Abs(n.Finish-n.EarlierFinish))
	if slices.ContainsFunc(all, func(o planfile.NodeChange) bool { return o.Site == n.Site && gainOf(o) == 0 && wayOf(o) != wayOf(n) }) {
		return w.Cargo(n.Cargo).Name + ", " + shift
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
