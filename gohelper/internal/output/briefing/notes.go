package briefing

import (
	"slices"

	"reliefroute/gohelper/internal/output/language"
)

// Note tells a crew of a pause.
type Note struct {
	language.Text
	Sleep bool
}

// Notes are a stop's pauses in words.
type Notes struct {
	Before, During, After []Note // its work
}

// All returns the notes in order of time.
func (n Notes) All() []Note { return slices.Concat(n.Before, n.During, n.After) }

// Notes words the stop's pauses, and their times by a given function.
func (s *Stop) Notes(l *language.Language, at func(minutes float64) string) Notes {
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
	w := wording{l, at}
	return Notes{w.notes(before), w.notes(during), w.notes(after)}
}

type wording struct {
	*language.Language
	at func(minutes float64) string
}

// notes makes one of a stay of several nights, and leaves out what is too short to matter.
func (w wording) notes(ps Pauses) []Note {
	var notes []Note
	for i := 0; i < len(ps); i++ {
		switch p := ps[i]; {
		case p.Night():
			last := len(ps) - 1
			for !ps[last].Night() {
				last--
			}
			sleep := w.Say("*Sleep* here for {n} nights until {time}", ps[i:last+1].Nights(), w.at(ps[last].To))
			notes = append(notes, Note{w.withFuel(sleep, p.At), true})
			i = last
		case p.Cause == OffHours:
			notes = append(notes, Note{Text: w.withFuel(w.Say("*Rest* here until {time}", w.at(p.To)), p.At)})
		case p.Cause != DayEnd && p.Minutes() >= noticeable:
			notes = append(notes, Note{Text: w.wait(p)})
		}
	}
	return notes
}

// withFuel reminds the crew of the fuel, since the plan counts on a full tank after off hours where there is any.
func (w wording) withFuel(rest language.Text, at *Stop) language.Text {
	if at.hasFuel {
		return w.Say("{rest}, and leave with a full tank", rest)
	}
	return rest
}

func (w wording) wait(p Pause) language.Text {
	duration := w.Duration(p.Minutes())
	switch p.Cause {
	case Closed:
		return w.Say("*Wait* {duration} for {site} to open", duration, p.Before.Site.Label)
	case Barred:
		return w.Say("*Wait* here until {time}: the way ahead is not open before", w.at(p.To))
	case Queued:
		return w.Say("*Queue* {duration} for a free berth, until {time}", duration, w.at(p.To))
	case NoCargo:
		from := p.Before.Awaited.From
		if p.Before != p.At {
			return w.Say("*Wait* {duration} for {vehicle}, due at {site} at {time}", duration, from.Vehicle.Label, from.Site.Label, w.at(from.Begin))
		}
		return w.Say("*Wait* {duration} for {vehicle}, due at {time}", duration, from.Vehicle.Label, w.at(from.Begin))
	}
	return w.Say("*Wait* {duration}", duration)
}
