package problem

import (
	"encoding/binary"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
)

// spellRounding is the minutes by which a leg may overlap a spell, and still be clear of it.
const spellRounding = 1e-6

// Spell is when a hazard is in force: from one moment until another and, if it has hours, only in those.
type Spell struct {
	From, Until float64 // -Inf and +Inf where it has no such end
	Hours       calendar.Hours
}

// Touches reports whether it is in force at any moment strictly between two.
func (s Spell) Touches(departs, arrives float64) bool {
	from, to := max(departs, s.From)+spellRounding, min(arrives, s.Until)-spellRounding
	if !(from <= to) {
		return false
	}
	if s.Hours == nil || math.IsInf(from, 0) {
		return true
	}
	opens, _ := s.Hours.Around(from + 2*spellRounding)
	return opens < to
}

// IsInForceAt reports whether it is in force just after a moment.
func (s Spell) IsInForceAt(moment float64) bool { return s.Touches(moment, moment+100*spellRounding) }

// NextBeginning returns the first moment, from a time on, at which it is in force; or +Inf.
func (s Spell) NextBeginning(after float64) float64 {
	begins := max(after, s.From)
	if s.Hours != nil && !math.IsInf(begins, 0) {
		opens, _ := s.Hours.Around(begins + 10*spellRounding)
		begins = max(begins, opens)
	}
	if begins+spellRounding >= s.Until {
		return math.Inf(1)
	}
	return begins
}

// NextEnd returns the first moment after a time at which it ceases to be in force, or +Inf.
func (s Spell) NextEnd(after float64) float64 {
	if s.Until <= after+10*spellRounding || math.IsInf(after, 1) {
		return math.Inf(1)
	}
	_, closes := s.Hours.Around(max(after, s.From) + 10*spellRounding)
	return min(closes, s.Until)
}

// Covers reports whether it is plainly in force whenever another is.
func (s Spell) Covers(other Spell) bool {
	return s.From <= other.From && other.Until <= s.Until && (s.Hours == nil || slices.Equal(s.Hours, other.Hours))
}

// SpellSet holds some of a list of spells, by their indices. Sets of one list have the same length.
type SpellSet []uint64

const spellsPerWord = 64

// NewSpellSet returns the empty set of so many spells.
func NewSpellSet(spells int) SpellSet { return make(SpellSet, (spells+spellsPerWord-1)/spellsPerWord) }

// Add puts a spell in.
func (s SpellSet) Add(spell int) { s[spell/spellsPerWord] |= 1 << (spell % spellsPerWord) }

// Has reports whether a spell is in.
func (s SpellSet) Has(spell int) bool { return s[spell/spellsPerWord]&(1<<(spell%spellsPerWord)) != 0 }

// IsEmpty reports whether no spell is in. That of nil is true.
func (s SpellSet) IsEmpty() bool { return !s.Meets(s) }

// AddAll puts another's spells in.
func (s SpellSet) AddAll(other SpellSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// Meets reports whether two have a spell in common.
func (s SpellSet) Meets(other SpellSet) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// Within reports whether another has all its spells.
func (s SpellSet) Within(other SpellSet) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

// Key stands for the set in a map.
func (s SpellSet) Key() string {
	key := make([]byte, 0, 8*len(s))
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// timeline tells quickly which spells a span touches.
type timeline struct {
	moments []float64  // at which spells without hours begin or end, in order
	between []SpellSet // what is in force before each moment, and after the last
	ends    []float64  // of those spells, in order
	tides   []int      // the spells with hours

	spells  []Spell
	implied []SpellSet
}

func newTimeline(spells []Spell, implied []SpellSet) timeline {
	t := timeline{spells: spells, implied: implied}
	for i, s := range spells {
		if s.Hours != nil {
			t.tides = append(t.tides, i)
		} else {
			t.moments, t.ends = append(t.moments, s.From, s.Until), append(t.ends, s.Until)
		}
	}
	slices.Sort(t.ends)
	slices.Sort(t.moments)
	t.moments = slices.DeleteFunc(slices.Compact(t.moments), func(moment float64) bool { return math.IsInf(moment, 0) })
	bounds := slices.Concat([]float64{math.Inf(-1)}, t.moments, []float64{math.Inf(1)})
	for k, end := range bounds[1:] {
		inForce := NewSpellSet(len(spells))
		for i, s := range spells {
			if s.Hours == nil && s.From <= bounds[k] && end <= s.Until {
				inForce.AddAll(implied[i])
			}
		}
		t.between = append(t.between, inForce)
	}
	return t
}

// InForce returns the spells that touch a span, and those that these imply. It uses a buffer's memory if that is enough.
func (t *timeline) InForce(buffer SpellSet, departs, arrives float64) SpellSet {
	inForce := buffer[:0]
	for range t.between[0] {
		inForce = append(inForce, 0)
	}
	if !(departs+2*spellRounding <= arrives) {
		return inForce
	}
	k, _ := slices.BinarySearch(t.moments, departs+2*spellRounding)
	inForce.AddAll(t.between[k])
	for ; k < len(t.moments) && t.moments[k]+2*spellRounding <= arrives; k++ {
		inForce.AddAll(t.between[k+1])
	}
	for _, i := range t.tides {
		if t.spells[i].Touches(departs, arrives) {
			inForce.AddAll(t.implied[i])
		}
	}
	return inForce
}

func (t *timeline) nextEnd(after float64) float64 {
	next := math.Inf(1)
	if i, _ := slices.BinarySearch(t.ends, after+10*spellRounding); i < len(t.ends) {
		next = t.ends[i]
	}
	for _, i := range t.tides {
		next = min(next, t.spells[i].NextEnd(after))
	}
	return next
}
