package briefing

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// News is what a continued plan changes, sorted as people need to hear it.
type News struct {
	*planfile.Continuation
	People          []planfile.Lot // who are stranded
	Summary         []string       // without those who are left behind
	Further         []string       // the cases for which the summary has no room
	Losers, Gainers []Outcome
}

// Outcome is what a continued plan means for one node and cargo.
type Outcome struct {
	planfile.NodeChange
	Node  *Site
	Cargo *Cargo
}

// News takes the document of the briefing's own plan, which must be a continued one.
func (b *Briefing) News(d *planfile.Document) *News {
	c := d.Continuation
	n := &News{Continuation: c, Summary: slices.Clone(c.Changes.Summary)}
	if d.LeftBehind != nil {
		n.Summary = slices.DeleteFunc(n.Summary, func(sentence string) bool { return sentence == d.LeftBehind.Message })
	}
	n.sortCases()
	sites, cargo := map[string]*Site{}, map[string]*Cargo{}
	for _, site := range b.Sites {
		sites[site.ID] = site
	}
	for _, kind := range b.Cargo {
		cargo[kind.ID] = kind
	}
	for _, change := range c.Changes.Nodes {
		o := Outcome{change, sites[change.Site], cargo[change.Cargo]}
		// Today's scenario need not have a node or a cargo that the earlier plan had not yet served.
		if o.Node == nil {
			o.Node = &Site{Label: cmp.Or(change.Name, change.Site)}
		}
		if o.Cargo == nil {
			o.Cargo = &Cargo{CargoName: words.CargoName{Name: change.Cargo, Unit: change.Unit}}
		}
		if o.Loses() {
			n.Losers = append(n.Losers, o)
		} else {
			n.Gainers = append(n.Gainers, o)
		}
	}
	return n
}

func (n *News) sortCases() {
	tell := func(message, remedy string) {
		text := message
		if remedy != "" {
			text += " Remedy: " + remedy
		}
		if i := slices.Index(n.Summary, message); i >= 0 {
			n.Summary[i] = text
		} else {
			n.Further = append(n.Further, text)
		}
	}
	for _, report := range n.Reports {
		if report.At == n.At && report.Deviates() && !report.Is(planfile.OutOfService) {
			tell(report.Message, "")
		}
	}
	for _, lot := range slices.Concat(n.Lost, n.Returned) {
		if lot.Since == nil || *lot.Since == n.At {
			tell(lot.Message, lot.Remedy)
		}
	}
	for _, lot := range n.Stranded {
		if lot.Pickup {
			n.People = append(n.People, lot)
			n.Summary = slices.DeleteFunc(n.Summary, func(sentence string) bool { return sentence == lot.Message })
		} else {
			tell(lot.Message, lot.Remedy)
		}
	}
}

// IsModelTranslated reports whether the crews' messages are.
func (n *News) IsModelTranslated() bool {
	if n.Language == "" || len(n.Changes.Crews) == 0 {
		return false
	}
	base, _, _ := strings.Cut(n.Language, "-")
	return slices.ContainsFunc(language.Builtin(), func(l *language.Language) bool { return l.Tag() == base && l.About().ModelTranslated })
}

func (o Outcome) sameQuantity() bool { return math.Abs(o.After-o.Before) <= negligible }

// Loses reports whether the node is served less than before, or the same later.
func (o Outcome) Loses() bool {
	if o.sameQuantity() {
		return o.Finish > o.EarlierFinish
	}
	return o.After < o.Before
}

// Change gives, for example, "8 water instead of 12" or "12 water, 35 min later".
func (o Outcome) Change() string {
	switch {
	case o.sameQuantity() && o.Loses():
		return o.Cargo.Amount(o.After) + ", " + words.Duration(o.Finish-o.EarlierFinish) + " later"
	case o.sameQuantity():
		return o.Cargo.Amount(o.After) + ", " + words.Duration(o.EarlierFinish-o.Finish) + " sooner"
	case o.Before == 0:
		return o.Cargo.Amount(o.After) + ", where it had none"
	}
	return o.Cargo.Amount(o.After) + " instead of " + words.Number(o.Before)
}
