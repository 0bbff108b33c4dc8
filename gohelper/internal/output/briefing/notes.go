package briefing

import (
	"slices"

	"reliefroute/gohelper/internal/output/words"
)

// Note tells a crew of a pause. Its parts are apart so that a page can stress the verb and isolate the name.
type Note struct {
	Verb, Lead, Name, Tail string
	Sleep                  bool
}

func (n Note) String() string { return n.Verb + " " + n.Lead + n.Name + n.Tail }

// Notes are a stop's pauses in words.
type Notes struct {
	Before, During, After []Note // its work
}

// All returns the notes in order of time.
func (n Notes) All() []Note { return slices.Concat(n.Before, n.During, n.After) }

// Notes words the stop's pauses, and their times by a given function.
func (s *Stop) Notes(at func(minutes float64) string) Notes {
	var before, during, after Pauses
	for _, p := range s.Pauses {
		switch {
		case p.From >= s.Finish-negligible:
			after = append(after, p)
		case p.To <= s.Begin+negligible:
			before = append(before, p)
		default:
			during = append(during, p)
		}
	}
	return Notes{before.notes(at), during.notes(at), after.notes(at)}
}

// notes makes one of a stay of several nights, and leaves out what is too short to matter.
func (ps Pauses) notes(at func(float64) string) []Note {
	const worthSaying = 0.5 // minutes
	var notes []Note
	for i := 0; i < len(ps); i++ {
		switch p := ps[i]; {
		case p.Night():
			last := len(ps) - 1
			for !ps[last].Night() {
				last--
			}
			note := Note{Verb: "Sleep", Lead: "here", Sleep: true}
			if nights := ps[i : last+1].Nights(); nights > 1 {
				note.Lead += " for " + words.Count(nights, "night")
			}
			note.Lead += p.until(at(ps[last].To))
			notes, i = append(notes, note), last
		case p.Cause == OffHours:
			notes = append(notes, Note{Verb: "Rest", Lead: "here" + p.until(at(p.To))})
		case p.Cause != DayEnd && p.Minutes() >= worthSaying:
			notes = append(notes, p.waitNote(at))
		}
	}
	return notes
}

// until reminds the crew of the fuel, since the plan counts on a full tank after off hours where there is any.
func (p Pause) until(time string) string {
	if p.At.hasFuel {
		return " until " + time + ", and leave with a full tank"
	}
	return " until " + time
}

func (p Pause) waitNote(at func(float64) string) Note {
	note := Note{Verb: "Wait", Lead: words.Duration(p.Minutes())}
	switch p.Cause {
	case Closed:
		note.Lead, note.Name, note.Tail = note.Lead+" for ", p.Before.Site.Label, " to open"
	case NoCargo:
		from := p.Before.Awaited.From
		note.Lead, note.Name, note.Tail = note.Lead+" for ", from.Vehicle.Label, ", due at "+at(from.Begin)
		if p.Before != p.At {
			note.Tail = ", due at " + from.Site.Label + " at " + at(from.Begin)
		}
	}
	return note
}
