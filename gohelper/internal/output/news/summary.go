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

// summary says what has changed, the gravest first.
func (w *writer) summary() []string {
	var people, goods, reported, halted []string
	for _, lot := range w.c.Stranded {
		if lot.Pickup {
			people = append(people, lot.Message)
		} else {
			goods = append(goods, lot.Message)
		}
	}
	for _, r := range w.c.Reports {
		if r.At == w.c.At && r.Report != planfile.OutOfService {
			reported = append(reported, r.Message)
		}
	}
	for _, h := range w.c.Halted {
		halted = append(halted, h.Message)
	}
	return slices.Concat(people, w.newEnd(), w.hardships(), halted, few(reported), w.winnersAndLosers(w.c.Changes.Nodes),
		few(messages(w.c.Lost)), few(goods), few(messages(w.c.Returned)), crewsToTell(w.c.Changes.Crews))
}

func messages(lots []planfile.Lot) (sentences []string) {
	for _, lot := range lots {
		sentences = append(sentences, lot.Message)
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
	changes := w.c.Changes
	end, gain := w.d.Makespan, changes.EarlierMakespan-w.d.Makespan
	sentence := fmt.Sprintf("Continued from %s, the operation ends at %s, ", w.Time(w.c.At), w.Time(end))
	switch {
	case len(w.d.Routes) == 0:
		sentence = fmt.Sprintf("From %s on, no vehicle has anything that it can do.", w.Time(w.c.At))
	case end <= w.c.At:
		sentence = fmt.Sprintf("The operation has ended at %s, and no vehicle has anything more to do from %s on.", w.Time(end), w.Time(w.c.At))
	case math.Abs(gain) < 0.5:
		sentence += "as planned."
	case gain > 0:
		sentence += words.Span(gain) + " sooner than planned."
	default:
		sentence += words.Span(-gain) + " later than planned."
	}
	if math.Abs(w.d.Lateness-changes.EarlierLateness) < 0.5 {
		return []string{sentence}
	}
	return []string{sentence, fmt.Sprintf("The lateness goes from %.0f to %.0f minutes.", changes.EarlierLateness, w.d.Lateness)}
}

// hardships tells of people who are set down on the way, and of nights that break the rules.
func (w *writer) hardships() (sentences []string) {
	for _, route := range w.d.Routes {
		name, aboard := w.vehicleName(route), map[string]float64{}
		for _, stop := range route.Stops {
			for cargo, load := range stop.Load {
				aboard[cargo] += load
			}
			switch site := w.Site(stop.Site); {
			case stop.Depart < w.c.At:
			case stop.Mark == string(plan.Left) && w.pickupsIn(stop.Load, -1) != "":
				sentences = append(sentences, fmt.Sprintf("%s sets down %s at %s, as it cannot take them further.", name, w.pickupsIn(stop.Load, -1), site))
			case stop.Mark == string(plan.ForcedNight):
				with := ""
				if pickups := w.pickupsIn(aboard, 1); pickups != "" {
					with = ", with " + pickups + " aboard"
				}
				sentences = append(sentences, fmt.Sprintf("%s is out of hours, and has to stay at %s until %s%s.", name, site, w.Time(stop.Depart), with))
			}
		}
	}
	return sentences
}

func (w *writer) pickupsIn(quantities map[string]float64, sign float64) string {
	var amounts []string
	for _, cargo := range w.today.Cargo {
		if quantity := sign * quantities[cargo.ID]; cargo.Pickup && quantity > negligible {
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
	shift := "by " + words.Span(math.Abs(n.Finish-n.EarlierFinish))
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
