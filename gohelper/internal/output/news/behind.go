package news

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// tally adds up what a plan leaves undone.
type tally struct {
	byCargo, bySite map[string]float64
	sites           []string
	total           float64
}

func (t *tally) add(site, cargo string, quantity float64) {
	if t.bySite == nil {
		t.byCargo, t.bySite = map[string]float64{}, map[string]float64{}
	}
	if t.bySite[site] == 0 {
		t.sites = append(t.sites, site)
	}
	t.byCargo[cargo] += quantity
	t.bySite[site] += quantity
	t.total += quantity
}

func (t *tally) amounts(p *problem.Problem, names words.Names) string {
	var amounts []string
	for _, cargo := range p.Cargo {
		if quantity := t.byCargo[cargo.ID]; quantity > 0 {
			amounts = append(amounts, names.Cargo(cargo.ID).Amount(quantity))
		}
	}
	return words.List(amounts)
}

// places names the sites with the most first.
func (t *tally) places(names words.Names) string {
	sites := slices.Clone(t.sites)
	slices.SortStableFunc(sites, func(a, b string) int { return cmp.Compare(t.bySite[b], t.bySite[a]) })
	for i, site := range sites {
		sites[i] = fmt.Sprintf("%s (%s)", names.Site(site), words.Number(t.bySite[site]))
	}
	return words.Few(sites, mostNamed)
}

func isPickup(p *problem.Problem, id string) bool {
	return slices.ContainsFunc(p.Cargo, func(c problem.Cargo) bool { return c.ID == id && c.Pickup })
}

// LeftBehind counts all pickups that a plan brings to no relief centre. It returns nil if there are none.
func LeftBehind(d *planfile.Document, p *problem.Problem, names words.Names) *planfile.LeftBehind {
	var all, atNodes, onTheWay tally
	for _, u := range d.Unserved {
		if isPickup(p, u.Cargo) && u.Quantity > 0 {
			all.add(u.Site, u.Cargo, u.Quantity)
			atNodes.add(u.Site, u.Cargo, u.Quantity)
		}
	}
	for i := 0; d.Continuation != nil && i < len(d.Continuation.Stranded); i++ {
		if lot := d.Continuation.Stranded[i]; lot.Pickup {
			all.add(lot.Site, lot.Cargo, lot.Quantity)
			onTheWay.add(lot.Site, lot.Cargo, lot.Quantity)
		}
	}
	if all.total == 0 {
		return nil
	}
	message := all.amounts(p, names) + " cannot be brought to a relief centre."
	// Where time runs out, a better plan may exist.
	if slices.ContainsFunc(d.Unserved, func(u planfile.Unserved) bool { return u.Reason == string(plan.Time) && isPickup(p, u.Cargo) }) {
		message = "This plan leaves " + all.amounts(p, names) + " behind."
	}
	if atNodes.total > 0 {
		message += " Not picked up: " + atNodes.places(names) + "."
	}
	if onTheWay.total > 0 {
		message += " Stranded on the way: " + onTheWay.places(names) + "."
	}
	return &planfile.LeftBehind{Quantity: all.total, Message: message}
}

// lead says who is left behind, or that nobody is any more.
func (w *writer) lead() []string {
	switch {
	case w.d.LeftBehind != nil:
		return []string{w.d.LeftBehind.Message}
	case w.earlier.LeftBehind != nil:
		return []string{"Nobody is left behind any more."}
	}
	return nil
}

// goodsShort totals the deliveries that nodes go without.
func (w *writer) goodsShort() []string {
	var short tally
	for _, u := range w.d.Unserved {
		if !isPickup(w.today, u.Cargo) {
			short.add(u.Site, u.Cargo, u.Quantity)
		}
	}
	if short.total == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Not delivered: %s, at %s.", short.amounts(w.today, w.Names), words.Count(len(short.sites), "node"))}
}

// lateness never lets the figure fall without saying whom it leaves out: rule 16 counts only what is served.
func (w *writer) lateness() []string {
	missed, wereMissed := w.withDeadline(w.d), w.withDeadline(w.earlier)
	was, is := w.earlier.Lateness, w.d.Lateness
	switch {
	case missed.total > 0:
		return []string{fmt.Sprintf("Deadlines are missed altogether for %s. The lateness of %.0f minutes is that of the rest.", missed.amounts(w.today, w.Names), is)}
	case math.Abs(is-was) >= 0.5 && wereMissed.total > 0:
		return []string{fmt.Sprintf("The lateness goes from %.0f to %.0f minutes. The first figure left out %s.", was, is, wereMissed.amounts(w.today, w.Names))}
	case math.Abs(is-was) >= 0.5:
		return []string{fmt.Sprintf("The lateness goes from %.0f to %.0f minutes.", was, is)}
	}
	return nil
}

// withDeadline adds up what has a deadline, and is unserved or stranded.
func (w *writer) withDeadline(d *planfile.Document) (missed tally) {
	c := cmp.Or(d.Continuation, &planfile.Continuation{})
	hasDeadline := map[[2]string]bool{}
	for _, site := range w.today.Sites {
		hasDeadline[[2]string{"site", site.ID}] = site.Due.Set
	}
	for _, cargo := range w.today.Cargo {
		hasDeadline[[2]string{"cargo", cargo.ID}] = cargo.Due.Set
	}
	for _, u := range d.Unserved {
		if hasDeadline[[2]string{"site", u.Site}] || hasDeadline[[2]string{"cargo", u.Cargo}] {
			missed.add(u.Site, u.Cargo, u.Quantity)
		}
	}
	for _, lot := range c.Stranded {
		if lot.Pickup && hasDeadline[[2]string{"cargo", lot.Cargo}] {
			missed.add(lot.Site, lot.Cargo, lot.Quantity)
		}
	}
	for _, lot := range c.SetDown {
		if lot.Due != nil && lot.Fetched == nil && !hasDeadline[[2]string{"cargo", lot.Cargo}] {
			missed.add(lot.Site, lot.Cargo, lot.Quantity)
		}
	}
	return missed
}
