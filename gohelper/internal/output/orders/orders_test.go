package orders

import (
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
)

var valley = &scenario.Scenario{Cargo: []problem.Cargo{{ID: "water"}}}

// route has a stop every 20 minutes for each letter: it loads at W, passes through at x, and unloads elsewhere.
func route(letters string) planfile.Route {
	r := planfile.Route{Depot: "D", VehicleType: "truck", Number: 1}
	for _, letter := range letters {
		arrive := r.Duration + 10
		stop := planfile.Stop{Site: string(letter), Arrive: arrive, Begin: arrive, Finish: arrive + 10, Depart: arrive + 10}
		switch letter {
		case 'x':
		case 'W':
			stop.Load = map[string]float64{"water": 1500}
		default:
			stop.Load = map[string]float64{"water": -500}
		}
		r.Stops = append(r.Stops, stop)
		r.Duration = stop.Depart
	}
	r.Duration += 10
	return r
}

// later moves all times from a stop on, and so lengthens the leg to it.
func later(r planfile.Route, from int, minutes float64) planfile.Route {
	for i := from; i < len(r.Stops); i++ {
		s := &r.Stops[i]
		s.Arrive += minutes
		s.Begin += minutes
		s.Finish += minutes
		s.Depart += minutes
	}
	r.Duration += minutes
	return r
}

func delayed(r planfile.Route, at int, minutes float64) planfile.Route {
	r = later(r, at, minutes)
	r.Stops[at].Delay = minutes
	return r
}

func compare(l *language.Language, held, now planfile.Route, at float64) *Crew {
	d := &planfile.Document{Routes: []planfile.Route{now}, Continuation: &planfile.Continuation{At: at}}
	return New(d, valley, l).Compare([]planfile.Route{held})[0]
}

func TestACrewIsToldWhatDiffersFromItsOrders(t *testing.T) {
	closed := later(route("WABC"), 2, 1)
	closed.ClosedBy = []string{"Mill bridge"}
	refuelled := route("WAxBC")
	refuelled.Stops[2].Refuel = true
	for name, c := range map[string]struct {
		now  planfile.Route
		at   float64
		want string
	}{
		"the same":                    {route("WABC"), 45, ""},
		"a shift that nobody notices": {delayed(route("WABC"), 2, 4), 52, ""},
		"the past in another order":   {route("WBAC"), 65, ""},
		"all done, but late":          {delayed(route("WABC"), 2, 30), 500, ""},
		"late":                        {delayed(route("WABC"), 2, 30), 65, "same stops, new times. At minute 80, B: unload 500 water. Then 1 more stop,"},
		"another way, a minute more":  {closed, 25, "Keep away from: Mill bridge. The way to B has changed."},
		"by way of another site":      {route("WAxBC"), 25, "The way to B has changed."},
		"a stop for fuel on the way":  {refuelled, 25, "same stops, new times. At minute 30, A"},
		"another last stop":           {route("WABE"), 25, "Keep your next 2 stops, up to B. At minute 70, E: unload 500 water. No longer yours: C."},
		"a skipped stop comes again":  {route("WBAC"), 45, "same stops, new times. At minute 50, A"},
		"nothing left":                {route("WA"), 45, "your remaining stops are cancelled. Your route ends at minute 50."},
	} {
		change, differs := compare(language.English, route("WABC"), c.now, c.at).Change()
		if differs != (c.want != "") || !strings.Contains(change.Message, c.want) {
			t.Errorf("%s: got %q, want %q", name, change.Message, c.want)
		}
	}
}

func TestACallThatWasNotInTheOrdersRenumbersTheRest(t *testing.T) {
	now := route("WEABC")
	c := compare(language.English, delayed(route("WABC"), 1, 20), now, 65)
	if change, differs := c.Change(); differs || !c.Renumbered() || len(c.Untold) != 1 {
		t.Errorf("got %+v, renumbered %t, untold %v", change, c.Renumbered(), c.Untold)
	}
	now.Stops[1].Confirmed = true
	if c := compare(language.English, route("WABC"), now, 65); len(c.Untold) > 0 {
		t.Error("a stop that the crew has reported counts as untold")
	}
}

func TestAMessageIsTheSameInFrenchWhenRewordedFromThePlan(t *testing.T) {
	french, _ := language.Find("fr")
	english, _ := compare(language.English, route("WABC"), route("WAWE"), 25).Change()
	c := compare(french, route("WABC"), route("WAWE"), 25)
	direct, _ := c.Change()
	got := strings.ReplaceAll(c.orders.Reword(english, "").Message, "\u00a0", " ")
	if got != strings.ReplaceAll(direct.Message, "\u00a0", " ") || !strings.Contains(got, "chargez 1 500 water") || !strings.Contains(got, "plus : B et C.") {
		t.Errorf("got %q and %q", got, direct.Message)
	}
}

func TestACrewOutOnTheWayIsNotSentToASite(t *testing.T) {
	position := &[2]float64{30.5, -2.25}
	for ending, want := range map[string]string{
		"cut_off":        "no way is open from where you are. Stay there, keep everyone and everything aboard, and call the dispatcher.",
		"out_of_service": "you are out of service. Stay where you are. Keep 500 water there, to be fetched.",
	} {
		now := route("WA")
		now.Ending, now.Stops[1].Mark, now.Stops[1].Position = ending, "left", position
		halt := planfile.Halted{VehicleRef: planfile.VehicleRef{Vehicle: now.Label()}, Ending: ending, Position: position, Since: 25}
		d := &planfile.Document{Routes: []planfile.Route{now}, Continuation: &planfile.Continuation{At: 25, Halted: []planfile.Halted{halt}}}
		changes := Changes(&planfile.Document{Routes: []planfile.Route{route("WABC")}}, d, valley, language.English)
		if len(changes) != 1 || changes[0].Change != planfile.Halts || changes[0].Message != "D truck 1: "+want {
			t.Errorf("got %+v", changes)
		}
	}
	fetches := route("WxWA")
	fetches.Stops[1].Mark = "diverted"
	fetches.Stops[2].Mark, fetches.Stops[2].Position = "fetched", position
	change, _ := compare(language.English, route("WABC"), fetches, 25).Change()
	if got := strings.ReplaceAll(change.Message, "\u00a0", " "); !strings.Contains(got, "go to x instead. At minute 50, 2.25000 S, 30.50000 E, near W: load") {
		t.Errorf("got %q", got)
	}
}

func TestAYardWithTwoRolesIsNamedOnce(t *testing.T) {
	s := &scenario.Scenario{Cargo: valley.Cargo, Sites: []scenario.Site{
		{Site: problem.Site{ID: "D", Kind: problem.Depot}, Name: "Yard"},
		{Site: problem.Site{ID: "W", Kind: problem.Warehouse}, Name: "Yard"},
	}}
	message := New(&planfile.Document{}, s, language.English).Message(planfile.CrewChange{OtherWays: []string{"W", "D"}})
	if !strings.Contains(message, "The way to Yard has changed.") {
		t.Errorf("got %q", message)
	}
}

func TestAStopThatIsSpeltOutHasItsClosingTimeAndDeadline(t *testing.T) {
	now := route("WAB")
	now.Stops[1].Closes, now.Stops[1].Due = new(59.7), new(45.0)
	change, _ := compare(language.English, route("WB"), now, 25).Change()
	if want := "A: unload 500 water. It closes for good at minute 59. It is due by minute 45."; !strings.Contains(change.Message, want) {
		t.Errorf("got %q", change.Message)
	}
}
