package handout

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// allCrews gives each vehicle its sheets. In a continued plan, those of an affected crew are marked as changed from the
// moment on. A crew that has nothing left to do gets a sheet that says so, in place of those that it holds.
func allCrews(in Input) []*crew {
	b := in.Briefing
	var crews []*crew
	for _, v := range b.Vehicles {
		crews = append(crews, &crew{Vehicle: v, Sheets: sheetsOf(v, b.Clock)})
	}
	for _, change := range crewChanges(in.Continuation) {
		i := slices.IndexFunc(crews, func(c *crew) bool { return c.ID == change.Vehicle })
		if i < 0 {
			i, crews = len(crews), append(crews, &crew{Vehicle: &briefing.Vehicle{ID: change.Vehicle, Label: change.VehicleName}})
		}
		crews[i].tell(change.Message, b.Clock.Day(b.Now))
	}
	return crews
}

func crewChanges(c *planfile.Continuation) []planfile.CrewChange {
	if c == nil {
		return nil
	}
	return c.Changes.Crews
}

func (c *crew) tell(message string, today int) {
	first := slices.IndexFunc(c.Sheets, func(s *sheet) bool { return s.Day >= today })
	if first < 0 {
		first, c.Sheets = len(c.Sheets), append(c.Sheets, &sheet{Vehicle: c.Vehicle, Day: today})
	}
	c.Message, c.Sheets[first].Message = message, message
	for _, s := range c.Sheets[first:] {
		s.changed = true
	}
}

// Orders stand for what a sheet tells its crew, whatever its plan and however much of it is done.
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
			fmt.Fprintf(hash, "%s %s;%s %t %s\n", stop.Site.ID, stop.Unloaded, stop.Loaded, stop.Refuel, stop.Mark)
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
func (c *crew) keepOrRenew(others []*sheet, earlier Manifest) {
	for _, s := range others {
		switch there, known := earlier.Orders[s.File]; {
		case s.Orders.same(there):
			s.Orders, c.Kept = there, append(c.Kept, s) // the next run compares with the paper, so that shifts cannot add up
		case known || slices.Contains(earlier.Sheets, s.File):
			c.Sheets = append(c.Sheets, s)
		}
	}
	if len(c.Sheets) == 0 && (len(c.Kept) == 0 || !slices.Contains(slices.Concat(earlier.GPX, earlier.Kept), c.GPX)) {
		c.GPX = ""
	}
	slices.SortFunc(c.Sheets, func(a, b *sheet) int { return a.Day - b.Day })
}

// Unchanged returns the crews that get no sheet because nothing changes for them.
func (set *Set) Unchanged() []*crew {
	return slices.DeleteFunc(slices.Clone(set.Others), func(c *crew) bool { return c.Message != "" })
}
