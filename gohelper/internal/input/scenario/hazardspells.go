package scenario

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// spellFields say when a hazard is in force.
var spellFields = []string{"from", "until", "hours"}

var (
	// These match the words of a field's name, with spaces between.
	spellName = regexp.MustCompile(`\b(from|since|until|till|to|starts?|begins?|ends?|onset|arrival|expires|reopens|closes|time|hours?)\b`)
	// recordName is for when the data was made, which says nothing of when the hazard is.
	recordName = regexp.MustCompile(`creat|updat|modif|edit|acqui|observ|report|survey|submi|issued|publish|source|sensor|image|\bsrc\b`)
	timeName   = regexp.MustCompile(`\b(time|hours?|minutes?)\b`)
)

// IsTimed reports whether the hazard is not in force throughout.
func (h *Hazard) IsTimed() bool {
	return h.Spell != nil && (h.Spell.From > 0 || !math.IsInf(h.Spell.Until, 1) || h.Spell.Hours != nil)
}

// spellReader gathers the times of a layer's hazards, since a moment is read by what its whole column shows.
type spellReader struct {
	*reader
	places      []logbook.Place // by hazard
	from, until []text.Field
	hours       []calendar.Hours
	mapping     layer.Mapping
	hinted      map[string]bool // by field
}

// add notes the times of the next hazard.
func (s *spellReader) add(rec record.Record, fields []text.Field) {
	for _, f := range fields {
		if !s.hinted[f.Name] && !f.Empty() {
			s.hinted[f.Name] = s.hint(rec, f)
		}
	}
	if s.Format < 3 {
		return
	}
	f := rec.Get("hours")
	hours, err := calendar.ParseHours(text.Value{Text: f.Shown()}.Unwrapped(), s.StartTime)
	if err != nil {
		s.refuseTime(rec.Field(f.Name), err)
	}
	s.places, s.hours = append(s.places, rec.Place), append(s.hours, calendar.Union(hours))
	s.from, s.until = append(s.from, rec.Get("from")), append(s.until, rec.Get("until"))
}

// hint warns of a time that is not heeded, and reports whether the field needs no further look.
func (s *spellReader) hint(rec record.Record, f text.Field) bool {
	place, words := rec.Field(f.Name), strings.Join(text.Words(f.Name), " ")
	switch isSpell := hasKey(spellFields, f.Name); {
	case s.Format >= 3 && (isSpell || s.mapping.Takes(f.Name, "")), hasKey([]string{"id", "name"}, f.Name), recordName.MatchString(words):
	case !looksLikeTime(f, words, isSpell):
		return false
	case isSpell:
		place.Warnf(`this looks like a time, which format %d does not use, so the hazard is always in force; set "format": 3, which heeds it`, s.Format)
	case s.Format < 3:
		place.Warnf(`this looks like a time, and is not used, so the hazard is always in force; ` +
			`to have it heeded, set "format": 3 and rename the field "from", "until" or "hours"`)
	case slices.ContainsFunc(spellFields, func(name string) bool { return !rec.Get(name).Empty() }) && !spellName.MatchString(words):
		return false
	default:
		place.Warnf(`this looks like a time, and is not used; if it says when the hazard is in force, rename it "from", "until" or "hours", `+
			`or name it in the layer's "fields", as in {"from": %q}`, f.Name)
	}
	return true
}

// looksLikeTime takes a clock time under any name, but a date alone or a number only where the name suggests it.
func looksLikeTime(f text.Field, words string, isSpell bool) bool {
	written := f.Shown()
	if f.When == "" && f.IsNumeric() {
		return isSpell || timeName.MatchString(words)
	}
	if !strings.ContainsAny(written, "0123456789") {
		return false
	}
	_, err := calendar.ParseDateTime(calendar.OrderOf([]string{written}).YearFirst(written))
	isDate := errors.Is(err, calendar.ErrNoTime)
	const longestTime = 40 // characters; more is a note
	hasClock := clockTime.MatchString(written) && len(written) < longestTime && strings.Contains(written, ":")
	namesMoment := spellName.MatchString(words) || strings.HasSuffix(words, " at") || strings.HasSuffix(words, " on")
	return isSpell || err == nil || hasClock || isDate && namesMoment
}

// finish gives the hazards their spells.
func (s *spellReader) finish(file logbook.Place) {
	order := dateOrderOf(slices.Concat(s.from, s.until))
	from, until := s.newMomentColumn(s.from, order), s.newMomentColumn(s.until, order)
	moments, windows := map[float64]bool{}, map[calendar.Window]bool{}
	for i, place := range s.places {
		spell := problem.Spell{From: math.Inf(-1), Until: math.Inf(1), Hours: s.hours[i]}
		begins, hasBeginning := from.closingMoment(place, s.from[i])
		ends, hasEnd := until.moment(place, s.until[i], calendar.Day)
		if hasBeginning {
			spell.From = begins
			moments[max(begins, 0)] = true
		}
		if hasEnd {
			spell.Until = ends
			moments[max(ends, 0)] = true
			s.checkEnd(i, spell)
		}
		for _, w := range spell.Hours {
			windows[w] = true
		}
		if hasBeginning || hasEnd || spell.Hours != nil {
			s.Hazards[i].Spell = &spell
		}
	}
	delete(moments, 0) // the past changes nothing
	if count := len(moments) + 2*len(windows); count > limits.Moments {
		file.Faultf(`hazards come or go at %d distinct moments, and the limit is %d; round "from" down and "until" up, `+
			`to whole hours for instance, or leave out some steps of the forecast`, count, limits.Moments)
	}
	s.warnOfMatrices(file)
}

func (s *spellReader) checkEnd(i int, spell problem.Spell) {
	place := s.places[i].Field(s.until[i].Name)
	from, until := text.Quote(s.from[i].Shown()), text.Quote(s.until[i].Shown())
	switch {
	case spell.Until > spell.From && spell.Until <= 0:
		place.Warnf(`%s is not after the start, so the hazard is over and closes nothing; check it, and "start_time"`, until)
	case spell.Until > spell.From:
	case calendar.IsTimeOfDay(s.from[i].Shown()) || calendar.IsTimeOfDay(s.until[i].Shown()):
		place.Faultf(`%s is not after "from", %s, as a time of day stands for its first occurrence from the start; `+
			`write both with their dates, like "2026-03-14T18:00", or use "hours" for every day`, until, from)
	default:
		place.Faultf(`%s is not after "from", %s; swap or correct the two, or empty "until" for a hazard that stays`, until, from)
	}
}

// warnOfMatrices covers what checkHazardsAct does not: a matrix beside the lines.
func (s *spellReader) warnOfMatrices(file logbook.Place) {
	isMeantForAll := func(h Hazard) bool { return h.IsTimed() && len(h.Networks) == 0 }
	if !slices.ContainsFunc(s.Hazards, isMeantForAll) || !slices.ContainsFunc(s.Networks, func(n Network) bool { return n.Kind == LineNetwork }) {
		return
	}
	for _, n := range s.Networks {
		if n.Kind == MatrixNetwork {
			file.Warnf(`the hazards have no effect on %s at any time, as a matrix has no ways; `+
				`give the sites that they cut off "opens" or "closes"`, text.Quote(n.ID))
		}
	}
}

// spell writes moments as text, since QGIS loses the values of a field whose type varies.
func (w *writer) spell(s *problem.Spell) (p properties) {
	if s == nil {
		return nil
	}
	if !math.IsInf(s.From, -1) {
		p = p.with("from", calendar.FormatMoment(s.From, w.StartTime))
	}
	if !math.IsInf(s.Until, 1) {
		p = p.with("until", calendar.FormatMoment(s.Until, w.StartTime))
	}
	return w.since(3, p.withText("hours", s.Hours.Format(w.StartTime)))
}
