package display

import (
	"fmt"
	"io"
	"math"
	"os"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
)

// bar is one line on a terminal. Errors in drawing it are not worth a word.
type bar struct {
	line *progressbar.ProgressBar
}

var stageLabels = map[pipeline.Stage]string{
	pipeline.Reading:     "Reading",
	pipeline.TravelTimes: "Computing travel times",
	pipeline.Allocating:  "Finding what can be served",
	pipeline.Solving:     "Looking for a first plan",
	pipeline.Writing:     "Writing",
}

// newBar returns nil unless w is a terminal.
func newBar(w io.Writer) *bar {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	return &bar{progressbar.NewOptions(100,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(16),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)}
}

func (b *bar) stage(stage pipeline.Stage) { b.line.Describe(stageLabels[stage]) }

func (b *bar) progress(p pipeline.Progress) {
	if p.Makespan > 0 {
		b.line.Describe(progressText(p))
	}
	_ = b.line.Set(min(int(100*p.Done), 99)) // a full bar would stop drawing, and clearing, itself
}

func progressText(p pipeline.Progress) string {
	if p.Open > 0 { // what is served comes before all else
		return fmt.Sprintf("%.0fs, best serves %.1f%%", p.Elapsed.Seconds(), math.Floor(1000*(1-p.Open))/10)
	}
	text := fmt.Sprintf("%.0fs, best %.1f min", p.Elapsed.Seconds(), p.Makespan)
	if p.Makespan > calendar.Day {
		text = fmt.Sprintf("%.0fs, best %s", p.Elapsed.Seconds(), printable(words.Duration(p.Makespan)))
	}
	if p.Cost > 0 {
		return text + ", cost " + words.Money(p.Cost, "")
	}
	if p.Lateness > 0 {
		return text + fmt.Sprintf(", lateness %.0f min", math.Ceil(p.Lateness)) // it comes before the makespan, and so before its gap
	}
	if !planfile.GapIsWide(p.Makespan, p.LowerBound) {
		text += fmt.Sprintf(", gap %.1f%%", 100*planfile.Gap(p.Makespan, p.LowerBound))
	}
	if p.LevelsBound > p.LowerBound && !planfile.GapIsWide(p.Makespan, p.LevelsBound) {
		text += fmt.Sprintf(", gap %.1f%% within levels", 100*planfile.Gap(p.Makespan, p.LevelsBound))
	}
	return text
}

func (b *bar) clear() { _ = b.line.Clear() }
