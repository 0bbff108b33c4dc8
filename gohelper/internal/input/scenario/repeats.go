package scenario

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// A list may hold one site several times. Where that is beyond doubt, format 3 counts it once. All else is only named,
// since two households may well have one village, one position and the same need.

// rowPrint is what a row says, for finding its repeats.
type rowPrint struct {
	submission text.Field
	answers    string // all its values, but for those that a program adds
	// part tells apart the rows that share a merged cell.
	part uint16
}

func printOf(fields []text.Field) rowPrint {
	p := rowPrint{submission: submissionOf(fields)}
	var answers []string
	for _, f := range fields {
		p.part = max(p.part, f.Merged.Row)
		added := slices.Contains(bookkeeping, strings.ToLower(f.Name)) || strings.EqualFold(f.Name, "_id") || p.submission.Name != "" && isSurveyRecord(f.Name)
		if !added && !f.Empty() && f.Name != p.submission.Name {
			answers = append(answers, f.Name, text.Fold(f.Text))
		}
	}
	p.answers = strings.Join(answers, "\n")
	return p
}

// repeatKey is alike for rows that are surely one site, and empty for a row that nothing identifies.
func (p rowPrint) repeatKey(identified bool, point any) string {
	if !identified && p.submission.Empty() {
		return ""
	}
	return fmt.Sprintln(p.submission.Text, p.part, point, p.answers)
}

// repeatKey lets the unused columns of a shelter or port differ: its list may have a row for each hazard, with the same places in each.
// Elsewhere such a column tells apart what adds up, as households, the vehicles of a yard or the lots in a store.
func (s *listedSite) repeatKey() string {
	p := s.print
	if (s.Kind == problem.ReliefCentre || s.Kind == problem.Port) && p.submission.Empty() {
		p.answers = fmt.Sprintln(text.Fold(s.ID), text.Fold(s.Name), s.Quantity, s.Networks, s.Hours, s.Opens, s.StopTime,
			s.Overnight, s.Refuel, s.Berths, s.callers.Text, s.closes.Text)
	}
	return p.repeatKey(s.ID != "" || s.Name != "", s.Point)
}

// repeats are the rows of a list that are like an earlier one in some way.
type repeats struct {
	seen         map[string]string // the label of the first row, by key
	count        int
	first        logbook.Place
	row, earlier string // labels of the first repeat and of what it repeats
}

// note reports whether an earlier row had the key.
func (r *repeats) note(key, label string, place logbook.Place) bool {
	earlier, repeated := r.seen[key]
	switch {
	case key == "":
	case r.seen == nil:
		r.seen = map[string]string{key: label}
	case !repeated:
		r.seen[key] = label
	case r.count == 0:
		r.first = place
		r.row, r.earlier = label, earlier
	}
	if repeated {
		r.count++
	}
	return repeated
}

// warn gives one warning for them all, as a list may repeat each of its rows.
func (r *repeats) warn(likeness, consequence string) {
	if r.count == 0 {
		return
	}
	more := ""
	if r.count > 1 {
		more = fmt.Sprintf(" (%d such rows in all)", r.count)
	}
	r.first.Warnf("%s %s %s%s; %s", r.row, likeness, r.earlier, more, consequence)
}

const (
	repeatsRow     = "repeats"
	repeatsOnce    = "a repeat counts only once. If they are different sites, give each an id of its own"
	repeatsInOlder = `in formats 1 and 2 each counts, so delete the repeats, or set "format": 3`
)

// sureRepeats sorts the repeats that are beyond doubt by how they are known.
type sureRepeats struct{ rows, submissions repeats }

func (r *sureRepeats) note(key string, p rowPrint, label string, place logbook.Place) bool {
	if p.submission.Empty() {
		return r.rows.note(key, label, place)
	}
	return r.submissions.note(key, label, place.Field(p.submission.Name))
}

func (r *sureRepeats) warn(consequence string) {
	r.rows.warn(repeatsRow, consequence)
	r.submissions.warn("is the same submission as", consequence)
}

// settleRepeats runs before the sites have their ids.
func (r *reader) settleRepeats(l *siteLayer) {
	var sure sureRepeats
	var submissions, places repeats
	var kept []listedSite
	for _, s := range l.sites {
		switch {
		case sure.note(s.repeatKey(), s.print, s.label, s.place):
			if r.Format >= 3 {
				continue
			}
			s.repeated = true
		case submissions.note(s.print.submission.Text, s.label, s.place.Field(s.print.submission.Name)):
			s.repeated = true
		case s.located && !r.Schematic:
			for _, key := range s.likenesses() {
				s.repeated = s.repeated || places.note(key, s.label, s.place)
			}
		}
		kept = append(kept, s)
	}
	l.sites = kept
	if r.Format >= 3 {
		sure.warn(repeatsOnce)
	} else {
		sure.warn(repeatsInOlder)
	}
	submissions.warn("has other answers, but the same submission id as", "each counts, so if one replaces the other, delete the older")
	places.warn("has the position, and the name or the numbers, of", "each counts, so if they are one site, delete all but one")
}

// likenesses returns keys that are alike for rows which may be one site.
func (s *listedSite) likenesses() []string {
	const perDegree = 1e4 // about 10 m
	at := fmt.Sprint(math.Round(s.Point[0]*perDegree), math.Round(s.Point[1]*perDegree))
	var keys []string
	if s.Name != "" {
		keys = append(keys, at+" name "+text.Fold(s.Name))
	}
	hasNumbers := s.Kind != problem.Port && slices.ContainsFunc(s.Quantity, func(q float64) bool { return q > 0 })
	if hasNumbers && (s.Name == "" || s.Kind != problem.Node) {
		keys = append(keys, fmt.Sprint(at, " numbers ", s.Quantity))
	}
	return keys
}
