package replan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// mostOrders is how many stops a message spells out. The sheet has the others.
const mostOrders = 3

// message is short enough to be read out.
func (s *Situation) message(o *orders, change string, halt *planfile.Halted) string {
	if halt != nil && halt.Ending == string(plan.OutOfService) {
		return s.messageToHalted(o, halt)
	}
	sentences := []string{map[string]string{
		planfile.Halts: "no more stops.", planfile.StoodDown: "your remaining stops are cancelled.", planfile.CalledOut: "you have new stops.",
		planfile.Redirected: "your stops have changed.", planfile.Retimed: "same stops, new times.",
	}[change]}
	if turn := o.turnsBack(); turn != nil {
		sentences = append(sentences, fmt.Sprintf("The way ahead is closed: turn back to %s.", s.Names.Site(turn.Site)))
	}
	if names := s.otherWays(o); len(names) > 0 {
		sentences = append(sentences, fmt.Sprintf("The way to %s has changed.", words.Few(names, mostNamed)))
	}
	for _, stop := range o.route.Stops {
		if stop.Mark == string(plan.ForcedNight) && stop.Depart > s.At {
			sentences = append(sentences, fmt.Sprintf("Stay at %s until %s.", s.Names.Site(stop.Site), s.Time(stop.Depart)))
		}
	}
	sentences = append(sentences, s.nextStops(o, change)...)
	if len(o.is) > 0 {
		sentences = append(sentences, s.droppedStops(o)...)
	}
	switch {
	case halt != nil:
		sentences = append(sentences, fmt.Sprintf("You cannot get back to your depot: stay at %s.", halt.Name))
	case o.route.Duration > s.At && len(o.is) == 0:
		sentences = append(sentences, fmt.Sprintf("Your route ends at %s.", s.Time(o.route.Duration)))
	case o.route.Duration > s.At:
		sentences = append(sentences, fmt.Sprintf("You finish at %s.", s.Time(o.route.Duration)))
	}
	return strings.Join(sentences, " ")
}

func (s *Situation) messageToHalted(o *orders, halt *planfile.Halted) string {
	message := fmt.Sprintf("you are out of service. Stay at %s.", halt.Name)
	for _, stop := range o.is {
		if stop.Mark == string(plan.Left) {
			message += fmt.Sprintf(" Keep %s there, to be fetched.", s.amounts(stop.Load, -1))
		}
	}
	return message
}

// nextStops begins with the first that differs.
func (s *Situation) nextStops(o *orders, change string) (sentences []string) {
	same := 0
	for change == planfile.Redirected && same < min(len(o.was), len(o.is)) && sameCargo(o.was[same], o.is[same]) {
		same++
	}
	if same > 0 {
		sentences = append(sentences, fmt.Sprintf("Keep your next %s, up to %s.", strings.TrimPrefix(words.Count(same, "stop"), "1 "), s.Names.Site(o.is[same-1].Site)))
	}
	shown := mostOrders
	if change == planfile.Retimed {
		shown = 1
	}
	rest := o.is[same:]
	for _, stop := range rest[:min(shown, len(rest))] {
		sentences = append(sentences, fmt.Sprintf("At %s, %s: %s.", s.Time(max(stop.Begin, s.At)), s.Names.Site(stop.Site), s.work(stop)))
	}
	if more := len(rest) - shown; more > 0 {
		sentences = append(sentences, fmt.Sprintf("Then %s, on your new sheet.", words.Count(more, "more stop")))
	}
	return sentences
}

func (s *Situation) droppedStops(o *orders) []string {
	var names []string
	for _, stop := range o.was {
		name := s.Names.Site(stop.Site)
		if !slices.Contains(names, name) && !slices.ContainsFunc(o.is, func(kept planfile.Stop) bool { return kept.Site == stop.Site }) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("No longer yours: %s.", words.Few(names, mostNamed))}
}

func (s *Situation) work(stop planfile.Stop) string {
	var parts []string
	if off := s.amounts(stop.Load, -1); off != "" {
		parts = append(parts, cmp.Or(map[string]string{string(plan.Left): "set down "}[stop.Mark], "unload ")+off)
	}
	if on := s.amounts(stop.Load, 1); on != "" {
		parts = append(parts, "load "+on+map[string]string{string(plan.Fetched): ", left there by a vehicle"}[stop.Mark])
	}
	if stop.Refuel {
		parts = append(parts, "refuel")
	}
	return strings.Join(parts, "; ")
}

func (s *Situation) amounts(load map[string]float64, sign float64) string {
	var amounts []string
	for _, cargo := range s.Today.Cargo {
		if quantity := sign * load[cargo.ID]; quantity > negligible {
			amounts = append(amounts, s.Names.Cargo(cargo.ID).Amount(quantity))
		}
	}
	return words.List(amounts)
}
