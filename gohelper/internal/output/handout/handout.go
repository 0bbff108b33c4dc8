// Package handout turns a verified plan into what crews and sites work from: sheets, GPX files and a workbook.
package handout

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/support/workers"
)

// Input is a verified plan, and how to hand it out.
type Input struct {
	Scenario *scenario.Scenario
	Travel   *network.Travel
	Briefing *briefing.Briefing
	Document *planfile.Document
	Language *language.Language // nil if none was given, which is English
}

// Set is the handouts of all of a plan, or of the part that was chosen.
type Set struct {
	Input
	Choice   Choice
	Mark     string
	Days     int     // of the whole plan
	Crews    []*crew // that get sheets
	Others   []*crew // that get none, where only the changed sheets are chosen
	Warnings []string

	isLanguageGiven bool

	all      []*crew
	listed   []*sheet // in the workbook, where sites need the calls of all crews, changed or not
	issued   *Issued
	holdings map[string]Holding // by vehicle: at first what was issued, in the end with this set
}

// crew is a vehicle and its sheets, in order of day.
type crew struct {
	*briefing.Vehicle
	Sheets []*sheet // to write
	Kept   []*sheet // that are in the folder already, and still hold
	GPX    string   // the file's name; empty where there is no way or the coordinates are not real

	route    planfile.Route
	change   *planfile.CrewChange // what its sheets tell it
	outdated bool                 // what it holds differs from the plan
}

// New fails only for a choice that cannot be met, and then says what there is to choose from.
// Folder is what the folder holds, and issued what the crews hold, if that is known.
func New(in Input, choice Choice, folder Manifest, issued *Issued) (*Set, error) {
	b := in.Briefing
	set := &Set{Input: in, Choice: choice, Mark: b.Mark(), Days: b.Clock.Day(max(b.End(), b.Now)), holdings: map[string]Holding{}}
	set.isLanguageGiven = in.Language != nil
	set.Language = cmp.Or(in.Language, language.English)
	isFirst := in.Document.Continuation == nil
	if !isFirst || choice != (Choice{}) { // all of a first plan begins a new record
		set.issued = issued.of(b.Clock)
	}
	if choice.Changed && isFirst && set.issued == nil {
		return nil, errors.New("--changed has nothing to compare with: this plan continues no other, and no handouts with its start time " +
			"are in the folder. Leave the flag out for all its sheets, or give --issued with the folder of the last handouts")
	}
	set.addCrews()
	set.findChanges(set.issued)
	nameFiles(set.all, b.Clock, in.Scenario.Schematic)
	var err error
	if set.listed, err = choice.sheets(set.all); err != nil {
		return nil, err
	}
	set.choose(folder)
	return set, nil
}

func (set *Set) addCrews() {
	routes := map[string]planfile.Route{}
	for _, r := range set.Document.Routes {
		routes[r.Label()] = r
	}
	for _, v := range set.Briefing.Vehicles {
		set.all = append(set.all, &crew{Vehicle: v, Sheets: sheetsOf(v, set.Briefing.Clock), route: routes[v.ID]})
	}
}

// choose leaves each crew the sheets that are to be written.
func (set *Set) choose(folder Manifest) {
	isChosen := map[*sheet]bool{}
	for _, s := range set.listed {
		isChosen[s] = s.changed || !set.Choice.Changed
	}
	for _, c := range set.all {
		all := c.Sheets
		chosen := slices.DeleteFunc(slices.Clone(all), func(s *sheet) bool { return !isChosen[s] })
		c.Sheets = slices.Clone(chosen)
		if set.Choice.Changed {
			set.keepOrRenew(c, slices.DeleteFunc(slices.Clone(all), func(s *sheet) bool { return isChosen[s] }), folder)
		}
		set.record(c, all, chosen)
		if len(c.Sheets) > 0 {
			set.Crews = append(set.Crews, c)
		} else if set.Choice.Changed {
			set.Others = append(set.Others, c)
		}
	}
}

func (set *Set) warn(format string, args ...any) {
	set.Warnings = append(set.Warnings, fmt.Sprintf(format, args...))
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
	jobs := []job{{Workbook, set.workbook}, {Index, pages.index}}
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
	manifest := set.Manifest()
	manifest.Checksum = checksum(files[Workbook])
	files[ManifestName], err = manifest.marshal()
	return files, err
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
