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

// Columns returns the figures in the order in which they rank, less those but the end that no change moves.
func (r *Report) Columns() []Column {
	var served, lateness, makespan []float64
	for _, c := range r.Changes {
		served = append(served, c.Gain.Served)
		lateness = append(lateness, c.Gain.Lateness)
		makespan = append(makespan, c.Gain.Makespan)
	}
	var columns []Column
	isMoved := func(gains []float64) bool {
		return slices.ContainsFunc(gains, func(gain float64) bool { return gain != 0 })
	}
	if isMoved(served) {
		columns = append(columns, r.newColumn("Units served", served, 0, words.Number, "more", "fewer"))
	}
	if isMoved(lateness) {
		columns = append(columns, r.newColumn("Lateness", lateness, r.Noise.Lateness, words.Duration, "less", "more"))
	}
	return append(columns, r.newColumn("End", makespan, r.Noise.Makespan, words.Duration, "sooner", "later"))
}

func (r *Report) newColumn(title string, gains []float64, noise float64, amount func(float64) string, better, worse string) Column {
	const margin = 1 // percent, so that the line of the base shows at an edge
	low, high := slices.Min(slices.Concat(gains, []float64{-noise})), slices.Max(slices.Concat(gains, []float64{noise}))
	if high == low {
		low, high = -1, 1
	}
	scale := (100 - 2*margin) / (high - low)
	c := Column{Title: title, Zero: margin - low*scale, Band: noise * scale}
	for i, gain := range gains {
		bar := Bar{From: c.Zero + min(gain, 0)*scale, Length: math.Abs(gain) * scale, Effect: whatif.NoEffect, Text: noGain(r.Changes[i], noise)}
		if gain > 0 {
			bar.Effect, bar.Text = whatif.Better, amount(gain)+"\u00a0"+better
		} else if gain < 0 {
			bar.Effect, bar.Text = whatif.Worse, amount(-gain)+"\u00a0"+worse
		}
		c.Bars = append(c.Bars, bar)
	}
	return c
}

// noGain words a figure that differs from the base's by no more than the noise.
func noGain(c Change, noise float64) string {
	switch {
	case noise == 0 || c.Effect == whatif.NoEffect && c.Certainty == whatif.Shown:
		return "same"
	case c.Certainty == whatif.CouldNotTell:
		return "could not tell"
	}
	return "within\u00a0" + words.Duration(noise)
}
