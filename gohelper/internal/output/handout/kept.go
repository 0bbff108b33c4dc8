package handout

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// Orders stand for what a sheet's file tells its crew, whatever its plan and however much of it is done.
type Orders struct {
	Digest  string    `json:"digest"`  // of the places and the work
	Minutes []float64 `json:"minutes"` // when it leaves each
}

func (s *sheet) orders(clock briefing.Clock) Orders {
	o, hash := Orders{Minutes: []float64{}}, sha256.New()
	fmt.Fprintln(hash, s.ID, clock.Start.Unix())
	stops := []*briefing.Stop{s.Before}
	for _, call := range s.travelled(clock) {
		stops = append(stops, call.Stop)
	}
	for i, stop := range stops {
		if stop != nil && (i == 0 || stop.Works() || stop.Sleeps() || stop.Mark != "") {
			fmt.Fprintf(hash, "%s %s;%s %t %s\n", stop.Site.ID, stop.Unloaded.Digest(), stop.Loaded.Digest(), stop.Refuel, stop.Mark)
			if closes := stop.Closes(); closes.Set {
				fmt.Fprintln(hash, closes.Minute)
			}
			o.Minutes = append(o.Minutes, math.Round(10*stop.Depart)/10)
		}
	}
	o.Digest = fmt.Sprintf("%x", hash.Sum(nil)[:6])
	return o
}

// same overlooks shifts of which no crew is told.
func (o Orders) same(other Orders) bool {
	const unnoticed = 5 // minutes
	return o.Digest == other.Digest && slices.EqualFunc(o.Minutes, other.Minutes, func(a, b float64) bool { return math.Abs(a-b) <= unnoticed })
}

// keepOrRenew deals with a crew's sheets that are in the folder and were not asked for.
// Those that still hold are kept, and the others are written anew, so that the folder has none that is out of date.
func (set *Set) keepOrRenew(c *crew, others []*sheet, folder Manifest) {
	for _, s := range others {
		there, known := folder.Orders[s.File]
		// What was reported of the past does not outdate a sheet whose orders from here on are the same.
		inHand := set.issued != nil && folder.Issued == set.issued && !c.outdated && set.holds(s)
		switch {
		case known && !s.changed && (inHand || s.Orders.same(there)):
			s.Orders = there // the next run compares with the paper, so that shifts cannot add up
			c.Kept = append(c.Kept, s)
		case known || slices.Contains(folder.Sheets, s.File):
			c.Sheets = append(c.Sheets, s)
		}
	}
	if len(c.Sheets) == 0 && (len(c.Kept) == 0 || !slices.Contains(slices.Concat(folder.GPX, folder.Kept), c.GPX)) {
		c.GPX = ""
	}
	slices.SortFunc(c.Sheets, func(a, b *sheet) int { return a.Day - b.Day })
}
