// Package handout turns a verified plan into what crews and sites work from: sheets, GPX files and a workbook.
package handout

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"reliefroute/gohelper/internal/network"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/gohelper/internal/scenario"
	"reliefroute/gohelper/internal/workers"
)

// Input is a verified plan.
type Input struct {
	Scenario *scenario.Scenario
	Travel   *network.Travel
	Briefing *briefing.Briefing
	Unserved []planfile.Unserved
}

// Set is the handouts of all of a plan, or of the part that was chosen.
type Set struct {
	Input
	Choice Choice
	Mark   string
	Days   int // of the whole plan
	Crews  []*crew
}

// crew is a vehicle and its sheets, in order of day.
type crew struct {
	*briefing.Vehicle
	Sheets []*sheet
	GPX    string // the file's name; empty where the coordinates are not real
}

// New fails only for a choice that leaves nothing to hand out, and then says what there is to choose from.
func New(in Input, choice Choice) (*Set, error) {
	t := in.Briefing
	set := &Set{Input: in, Choice: choice, Mark: t.Mark()}
	vehicles, err := choice.vehicles(t)
	if err != nil {
		return nil, err
	}
	stems, days := fileStems(t.Vehicles), map[int]bool{}
	for _, v := range vehicles {
		c := &crew{Vehicle: v}
		for _, s := range sheetsOf(v, t.Clock) {
			if days[s.Day] = true; choice.Day == 0 || choice.Day == s.Day {
				s.File = sheetFile(stems[v], s.Day)
				c.Sheets = append(c.Sheets, s)
			}
		}
		if !in.Scenario.Schematic {
			c.GPX = gpxFile(stems[v])
		}
		if len(c.Sheets) > 0 {
			set.Crews = append(set.Crews, c)
		}
	}
	if len(set.Crews) == 0 {
		return nil, choice.noSuchDay(days)
	}
	for _, v := range t.Vehicles {
		set.Days = max(set.Days, t.Clock.Day(v.End))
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
