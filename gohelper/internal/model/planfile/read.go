package planfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"reliefroute/gohelper/internal/support/atomicfile"
)

// Read reads a plan.json, or the one in a folder of results. The file may have been edited by
// hand: a makespan, start, duration, arrival or departure that it lacks is NaN, and work without
// a begin or finish takes the whole stop. Errors do not name the file.
func Read(path string) (*Document, error) {
	if err := atomicfile.Mend(filepath.Dir(Locate(path))); err != nil {
		return nil, err
	}
	content, err := os.ReadFile(Locate(path))
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the plan: %w", failure.Err)
	}
	// Notepad and PowerShell save with a byte-order mark.
	content, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil {
		return nil, fmt.Errorf("cannot read the plan: %w", err)
	}
	return parse(content)
}

// Locate returns the plan in path if that is a folder, and otherwise path.
func Locate(path string) string {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.Join(path, Name)
	}
	return path
}

func parse(content []byte) (*Document, error) {
	// The format comes first, since a newer one may give the other keys other meanings.
	head := struct{ Format int }{Format}
	if err := json.Unmarshal(content, &head); err != nil {
		return nil, explain(content, err)
	}
	if head.Format > Format {
		return nil, fmt.Errorf("the plan has format %d, and this version reads up to format %d; update ReliefRoute", head.Format, Format)
	}
	d := &Document{Format: 1, Makespan: math.NaN()}
	if err := json.Unmarshal(content, d); err != nil {
		return nil, explain(content, err)
	}
	if d.Routes == nil {
		return nil, errors.New(`this is not a plan, as it has no "routes"; give the plan.json that solve wrote`)
	}
	if c := d.Continuation; c != nil && (len(c.Moments) == 0 || c.Moments[len(c.Moments)-1] != c.At) {
		return nil, errors.New(`the "moments" of its "continuation" must end with its "at"; give the plan.json that replan wrote`)
	}
	var g given
	if err := json.Unmarshal(content, &g); err != nil {
		return nil, explain(content, err)
	}
	g.fillIn(d)
	d.Unserved = splitParts(d.Unserved)
	return d, nil
}

// given holds what a hand-edited plan may lack, and so tells what is absent from what is 0.
type given struct {
	Format *int
	Routes []struct {
		Start, Duration *float64
		Stops           []struct{ Arrive, Begin, Finish, Depart *float64 }
	}
}

// fillIn gives a plan without a format number the oldest that has its keys, and marks the times that it lacks.
func (g *given) fillIn(d *Document) {
	or := func(time *float64, otherwise float64) float64 {
		if time == nil {
			return otherwise
		}
		return *time
	}
	for i, r := range g.Routes {
		route := &d.Routes[i]
		route.Start, route.Duration = or(r.Start, math.NaN()), or(r.Duration, math.NaN())
		for j, s := range r.Stops {
			stop := &route.Stops[j]
			stop.Arrive, stop.Depart = or(s.Arrive, math.NaN()), or(s.Depart, math.NaN())
			stop.Begin, stop.Finish = or(s.Begin, stop.Arrive), or(s.Finish, stop.Depart)
			if g.Format == nil && (s.Begin != nil || s.Finish != nil || stop.Refuel) {
				d.Format = 2
			}
		}
	}
}

func explain(content []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(content[:min(int(offset), len(content))], []byte("\n")) }
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d is not valid JSON (%w); look for a missing or stray comma, quote or bracket", line(e.Offset), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if e.Field == "" {
			return errors.New("this is not a plan; give the plan.json that solve wrote")
		}
		return fmt.Errorf("line %d: %q must be %s, not %s", line(e.Offset), e.Field, kindInWords(e.Type.Kind()), e.Value)
	}
	return err
}

func kindInWords(kind reflect.Kind) string {
	switch kind {
	case reflect.Int:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.String:
		return "text in quotes"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a list in [ ]"
	default:
		return "an object in { }"
	}
}
