// Package handout turns a verified plan into what crews and sites work from: sheets, GPX files and a workbook.
package handout

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/support/workers"
)

// Input is a verified plan.
type Input struct {
	Scenario     *scenario.Scenario
	Travel       *network.Travel
	Briefing     *briefing.Briefing
	Unserved     []planfile.Unserved
	Continuation *planfile.Continuation // nil unless the plan continues another
}

// Set is the handouts of all of a plan, or of the part that was chosen.
type Set struct {
	Input
	Choice Choice
	Mark   string
	Days   int      // of the whole plan
	Crews  []*crew  // that get sheets
	Others []*crew  // that get none, where only the changed sheets are chosen
	listed []*sheet // in the workbook, where sites need the calls of all crews, changed or not
}

// crew is a vehicle and its sheets, in order of day.
type crew struct {
	*briefing.Vehicle
	Sheets  []*sheet // to write
	Kept    []*sheet // that are in the folder already, and still hold
	GPX     string   // the file's name; empty where there is no way or the coordinates are not real
	Message string   // what a continued plan changes for it
}

// New fails only for a choice that cannot be met, and then says what there is to choose from.
// Earlier is what the folder holds.
func New(in Input, choice Choice, earlier Manifest) (*Set, error) {
	if choice.Changed && in.Continuation == nil {
		return nil, errors.New("--changed needs a plan made by replan, and this one continues no other; leave the flag out for all its sheets")
	}
	b, crews := in.Briefing, allCrews(in)
	nameFiles(crews, b.Clock, in.Scenario.Schematic)
	chosen, err := choice.sheets(crews)
	if err != nil {
		return nil, err
	}
	set := &Set{Input: in, Choice: choice, Mark: b.Mark(), Days: b.Clock.Day(max(b.End(), b.Now)), listed: chosen}
	isChosen := map[*sheet]bool{}
	for _, s := range chosen {
		isChosen[s] = s.changed || !choice.Changed
	}
	for _, c := range crews {
		all := c.Sheets
		c.Sheets = slices.DeleteFunc(slices.Clone(all), func(s *sheet) bool { return !isChosen[s] })
		if choice.Changed {
			c.keepOrRenew(slices.DeleteFunc(all, func(s *sheet) bool { return isChosen[s] }), earlier)
		}
		if len(c.Sheets) > 0 {
			set.Crews = append(set.Crews, c)
		} else if choice.Changed {
			set.Others = append(set.Others, c)
		}
	}
	return set, nil
}

// Files returns the content of each file that the Manifest lists, and of the manifest itself.
func (set *Set) Files() (map[string][]byte, error) {
	var legs []*briefing.Leg
	for _, c := range set.Crews {
		legs = append(legs, c.Legs...)
	}
	briefing.FollowPaths(legs, set.Travel)
	pages, err := newPages(set)
	if err != nil {
		return nil, err
	}
	jobs := []job{{Workbook, set.workbook}, {Index, pages.index}, {ManifestName, set.Manifest().marshal}}
	for _, c := range set.Crews {
		for _, s := range c.Sheets {
			jobs = append(jobs, job{s.File, func() ([]byte, error) { return pages.sheet(s) }})
		}
		if c.GPX != "" {
			jobs = append(jobs, job{c.GPX, func() ([]byte, error) { return set.gpx(c) }})
		}
	}
	files := map[string][]byte{}
	if err := run(jobs, files); err != nil {
		return nil, err
	}
	for _, d := range set.ByDay() {
		if files[d.File], err = pages.day(d); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// job makes one file.
type job struct {
	name string
	make func() ([]byte, error)
}

func run(jobs []job, files map[string][]byte) error {
	contents, errs := make([][]byte, len(jobs)), make([]error, len(jobs))
	var taken atomic.Int64
	workers.Run(runtime.GOMAXPROCS(0), func(int) {
		for i := int(taken.Add(1)) - 1; i < len(jobs); i = int(taken.Add(1)) - 1 {
			contents[i], errs[i] = jobs[i].make()
		}
	})
	for i, j := range jobs {
		files[j.name] = contents[i]
	}
	return errors.Join(errs...)
}

// day is the sheets of all vehicles for one day.
type day struct {
	Number int
	File   string
	Sheets []*sheet
}

// ByDay returns the days that have any sheet, in order.
func (set *Set) ByDay() []day {
	var days []day
	for _, c := range set.Crews {
		for _, s := range c.Sheets {
			i, found := slices.BinarySearchFunc(days, s.Day, func(d day, number int) int { return d.Number - number })
			if !found {
				days = slices.Insert(days, i, day{Number: s.Day, File: dayFile(s.Day)})
			}
			days[i].Sheets = append(days[i].Sheets, s)
		}
	}
	return days
}
