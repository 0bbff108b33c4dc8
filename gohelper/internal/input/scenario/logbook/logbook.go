// Package logbook collects findings and groups those that repeat, so that a fault on
// every one of 40,000 roads does not bury the others.
package logbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
)

const (
	maxWordings = 20 // different messages kept of one kind
	maxNamed    = 5  // further features named in one message
)

// Log collects findings. Its zero value is ready for use.
type Log struct {
	entries []*entry
	kinds   map[kind][]*entry
	faults  int
}

// kind is what findings share when they differ only in feature and values.
type kind struct {
	severity            finding.Severity
	file, field, format string
}

// entry is a finding and its repeats.
type entry struct {
	finding.Finding
	repeats int
	others  []string
	mixed   bool // the repeats have other values than the message shows
}

// Faults returns how many faults were noted so far, repeats included.
func (l *Log) Faults() int { return l.faults }

// Findings returns what was noted, faults first.
func (l *Log) Findings() finding.List {
	var list finding.List
	for _, severity := range []finding.Severity{finding.Fault, finding.Warning} {
		for _, e := range l.entries {
			if f := e.Finding; f.Severity == severity {
				f.Message += e.suffix()
				list = append(list, f)
			}
		}
	}
	return list
}

func (e *entry) suffix() string {
	if len(e.others) == 0 {
		return ""
	}
	what, others := "times in all", strings.Join(e.others, ", ")
	if e.mixed {
		what = "like this, with various values"
	}
	if e.repeats > len(e.others) {
		others += ", …"
	}
	return fmt.Sprintf(" (%d %s; also %s)", e.repeats+1, what, others)
}

func (l *Log) add(format string, f finding.Finding) {
	if f.Severity == finding.Fault {
		l.faults++
	}
	k := kind{f.Severity, f.File, f.Field, format}
	group := l.kinds[k]
	i := slices.IndexFunc(group, func(e *entry) bool { return e.Message == f.Message })
	switch {
	case i >= 0:
		group[i].repeat(f.Feature)
	case len(group) == maxWordings:
		last := group[maxWordings-1]
		last.mixed = true
		last.repeat(f.Feature)
	default:
		if l.kinds == nil {
			l.kinds = map[kind][]*entry{}
		}
		e := &entry{Finding: f}
		l.kinds[k] = append(group, e)
		l.entries = append(l.entries, e)
	}
}

func (e *entry) repeat(feature string) {
	if feature == e.Feature && !e.mixed {
		return // the same thing, seen twice
	}
	e.repeats++
	if len(e.others) < maxNamed {
		e.others = append(e.others, feature)
	}
}

// Place is where in the input a finding would be. Its methods return narrower copies.
type Place struct {
	log   *Log
	where finding.Finding
	line  int // stands for the feature, and is spelled out only in a finding
	// within is the path to a key of a nested object, such as "nodes.fields.".
	within string
	// columns gives the layer's own name for a field. It is a pointer so that places can be compared.
	columns *func(field string) string
	// lenience ends the message of a fault that counts only as a warning here.
	lenience string
}

// File returns the place of a whole file.
func (l *Log) File(name string) Place { return Place{log: l, where: finding.Finding{File: name}} }

// Feature narrows the place to a feature, row or object.
func (p Place) Feature(name string) Place {
	p.where.Feature, p.line = name, 0
	return p
}

// Line narrows the place to a line of a text file.
func (p Place) Line(n int) Place {
	p.line = n
	return p
}

// Field narrows the place to a field or key.
func (p Place) Field(name string) Place {
	p.where.Field = p.within + name
	return p
}

// Within narrows the place to the object under a key.
func (p Place) Within(key string) Place {
	p.within += key + "."
	return p
}

// WithColumns makes findings name a field as the user's layer does.
func (p Place) WithColumns(column func(field string) string) Place {
	p.columns = &column
	return p
}

// At gives the place a longitude and latitude.
func (p Place) At(point orb.Point) Place {
	p.where.Location = &[2]float64{point[0], point[1]}
	return p
}

// Lenient turns the place's faults into warnings that end by saying what happens instead.
func (p Place) Lenient(consequence string) Place {
	p.lenience = consequence
	return p
}

// Faultf notes something that stops the run.
func (p Place) Faultf(format string, args ...any) {
	if p.lenience != "" {
		p.note(finding.Warning, format, fmt.Sprintf(format, args...)+". "+p.lenience)
		return
	}
	p.note(finding.Fault, format, fmt.Sprintf(format, args...))
}

// Warnf notes something doubtful.
func (p Place) Warnf(format string, args ...any) {
	p.note(finding.Warning, format, fmt.Sprintf(format, args...))
}

func (p Place) note(severity finding.Severity, format, message string) {
	p.where.Severity, p.where.Message = severity, message
	if p.line > 0 {
		p.where.Feature = fmt.Sprint("line ", p.line)
	}
	if p.columns != nil && p.where.Field != "" {
		p.where.Field = (*p.columns)(p.where.Field)
	}
	p.log.add(format, p.where)
}
