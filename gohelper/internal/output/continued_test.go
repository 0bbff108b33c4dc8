package output_test

import (
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/handout"
)

var truckRef = planfile.VehicleRef{Vehicle: "D1 truck 1", VehicleName: "Yard truck 1"}

// brokenDown continues the overnight relay from 05:00 on its second day. The truck does not start, so the people stay at the harbour.
func brokenDown(t *testing.T) output.Result {
	t.Helper()
	r := overnight(t)
	truck := &r.Plan.Routes[0]
	truck.Stops, truck.Ending, truck.Duration = truck.Stops[:3], plan.OutOfService, 102
	truck.Stops[2].Depart = 102
	r.Plan.Past = &plan.Past{Moments: []float64{780}}
	r.Document.LeftBehind = &planfile.LeftBehind{Quantity: 4, Message: "4 people cannot be brought."}
	r.Document.Continuation = &planfile.Continuation{
		At:       780,
		Stranded: []planfile.Lot{{Cargo: "people", Pickup: true, Message: "4 people are at Harbour.", Remedy: "Send a bus."}},
		Reports:  []planfile.Report{{At: 50, Message: "Old news."}, {At: 780, Message: "The truck is broken."}},
		Lost:     []planfile.Lot{{Message: "2 water is lost."}},
		Returned: []planfile.Lot{{Message: "3 water goes back."}},
		Changes: planfile.Changes{
			Summary: []string{"4 people are at Harbour.", "It ends as before.", "2 water is lost."},
			Nodes: []planfile.NodeChange{
				{Site: "gone", Name: "Hamlet", Cargo: "water", Before: 5, EarlierFinish: 800},
				{Site: "N", Cargo: "water", Before: 6, After: 6, EarlierFinish: 933, Finish: 903},
			},
			Crews: []planfile.CrewChange{{VehicleRef: truckRef, Change: planfile.Halts, Message: "Stay at Yard."}},
		},
	}
	return r
}

func TestAContinuedReportOpensWithStrandedPeople(t *testing.T) {
	text := wordsOf(t, brokenDown(t))
	for _, next := range []string{
		"Left behind 4 people cannot be brought. 4 people are at Harbour. Remedy: Send a bus.",
		"What changes It ends as before. 2 water is lost. Further cases The truck is broken. 3 water goes back.",
		"Who loses", "Hamlet 0 water instead of 5", "Who gains", "Għasri 6 water, 30 min sooner 15 Mar 07:03", "Yard truck 1: Stay at Yard.",
		"Not all in safety", "people pickup 4 0 4 0%", "Sat 14 Mar", "done by 15 Mar 05:00", "the vehicle is out of service",
	} {
		_, rest, found := strings.Cut(text, next)
		if !found {
			t.Fatalf("%q does not come in: %s", next, text)
		}
		text = rest
	}
}

func TestThePastIsMarkedAsDone(t *testing.T) {
	r := brokenDown(t)
	files := filesOf(t, r)
	if got, want := valuesOf(t, files["stops.geojson"], "site done"), "W true, P true, D1 true, N true, P true, P true, N false"; got != want {
		t.Errorf("stops: %s", got)
	}
	if got, want := valuesOf(t, files["routes.geojson"], "to done"), "W true, P true, D1 true, N true, P true, N true"; got != want {
		t.Errorf("legs: %s", got)
	}
	if done := strings.Count(string(files["schedule.csv"]), ",true,,0,"); done != 8 {
		t.Errorf("%d rows of the schedule are done, not two departures and six stops", done)
	}
	sheets := handedOut(t, r, handout.Choice{})
	yesterday, today := textOf(t, sheets["sheets/moorings-boat-1-day-1.html"]), textOf(t, sheets["sheets/moorings-boat-1-day-2.html"])
	mustSay(t, yesterday, "16:22 done")
	mustNotSay(t, yesterday, "Received by")
	mustSay(t, today, "Received by")
	mustNotSay(t, today, "done")
}

func TestALoadThatIsLeftOrLostServesNobody(t *testing.T) {
	for mark, verb := range map[plan.Mark]string{plan.Lost: "Lost: 6 water", plan.Left: "Leave here: 6 water"} {
		r := brokenDown(t)
		r.Plan.Routes[1].Stops[3].Mark = mark
		mustNotSay(t, wordsOf(t, r), "brings 6 water", "6 100%")
		files := handedOut(t, r, handout.Choice{})
		mustSay(t, textOf(t, files["sheets/moorings-boat-1-day-2.html"]), verb)
		mustSay(t, worksheet(t, files, "Schedule"), verb)
		mustNotSay(t, worksheet(t, files, "Receiving"), "Għasri")
	}
}

func TestMessagesForACountryAreAsModelTranslatedAsTheirLanguage(t *testing.T) {
	for tag, want := range map[string]bool{"": false, "en-GB": false, "sw": false, "es": true, "es-MX": true} {
		r := brokenDown(t)
		r.Document.Continuation.Language = tag
		if got := strings.Contains(wordsOf(t, r), "The messages are model-translated"); got != want {
			t.Errorf("in %q the notice is given: %t", tag, got)
		}
	}
}
