// Package display shows what a command is doing and what came of it, to people and to programs.
package display

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"unicode"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
)

// The values of --progress.
const (
	Auto = "auto" // a bar, if standard error is a terminal
	JSON = "json" // events on standard output, and all text on standard error
	None = "none"
)

// Display is a pipeline.Observer that writes to the standard streams. Any goroutine may use it.
type Display struct {
	mu             sync.Mutex
	answer, errors io.Writer
	events         *json.Encoder // nil unless the mode is JSON
	bar            *bar          // nil unless there is a terminal to draw on
}

// New returns a display for one of the values of --progress.
func New(mode string, stdout, stderr io.Writer) *Display {
	d := &Display{answer: stdout, errors: stderr}
	switch mode {
	case JSON:
		d.answer, d.events = stderr, newEncoder(stdout)
	case Auto:
		d.bar = newBar(stderr)
	}
	return d
}

// Stage shows that a stage has begun.
func (d *Display) Stage(stage pipeline.Stage) {
	d.emit(stageEvent{"stage", stage})
	d.draw(func(b *bar) { b.stage(stage) })
}

// Finding shows a fault or a warning.
func (d *Display) Finding(f finding.Finding) {
	d.emit(findingEvent{"finding", f})
	d.print(d.errors, findingLine(f))
}

// Workload says how much is to be moved.
func (d *Display) Workload(w words.Workload) {
	d.emit(workloadEvent{"workload", w})
	d.print(d.answer, w.Message)
}

// Progress shows how far the solver has come.
func (d *Display) Progress(p pipeline.Progress) {
	d.emit(newProgressEvent(p))
	d.draw(func(b *bar) { b.progress(p) })
}

// Stopping acknowledges an interrupt.
func (d *Display) Stopping() {
	d.print(d.errors, "Stopping, and writing the best plan so far. Interrupt again to quit without it.")
}

// Wrote says where the output of a command is.
func (d *Display) Wrote(path string) { d.print(d.answer, "Wrote "+path) }

// Failed shows why the command ends.
func (d *Display) Failed(err error) {
	d.emit(errorEvent{"error", err.Error()})
	d.print(d.errors, strings.Split("reliefroute: "+err.Error(), "\n")...)
}

// Document writes a command's whole answer as JSON.
func (d *Display) Document(answer any) error {
	encoder := newEncoder(d.answer)
	encoder.SetIndent("", "  ")
	return encoder.Encode(answer)
}

func (d *Display) emit(event any) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.events != nil {
		_ = d.events.Encode(event) // the results are written even if nobody listens any more
	}
}

func (d *Display) draw(change func(*bar)) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.bar != nil {
		change(d.bar)
	}
}

func (d *Display) print(w io.Writer, lines ...string) {
	d.draw((*bar).clear)
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, line := range lines {
		fmt.Fprintln(w, printable(line))
	}
}

// printable keeps a name from the user's data from breaking a line or steering the terminal.
// It also makes no-break spaces plain, which some consoles show as another letter.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u00a0' {
			return ' '
		}
		return r
	}, text)
}

func findingLine(f finding.Finding) string { return fmt.Sprintf("%s: %s", f.Severity, f) }

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}
