package handout

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"math"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/routemap"
	"reliefroute/gohelper/internal/output/words"
)

//go:embed templates
var templates embed.FS

// pages writes the web pages of a set. All text passes through html/template, so names stay text.
type pages struct {
	*Set
	layout  *template.Template
	maps    *routemap.Mapper
	mapSize routemap.Size
}

func newPages(set *Set) (*pages, error) {
	// The most background vertices of one map, and of all together.
	const each, all = 20_000, 4_000_000
	layout, err := routemap.Templates().Funcs(template.FuncMap{
		"duration": words.Duration, "distance": words.Distance, "count": words.Count, "list": words.List,
		"partners": partners, "ordinal": func(i int) int { return i + 1 },
	}).ParseFS(templates, "templates/*")
	return &pages{
		Set: set, layout: layout, maps: routemap.New(set.Scenario, set.Briefing, set.Travel.ClosedLines()),
		mapSize: routemap.Size{Width: 520, Height: 340, Vertices: min(each, all/max(len(set.Manifest().Sheets), 1))},
	}, err
}

// document is a whole page.
type document struct {
	Title  string
	Bodies []template.HTML
}

func (p *pages) write(name string, data any) ([]byte, error) {
	var text bytes.Buffer
	err := p.layout.ExecuteTemplate(&text, name, data)
	return text.Bytes(), err
}

// body is a part of a page, which the templates have escaped already.
func (p *pages) body(name string, data any) (template.HTML, error) {
	text, err := p.write(name, data)
	return template.HTML(words.WithoutOverrides(string(text))), err
}

func (p *pages) page(title string, bodies ...template.HTML) ([]byte, error) {
	return p.write("page", document{words.WithoutOverrides(title), bodies})
}

func (p *pages) index() ([]byte, error) {
	body, err := p.body("index", p.Set)
	if err != nil {
		return nil, err
	}
	return p.page(p.Scenario.Name+": handouts", body)
}

func (p *pages) sheet(s *sheet) (content []byte, err error) {
	view := newSheetView(s, p.Set)
	if calls := s.travelled(p.Briefing.Clock); len(calls) > 0 {
		view.Map = p.maps.Route(calls, p.mapSize)
	}
	if s.body, err = p.body("sheet", view); err != nil {
		return nil, err
	}
	return p.page(fmt.Sprintf("%s, day %d", s.Label, s.Day), s.body)
}

// day needs its sheets written first.
func (p *pages) day(d day) ([]byte, error) {
	var bodies []template.HTML
	for _, s := range d.Sheets {
		bodies = append(bodies, s.body)
	}
	return p.page(fmt.Sprintf("%s, day %d", p.Scenario.Name, d.Number), bodies...)
}

// Chosen names the vehicle of a set that has only one.
func (set *Set) Chosen() string { return set.listed[0].Label }

// moment gives "17 Mar 19:31" or, without a start time, the hours and minutes since the start: "+43:31".
func (set *Set) moment(minutes float64) string {
	if clock := set.Briefing.Clock; clock.Set() {
		return clock.DateAndTime(minutes)
	}
	whole := math.Round(minutes)
	return fmt.Sprintf("+%.0f:%02.0f", math.Floor(whole/60), math.Mod(whole, 60))
}

// Lacking is the demand that the plan leaves unserved, by cargo.
func (set *Set) Lacking() (goods briefing.Goods) {
	for _, cargo := range set.Briefing.Cargo {
		lot := briefing.Lot{Cargo: cargo}
		for _, u := range set.Unserved {
			if u.Cargo == cargo.ID {
				lot.Quantity += u.Quantity
			}
		}
		if lot.Quantity > 0 {
			goods = append(goods, lot)
		}
	}
	return goods
}
