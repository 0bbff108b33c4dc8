package whatifreport

import (
	"embed"
	"html/template"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/output/report"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/whatif"
)

//go:embed templates
var templates embed.FS

// Page returns a web page that needs no network and no script. All text passes through html/template, so names stay text.
func (r *Report) Page() ([]byte, error) {
	layout, err := template.New("").Funcs(template.FuncMap{
		"duration": words.Duration, "number": words.Number, "ends": r.ends, "anyLate": r.anyLate,
		"percent": percent, "money": r.money, "byCost": r.answers.Base.RanksByCost, "order": r.order, "anyNoise": r.anyNoise,
	}).ParseFS(templates, "templates/*")
	if err == nil {
		_, err = layout.New("report.css").Parse(report.Style)
	}
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	err = layout.ExecuteTemplate(&text, "page.html", r)
	return []byte(words.WithoutOverrides(text.String())), err
}

func (r *Report) ends(minutes float64) string {
	return either(r.clock.Set(), r.moment(minutes), r.end(minutes))
}

func (r *Report) anyLate() bool {
	return r.Base.Lateness > 0 || slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Lateness > 0 })
}

func (r *Report) anyNoise() bool { return r.Noise != Noise{} }

// order says how the changes are ranked.
func (r *Report) order() string {
	first := "Serving more"
	if r.countsPeople() {
		first = "Bringing more out"
	} else if r.isDaily() {
		first = "The least share"
	}
	return first + " counts first, then less lateness, then " + either(r.answers.Base.RanksByCost(), "a lower cost.", "a sooner end.")
}

// Column is one figure of every change, as bars to either side of the base's.
type Column struct {
	Title string
	// Zero is where the base lies, and Band how far the noise reaches to either side. Lengths are percent of the width.
	Zero, Band float64
	Bars       []Bar // by change
}

// Bar is one gain. Gains point right.
type Bar struct {
	From, Length float64
	Effect       whatif.Effect
	Text         string
}

// BandFrom is where the noise begins.
func (c Column) BandFrom() float64 { return c.Zero - c.Band }

// BandLength is how wide the noise is.
func (c Column) BandLength() float64 { return 2 * c.Band }

// figure is one way in which changes are measured.
type figure struct {
	title         string
	gain          func(Change) float64
	noise         float64
	amount        func(float64) string
	better, worse string
	// isService marks what is served, of which a release may lose more than the noise while the run cannot tell.
	isService bool
	// isClear says that its noise hides nothing that matters, whatever that of another figure does.
	isClear bool
	// followsOthers says that it is unknown for a change that keeps the base's plan for want of a clear gain.
	followsOthers bool
	// isShown says that it has a column even if no change moves it.
	isShown bool
}

// Columns returns the figures in the order in which they rank, less those that no change moves and nobody asks for.
func (r *Report) Columns() []Column {
	var columns []Column
	for _, f := range r.figures() {
		if f.isShown || slices.ContainsFunc(r.Changes, func(c Change) bool { return f.gain(c) != 0 }) {
			columns = append(columns, r.newColumn(f))
		}
	}
	return columns
}

func (r *Report) figures() []figure {
	base, noise := r.answers.Base, r.answers.Noise
	whole := func(units float64) string { return words.Number(math.Floor(units)) }
	people := figure{
		title: "Brought out", gain: func(c Change) float64 { return c.Gain.BroughtOut }, noise: math.Floor(noise.BroughtOut), amount: whole,
		better: "more", worse: "fewer", isClear: !noise.HidesService, isShown: r.countsPeople() && len(base.Missing(whatif.EveryoneOut)) > 0,
	}
	share := figure{
		title: "Least share", noise: noise.Share, amount: points, better: "more", worse: "less", isClear: !noise.HidesService, isShown: r.isDaily(),
		// Of goods that are needed once, the units say it better.
		gain: func(c Change) float64 { return either(r.isDaily() || c.Gain.Served == 0, c.Gain.LeastShare, 0) },
	}
	units := figure{
		title: "Units served", gain: func(c Change) float64 { return c.Gain.Served }, amount: words.Number, better: "more", worse: "fewer",
	}
	if base.Tally != nil {
		people.isService, share.isService, units.isService = true, true, true
		units.title, units.noise = "Units delivered", math.Floor(noise.Served)
		units.gain = func(c Change) float64 {
			gain := goodsLacking(r.Base.Figures) - goodsLacking(c.Figures)
			return either(c.Effect == whatif.NoEffect || math.Abs(gain) <= noise.Served+negligible, 0, gain)
		}
		if r.isDaily() && !slices.ContainsFunc(r.Changes, func(c Change) bool { return units.gain(c) != 0 && c.Gain.LeastShare == 0 }) {
			units.gain = func(Change) float64 { return 0 } // the share says it all
		}
	}
	all := []figure{people, share, units, {
		title: "Dry days", noise: math.Floor(noise.DryDays), amount: whole, better: "fewer", worse: "more",
		gain: func(c Change) float64 { return c.Gain.DryDays },
	}, {
		title: "Lateness", gain: func(c Change) float64 { return c.Gain.Lateness }, noise: noise.Lateness, amount: words.Duration,
		better: "less", worse: "more",
	}, {
		title: "End", gain: func(c Change) float64 { return c.Gain.Makespan }, noise: noise.Makespan, amount: words.Duration,
		better: "sooner", worse: "later", isShown: !base.RanksByCost(),
	}}
	if r.Base.Cost != nil {
		all = append(all, figure{
			title: "Cost", gain: func(c Change) float64 { return -*c.AddedCost }, amount: r.money, better: "less", worse: "more", isShown: true,
			followsOthers: true,
		})
	}
	return all
}

// goodsLacking differs from the unserved deliveries by all pickups, which are the same in every plan.
func goodsLacking(f Figures) float64 {
	if f.BroughtOut == nil {
		return f.Unserved
	}
	return f.Unserved + *f.BroughtOut
}

func (r *Report) newColumn(f figure) Column {
	const margin = 1 // percent, so that the line of the base shows at an edge
	low, high := -f.noise, f.noise
	for _, change := range r.Changes {
		low, high = min(low, f.gain(change)), max(high, f.gain(change))
	}
	if high == low {
		low, high = -1, 1
	}
	scale := (100 - 2*margin) / (high - low)
	c := Column{Title: f.title, Zero: margin - low*scale, Band: f.noise * scale}
	for _, change := range r.Changes {
		gain := f.gain(change)
		bar := Bar{From: c.Zero + min(gain, 0)*scale, Length: math.Abs(gain) * scale, Effect: whatif.NoEffect, Text: f.noGain(change)}
		if gain > 0 {
			bar.Effect, bar.Text = whatif.Better, f.amount(gain)+"\u00a0"+f.better
		} else if gain < 0 {
			bar.Effect, bar.Text = whatif.Worse, f.amount(-gain)+"\u00a0"+f.worse
		}
		c.Bars = append(c.Bars, bar)
	}
	return c
}

// noGain words a figure that differs from the base's by no more than the noise.
func (f figure) noGain(c Change) string {
	switch {
	case f.followsOthers && c.Certainty != whatif.Shown:
		return "–"
	case f.isService && c.Certainty == whatif.CouldNotTell && c.Change == whatif.RemoveVehicle:
		return "could not tell"
	case f.noise == 0 || c.Effect == whatif.NoEffect && c.Certainty == whatif.Shown:
		return "same"
	case c.Certainty == whatif.CouldNotTell && !f.isClear:
		return "could not tell"
	}
	return "within\u00a0" + f.amount(f.noise)
}
