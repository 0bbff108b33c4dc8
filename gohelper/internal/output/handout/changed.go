package handout

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/planfile"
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

// digest tells whether two sheets of one name give the same orders, whatever their plans and however much is done.
func (s *sheet) digest(clock briefing.Clock) string {
	hash := sha256.New()
	fmt.Fprintln(hash, s.ID, clock.Start.Unix())
	if s.Before != nil {
		fmt.Fprintf(hash, "%s %.0f\n", s.Before.Site.ID, s.Before.Depart)
	}
	for _, c := range s.travelled(clock) {
		fmt.Fprintf(hash, "%d %s %.0f %.0f %s;%s %t %s\n", c.Number, c.Site.ID, c.Arrive, c.Depart, c.Unloaded, c.Loaded, c.Refuel, c.Mark)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:6])
}

// keepOrRenew deals with a crew's sheets that are in the folder and were not asked for.
// Those that still hold are kept, and the others are written anew, so that the folder has none that is out of date.
func (c *crew) keepOrRenew(others []*sheet, earlier Manifest) {
	for _, s := range others {
		switch {
		case earlier.Digests[s.File] == s.Digest:
			c.Kept = append(c.Kept, s)
		case slices.Contains(earlier.Sheets, s.File) || earlier.Digests[s.File] != "":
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
