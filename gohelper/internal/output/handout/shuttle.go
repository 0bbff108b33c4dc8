package handout

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// longestRound is the most calls in a round that a driver can still read as one shuttle.
const longestRound = 6

// entry is a single call or, with more rounds than one, a shuttle.
type entry struct {
	Steps  []step
	Rounds int
}

// step is one site of an entry, with a call for each round.
type step []briefing.Call

// Entries folds the day's shuttles: the same sites in the same order, again and again.
func (s *sheet) Entries() []entry {
	var entries []entry
	for calls := s.Calls; len(calls) > 0; {
		e := bestShuttle(calls)
		entries, calls = append(entries, e), calls[e.calls():]
	}
	return entries
}

func newEntry(calls []briefing.Call, length, rounds int) entry {
	e := entry{make([]step, length), rounds}
	for i, call := range calls[:length*rounds] {
		e.Steps[i%length] = append(e.Steps[i%length], call)
	}
	return e
}

func (e entry) calls() int { return len(e.Steps) * e.Rounds }

// bestShuttle folds the most calls from the first on, or returns that call alone. A round begins by loading.
func bestShuttle(calls []briefing.Call) entry {
	best := newEntry(calls, 1, 1)
	if marked := slices.IndexFunc(calls, needsOwnWords); marked >= 0 {
		calls = calls[:max(marked, 1)]
	}
	for length := 2; length <= min(longestRound, len(calls)) && len(calls[0].Loaded) > 0; length++ {
		if !sameProgress(calls[length-1], calls[0]) {
			break
		}
		end := length
		// The way to the very first call is from wherever the vehicle was.
		for end < len(calls) && calls[end].Site == calls[end-length].Site && sameProgress(calls[end], calls[0]) &&
			(end == length || sameWay(calls[end].Way, calls[end-length].Way)) {
			end++
		}
		// Two rounds with different loads would take more room folded.
		if e := newEntry(calls, length, end/length); e.calls() > best.calls() && (e.Rounds > 2 || e.Rounds == 2 && e.Alike()) {
			best = e
		}
	}
	return best
}

// needsOwnWords is true of a stop that only a continued plan has, of one near a closing, and of one after a rest on the road.
func needsOwnWords(c briefing.Call) bool {
	return c.Mark != "" || c.IsNearClosing() || c.MustLeaveSoon() || c.Way.IsNearClosing() || len(c.Way.Rests()) > 0
}

func sameProgress(a, b briefing.Call) bool {
	return a.Done == b.Done && (!a.Done || a.Confirmed == b.Confirmed)
}

func sameWay(a, b briefing.Way) bool {
	return slices.EqualFunc(a, b, sameLeg)
}

// sameLeg looks further than the sites where hazards come and go, since those change the way between them,
// and the last moment to take it.
func sameLeg(a, b *briefing.Leg) bool {
	if a.Vehicle.Type.Changing == nil {
		return a.From == b.From
	}
	if a.From != b.From || !a.Line.Equal(b.Line) || a.ClosesSoon() != b.ClosesSoon() {
		return false
	}
	return !a.ClosesSoon() || briefing.WholeMinute(a.LeaveBy.Minute) == briefing.WholeMinute(b.LeaveBy.Minute)
}

// First is the call of the first round.
func (s step) First() briefing.Call { return s[0] }

// Latest is the call of the last round.
func (s step) Latest() briefing.Call { return s[len(s)-1] }

// Last is the call that ends the entry.
func (e entry) Last() briefing.Call { return e.Steps[len(e.Steps)-1][e.Rounds-1] }

// Ways is the way to the site, and another if the later rounds come from elsewhere.
func (s step) Ways() []briefing.Way {
	if len(s) > 1 && !sameWay(s[0].Way, s[1].Way) {
		return []briefing.Way{s[0].Way, s[1].Way}
	}
	return []briefing.Way{s[0].Way}
}

// Alike reports whether every round loads and unloads the same.
func (e entry) Alike() bool {
	for _, s := range e.Steps {
		for _, call := range s {
			if !slices.Equal(call.Loaded, s[0].Loaded) || !slices.Equal(call.Unloaded, s[0].Unloaded) {
				return false
			}
		}
	}
	return true
}

// ByRound returns the calls of each round.
func (e entry) ByRound() [][]briefing.Call {
	rounds := make([][]briefing.Call, e.Rounds)
	for _, s := range e.Steps {
		for round, call := range s {
			rounds[round] = append(rounds[round], call)
		}
	}
	return rounds
}

// Suppliers are those of all rounds.
func (s step) Suppliers() (all []*briefing.Partner) {
	for _, call := range s {
		all = append(all, call.Suppliers()...)
	}
	return all
}

// Receivers are those of all rounds.
func (s step) Receivers() (all []*briefing.Partner) {
	for _, call := range s {
		all = append(all, call.Receivers()...)
	}
	return all
}
