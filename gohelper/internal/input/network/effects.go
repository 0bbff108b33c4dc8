package network

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/model/problem"
)

// effect is what a spell does to a piece of way.
type effect struct {
	spell    int
	slowdown float64 // on its minutes; +Inf closes it
}

func (e effect) closes() bool { return math.IsInf(e.slowdown, 1) }

// effects numbers the spells that act on a router's ways, and the classes of ways on which they act alike.
// Class 0 is that of the ways that nothing touches.
type effects struct {
	hazardMap *hazardMap
	spells    []problem.Spell
	spellOf   map[int32]int // by hazard, for those that act
	classes   [][]effect

	spellNumbers map[string]int
	classNumbers map[string]int32
}

func newEffects(hazards *hazardMap) *effects {
	return &effects{
		hazardMap: hazards, spellOf: map[int32]int{}, classes: [][]effect{nil},
		spellNumbers: map[string]int{}, classNumbers: map[string]int32{fmt.Sprint([]effect{}): 0},
	}
}

// spell returns the number of a hazard's spell.
func (e *effects) spell(hazard int32) int {
	if number, known := e.spellOf[hazard]; known {
		return number
	}
	spell := *e.hazardMap.hazards[hazard].Spell
	key := fmt.Sprint(spell)
	if _, known := e.spellNumbers[key]; !known {
		e.spellNumbers[key], e.spells = len(e.spells), append(e.spells, spell)
	}
	e.spellOf[hazard] = e.spellNumbers[key]
	return e.spellOf[hazard]
}

// classOf returns the class of a way that some hazards touch, given the share of the speed that is left there at all times.
func (e *effects) classOf(hazards []int32, speedFactor float64) int32 {
	var class []effect
	for _, hazard := range e.hazardMap.telling(hazards, speedFactor) {
		class = append(class, effect{e.spell(hazard), speedFactor / e.hazardMap.speedFactor(hazard)})
	}
	slices.SortFunc(class, func(a, b effect) int { return cmp.Compare(a.spell, b.spell) })
	key := fmt.Sprint(class)
	if _, known := e.classNumbers[key]; !known {
		e.classNumbers[key], e.classes = int32(len(e.classes)), append(e.classes, class)
	}
	return e.classNumbers[key]
}

// closers returns the spells that close ways of some classes, in order.
func (e *effects) closers(classes ...int32) (spells []int) {
	for _, class := range classes {
		for _, effect := range e.classes[class] {
			if effect.closes() {
				spells = append(spells, effect.spell)
			}
		}
	}
	slices.Sort(spells)
	return slices.Compact(spells)
}

// slowdowns returns, by class, what some spells do to its minutes.
func (e *effects) slowdowns(inForce problem.SpellSet) []float64 {
	slowdowns := slices.Repeat([]float64{1}, len(e.classes))
	for i, class := range e.classes {
		for _, effect := range class {
			if inForce.Has(effect.spell) {
				slowdowns[i] = max(slowdowns[i], effect.slowdown)
			}
		}
	}
	return slowdowns
}

// spellSets returns, by class, the spells that act on it.
func (e *effects) spellSets() []problem.SpellSet {
	sets := make([]problem.SpellSet, len(e.classes))
	for i, class := range e.classes {
		sets[i] = problem.NewSpellSet(len(e.spells))
		for _, effect := range class {
			sets[i].Add(effect.spell)
		}
	}
	return sets
}

// implied returns, by spell, those that act nowhere harder than it does.
func (e *effects) implied() []problem.SpellSet {
	rivals := make([][]int, len(e.spells)) // by spell: those that have been as hard wherever it acts
	for _, class := range e.classes {
		for _, own := range class {
			var asHard []int
			for _, other := range class {
				if other.slowdown >= own.slowdown && (rivals[own.spell] == nil || slices.Contains(rivals[own.spell], other.spell)) {
					asHard = append(asHard, other.spell)
				}
			}
			rivals[own.spell] = asHard
		}
	}
	implied := make([]problem.SpellSet, len(e.spells))
	for i := range implied {
		implied[i] = problem.NewSpellSet(len(e.spells))
	}
	for spell, others := range rivals {
		for _, other := range append(others, spell) {
			implied[other].Add(spell)
		}
	}
	return implied
}

// digest sums up where, when and how hard the acting hazards are.
func (e *effects) digest() string {
	var text []byte
	add := func(points []orb.Point) {
		for _, p := range points {
			text = binary.AppendVarint(binary.AppendVarint(text, int64(math.Round(p[0]*1e6))), int64(math.Round(p[1]*1e6)))
		}
	}
	for _, hazard := range slices.Sorted(maps.Keys(e.spellOf)) {
		h := &e.hazardMap.hazards[hazard]
		text = fmt.Append(text, e.spellOf[hazard], h.SpeedFactor, h.Within, h.Networks)
		add(h.Points)
		for _, line := range h.Lines {
			add(line)
		}
		for _, ring := range slices.Concat(h.Area...) {
			add(ring)
		}
	}
	hash := fnv.New64a()
	_, _ = hash.Write(text) // a hash takes all that it is given
	return fmt.Sprintf("%016x", hash.Sum64())
}
