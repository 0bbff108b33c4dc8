package problem

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// ChangingTimes are a type's travel times under hazards that come and go. Goroutines may share them.
//
// There is no table for each moment. A way that is the quickest under some spells stays so under more, unless one of
// those touches it. So each pair of sites keeps the few ways that have been found for it, and when each holds.
// A question that none of them answers costs one search from the origin.
type ChangingTimes struct {
	*knownWays
	Spells []Spell
	// Effect sums up what the hazards do in them, for the fingerprint.
	Effect string

	scale float64 // on the minutes
}

// FoundWay is the quickest way between two sites under some spells.
type FoundWay struct {
	Minutes float64
	Meets   SpellSet // the spells that would slow or close it; may be nil
}

// AllSites is the target of a search that leaves no site out.
const AllSites = -1

// mostShortSearches is how often an origin is searched for one target under the same spells, before it is for all.
// Most sites are only ever left for a neighbour or a store.
const mostShortSearches = 3

// WayFinder searches a map.
type WayFinder struct {
	// From returns the way to each site. Unless the target is AllSites, it may give others than that NaN minutes.
	// It is called by several goroutines.
	From  func(origin, target int, inForce SpellSet) []FoundWay
	Sites int
	// Implied holds, by spell, itself and those that add nothing to it, as a smaller flood does to a larger. It may be nil.
	Implied []SpellSet
	// AllAtOnce says that most of the work is shared by the searches under one set of spells.
	AllAtOnce bool
}

// knownWays is what the searches have found so far.
type knownWays struct {
	timeline
	finder  WayFinder
	origins []atomic.Pointer[waysFrom]

	lock    sync.Mutex // for those who add to it
	sets    []SpellSet
	numbers map[string]int32 // of the sets
}

// waysFrom is all that is known of one origin. It is replaced, and never changed.
type waysFrom struct {
	// The ways to a site are ways[first[site]:first[site+1]], the plain one first. There are none if no spell meets that.
	first []int32
	ways  []knownWay
	sets  []SpellSet
	// shortSearches holds, for each search for one target, the set that was in force.
	shortSearches []int32
}

// knownWay is the quickest while all of one set of spells are in force, and none of another.
type knownWay struct {
	minutes        float64
	needs, forbids int32
}

// SearchedTimes returns the times that a finder gives, which it is asked for as they are needed.
func SearchedTimes(spells []Spell, finder WayFinder) *ChangingTimes {
	for i := len(finder.Implied); i < len(spells); i++ {
		finder.Implied = append(finder.Implied, NewSpellSet(len(spells)))
		finder.Implied[i].Add(i)
	}
	return &ChangingTimes{Spells: spells, scale: 1, knownWays: &knownWays{
		timeline: newTimeline(spells, finder.Implied), finder: finder,
		origins: make([]atomic.Pointer[waysFrom], finder.Sites), numbers: map[string]int32{},
	}}
}

// NewChangingTimes takes what gives all the times while some of the spells are in force. More spells never give fewer minutes.
func NewChangingTimes(spells []Spell, under func(inForce []bool) *Matrix) *ChangingTimes {
	all, worst := NewSpellSet(len(spells)), under(slices.Repeat([]bool{true}, len(spells)))
	for i := range spells {
		all.Add(i)
	}
	return SearchedTimes(spells, WayFinder{Sites: worst.sites, From: func(origin, _ int, inForce SpellSet) []FoundWay {
		flags := make([]bool, len(spells))
		for i := range flags {
			flags[i] = inForce.Has(i)
		}
		ways := make([]FoundWay, worst.sites)
		for to, minutes := range under(flags).Row(origin) {
			ways[to].Minutes = minutes
			if minutes != worst.At(origin, to) {
				ways[to].Meets = all
			}
		}
		return ways
	}})
}

// Scaled returns the times of a type that takes factor times as long everywhere. The two share what is found.
func (c *ChangingTimes) Scaled(factor float64) *ChangingTimes {
	scaled := *c
	scaled.scale *= factor
	return &scaled
}

// Hinders reports whether some spells close or slow the plain way between two sites.
func (k *knownWays) Hinders(from, to int, inForce SpellSet) bool {
	known := k.from(from)
	ways := known.to(to)
	return len(ways) > 0 && inForce.Meets(known.sets[ways[0].forbids])
}

func (w *waysFrom) to(site int) []knownWay { return w.ways[w.first[site]:w.first[site+1]] }

func (w knownWay) holds(sets []SpellSet, inForce SpellSet) bool {
	return !sets[w.forbids].Meets(inForce) && sets[w.needs].Within(inForce)
}

// under returns the minutes to a site that a spell can affect, if they are known.
func (w *waysFrom) under(site int, inForce SpellSet) (minutes float64, isKnown bool) {
	for _, way := range w.to(site) {
		if way.holds(w.sets, inForce) {
			return way.minutes, true
		}
	}
	return 0, false
}

func (w *waysFrom) lacksWayTo(site int, inForce SpellSet) bool {
	_, isKnown := w.under(site, inForce)
	return !isKnown && len(w.to(site)) > 0
}

// lacks reports whether the way to some site is unknown under some spells.
func (w *waysFrom) lacks(inForce SpellSet) bool {
	for site := range len(w.first) - 1 {
		if w.lacksWayTo(site, inForce) {
			return true
		}
	}
	return false
}

func (k *knownWays) from(origin int) *waysFrom {
	if known := k.origins[origin].Load(); known != nil {
		return known
	}
	return k.learn(origin, AllSites, NewSpellSet(len(k.spells)))
}

// search finds a way that is unknown under some spells, and others with it.
func (k *knownWays) search(origin, target int, inForce SpellSet) *waysFrom {
	if k.finder.AllAtOnce {
		for other := range k.origins {
			if k.from(other).lacks(inForce) {
				k.learn(other, AllSites, inForce)
			}
		}
		return k.from(origin)
	}
	known, searches := k.from(origin), 0
	for _, set := range known.shortSearches {
		if slices.Equal(known.sets[set], inForce) {
			searches++
		}
	}
	if searches >= mostShortSearches {
		target = AllSites
	}
	return k.learn(origin, target, inForce)
}

func (k *knownWays) learn(origin, target int, inForce SpellSet) *waysFrom {
	found := k.finder.From(origin, target, inForce)
	k.lock.Lock()
	defer k.lock.Unlock()
	before := k.origins[origin].Load()
	after := &waysFrom{first: make([]int32, 1, len(found)+1)}
	needs, forbids := k.number(inForce), NewSpellSet(len(k.spells))
	if before != nil {
		after.ways, after.shortSearches = make([]knownWay, 0, len(before.ways)+len(found)), before.shortSearches
	}
	if target != AllSites {
		after.shortSearches = append(after.shortSearches, needs)
	}
	var ways []knownWay
	for to, way := range found {
		isNew := !way.Meets.IsEmpty()
		ways = ways[:0]
		if before != nil {
			ways = append(ways, before.to(to)...)
			isNew = !math.IsNaN(way.Minutes) && before.lacksWayTo(to, inForce)
		}
		if isNew {
			clear(forbids)
			for i, word := range way.Meets {
				forbids[i] = word &^ inForce[i]
			}
			ways = k.merge(ways, knownWay{way.Minutes, needs, k.number(forbids)})
		}
		after.ways = append(after.ways, ways...)
		after.first = append(after.first, int32(len(after.ways)))
	}
	after.ways, after.sets = slices.Clone(after.ways), k.sets
	k.origins[origin].Store(after)
	return after
}

// merge adds a way to those of a pair. What takes the same minutes under fewer spells and under more, does so in between.
func (k *knownWays) merge(ways []knownWay, added knownWay) []knownWay {
	if len(ways) == 0 {
		return append(ways, added)
	}
	others := ways[1:] // the plain way stays as it is
	for i := range others {
		switch other := &others[i]; {
		case other.minutes != added.minutes:
		case k.sets[other.needs].Within(k.sets[added.needs]):
			added.needs = other.needs
		case k.sets[added.needs].Within(k.sets[other.needs]):
			other.needs = added.needs
		}
	}
	others = slices.DeleteFunc(others, func(other knownWay) bool {
		return other.minutes == added.minutes && other.needs == added.needs && k.sets[added.forbids].Within(k.sets[other.forbids])
	})
	return append(ways[:1+len(others)], added)
}

func (k *knownWays) number(set SpellSet) int32 {
	key := set.Key()
	number, isKnown := k.numbers[key]
	if !isKnown {
		number = int32(len(k.sets))
		k.numbers[key] = number
		k.sets = append(k.sets, slices.Clone(set))
	}
	return number
}
