package replan_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

func TestALegUnderWayTakesTodaysTimeButEndsNoSoonerThanNow(t *testing.T) {
	for minutes, want := range map[float64]string{
		35: "store@10 +10w, birch@55 -10w, 95",
		21: "store@10 +10w, birch@41 -10w, 81",
		5:  "store@10 +10w, birch@30 -10w, 70",
	} {
		p := valley()
		earlier := planned(t, p, toBirch)
		p.Types[truck].Times.Set(store, birch, minutes)
		d := continued(t, p, earlier, 30)
		wantStory(t, d, truck1, want)
		wantText(t, d.Continuation.Changes.Crews, "retimed", "same stops, new times", "The way to birch has changed")
	}
}

func TestAtAFallenBridgeATruckTurnsBackAndReturnsItsLoad(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	breakRoad(p, ash)
	d := continued(t, p, earlier, 27)
	wantStory(t, d, truck1, "store@10 +10w, store@34 turned_back, store@34 -10w, 54")
	wantText(t, d.Unserved, "Site:birch", "Quantity:10")
	wantText(t, d.Continuation.Changes, "turn back to store", "Served less: birch (10 water)", "takes 10 water back to store")
}

func TestTheSummaryNamesAllThatANodeLoses(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{store, 6, 0}, {birch, -6, 5}, {shelter, 0, -5}})
	breakRoad(p, ash)
	wantText(t, continued(t, p, earlier, 5).Continuation.Changes.Summary, "Served less: birch (6 water and 5 people).")
}

func TestGoodsAboardGoToSomeoneElse(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	p.Sites[birch].Quantity[water], p.Sites[ash].Quantity[water] = 4, 6
	d := continued(t, p, earlier, 30)
	wantStory(t, d, truck1, "store@10 +10w, birch@40 -4w, ash@54 -6w, 80")
	wantStory(t, d, truck2, "")
}

func TestATruckThatIsCutOffStillDelivers(t *testing.T) {
	p := valley()
	earlier := planned(t, p, []call{{store, 10, 0}, {ash, -5, 0}, {birch, -5, 0}})
	breakRoad(p, store)
	d := continued(t, p, earlier, 32)
	wantStory(t, d, truck1, "store@10 +10w, ash@30 -5w, birch@45 -5w, 50 cut_off")
	wantText(t, d.Continuation.Halted, "cannot get back to its depot, and ends at birch")

	p.Types[truck].Times = valley().Types[truck].Times
	wantStory(t, continued(t, p, d, 200), truck1, "store@10 +10w, ash@30 -5w, birch@45 -5w, 230")
}

func TestPeopleAboardComeBeforeAnyPriority(t *testing.T) {
	p := valley()
	earlier := planned(t, p, fromAsh)
	p.Sites[shelter].Quantity[people], p.Sites[birch].Quantity[people], p.Sites[birch].Priority = 10, 10, 99
	d := continued(t, p, earlier, 25)
	wantStory(t, d, truck1, "ash@20 +10p, shelter@50 -10p, 100")
	wantText(t, d.Unserved, "Site:birch", "Quantity:10")
}

func TestPeopleWhoCannotBeBroughtLeadTheSummary(t *testing.T) {
	p := valley()
	earlier := planned(t, p, fromAsh)
	breakRoad(p, birch)
	d := continued(t, p, earlier, 25)
	wantText(t, d.Continuation.Changes.Summary[0], "10 people cannot be brought to a relief centre. Stranded on the way: ash (10).")

	p.Types[truck].Times = valley().Types[truck].Times
	d = continued(t, p, d, 100)
	wantText(t, story(d, truck1)+story(d, truck2), "ash@120 +", "p fetched, shelter@")
	if len(d.Continuation.Stranded) > 0 {
		t.Errorf("the road is open again, yet %+v", d.Continuation.Stranded)
	}
}

func TestGoodsAtAPortAreUsedOrGoBack(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toIsle...)
	p.Sites[isle].Quantity[water] = 4
	d := continued(t, p, earlier, 60.5) // the boat has begun to load
	wantText(t, d.Continuation.Returned, "Site:store", "Quantity:6")

	d = continued(t, p, earlier, 30) // it is still waiting
	wantText(t, story(d, boat1), "quay@10 +4w, isle@")
}

func TestOneStopCollectsWhatLiesAtAPortAndWhatComesLater(t *testing.T) {
	p := valley()
	p.Sites[quay].StopTime = 7
	half := []call{{store, 5, 0}, {quay, -5, 0}}
	earlier := planned(t, p, half, slices.Concat([]call{{store, 5, 0}, {ash, -5, 0}}, half), toIsle[2])
	p.Types[truck].Times.Set(quay, yard, 49)
	d := continued(t, p, earlier, 70)
	wantStory(t, d, boat1, story(earlier, boat1))
}

func TestAVehicleOnItsWayHomeGoesThereFirst(t *testing.T) {
	p := valley()
	p.Vehicles = slices.Delete(p.Vehicles, 1, 2)
	earlier := planned(t, p, toBirch)
	p.Sites[ash].Quantity[water] = 10
	wantStory(t, continued(t, p, earlier, 60), truck1, "store@10 +10w, birch@40 -10w, yard@80, store@90 +10w, ash@110 -10w, 140")
	wantStory(t, continued(t, p, earlier, 500), truck1, "store@10 +10w, birch@40 -10w, yard@80, store@510 +10w, ash@530 -10w, 560")
}

func TestACrewIsRedirectedOnlyForTheMargin(t *testing.T) {
	for name, c := range map[string]struct {
		calls []call
		crews int
	}{
		"a second truck would gain 2 minutes":  {[]call{{store, 10, 0}, {ash, -1, 0}, {birch, -9, 0}}, 0},
		"a second truck would gain 40 minutes": {slices.Concat([]call{{store, 10, 0}, {ash, -10, 0}}, toBirch), 2},
	} {
		p := valley()
		all := p.Vehicles
		p.Vehicles = all[:1]
		earlier := planned(t, p, c.calls)
		p.Vehicles = all
		if crews := continued(t, p, earlier, 1).Continuation.Changes.Crews; len(crews) != c.crews {
			t.Errorf("%s: %+v", name, crews)
		}
	}
}

func TestANewStopDoesNotReorderTheOthersForNothing(t *testing.T) {
	p := valley()
	p.Vehicles = p.Vehicles[:1]
	p.Types[truck].Times.Set(birch, ash, 11) // so that ash first would gain a minute
	earlier := planned(t, p, []call{{store, 6, 0}, {birch, -3, 0}, {ash, -3, 0}})
	p.Sites[birch].Quantity[water]++
	wantStory(t, continued(t, p, earlier, 5), truck1, "store@10 +7w, birch@37 -4w, ash@52 -3w, 75")
}

func TestAShortageIsSharedOverTheWholeOperation(t *testing.T) {
	p := valley()
	earlier := planned(t, p, slices.Concat([]call{{store, 10, 0}, {ash, -10, 0}}, toBirch))
	p.Sites[store].Quantity[water], p.Sites[ash].Quantity[water], p.Sites[birch].Quantity[water] = 20, 20, 20
	if d := continued(t, p, earlier, 45); len(d.Continuation.Changes.Nodes) > 0 || len(d.Unserved) != 2 {
		t.Errorf("each should still get half: %+v", d.Continuation.Changes)
	}
}

func TestTotalsBelowThePastAreWarnedOf(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	p.Sites[birch].Quantity[water], p.Sites[store].Quantity[water], p.Sites[ash].Quantity[water] = 3, 5, 1
	_, findings := survey(p, earlier, 60)
	wantText(t, findings, `birch, field "water": the need is given as 3, but 10`, `store, field "water": the stock is given as 5`)
	wantText(t, continued(t, p, earlier, 60).Unserved, "Site:ash", "Reason:stock")
}

func TestASimultaneousNodeIsNotVisitedAgain(t *testing.T) {
	p := valley()
	p.Sites[birch].Simultaneous = true
	earlier := planned(t, p, toBirch)
	p.Sites[birch].Quantity[water] = 12
	wantText(t, continued(t, p, earlier, 45).Unserved, "Quantity:2", "single_visit", "has had it")
}

func TestDuskAndAnEmptyTank(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	p.Types[truck].Hours = calendar.Hours{{Opens: 0, Length: 90}}
	p.Types[truck].Times.Set(store, birch, 65)
	d := continued(t, p, earlier, 30)
	wantStory(t, d, truck1, "store@10 +10w, birch@85, birch@85 forced_night, birch@1440 -10w, 1480")
	wantText(t, d.Continuation.Changes.Summary, "has to stay at birch until minute 1440")

	p.Types[truck].Hours, p.Types[truck].Endurance = nil, 80
	wantStory(t, continued(t, p, earlier, 30), truck1, "store@10 +10w, birch@85 -10w, 95 out_of_fuel")
}

func TestAVehicleThatHasEndedAwayFromShelterIsCalledBackOnlyToServeMore(t *testing.T) {
	p := valley()
	p.Types[truck].Returns = false
	earlier := planned(t, p, fromAsh)
	p.Types[truck].Hours, p.Sites[birch].Quantity[people] = calendar.Hours{{Opens: 0, Length: 720}}, 5
	wantStory(t, continued(t, p, earlier, 1500), truck2, "birch@1530 +5p, shelter@1545 -5p, 1550")
	p.Vehicles = p.Vehicles[:1]
	wantText(t, story(continued(t, p, earlier, 1500), truck1), "birch@1510 +5p")
}

func TestWhatIsGoneMayNotBeInThePast(t *testing.T) {
	for want, remove := range map[string]func(p *problem.Problem){
		`it has been at "store", but the scenario no longer has that site`: func(p *problem.Problem) { p.Sites[store].ID = "other" },
		`it has moved "water", but the scenario no longer has that cargo`:  func(p *problem.Problem) { p.Cargo[water].ID = "other" },
		"report it as out of service":                                      func(p *problem.Problem) { p.Vehicles = p.Vehicles[1:] },
		"water cannot be loaded at a node":                                 func(p *problem.Problem) { p.Sites[store].Kind = problem.Node },
		"a plan of another scenario":                                       func(p *problem.Problem) { p.Sites[yard].ID = "other" },
	} {
		p := valley()
		earlier := planned(t, p, toBirch)
		remove(p)
		s, findings := survey(p, earlier, 30)
		if wantText(t, findings, want); s != nil {
			t.Errorf("%s: no fault", want)
		}
	}
}

func TestAVehicleBoundForASiteThatIsGoneTurnsBack(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	p.Sites[birch].ID, p.Sites[birch].Quantity[water], p.Sites[ash].Quantity[water] = "other", 0, 10
	d := continued(t, p, earlier, 25)
	wantStory(t, d, truck1, "store@10 +10w, store@30 turned_back, ash@40 -10w, 70")
	wantText(t, d.Continuation.Changes.Summary, "Served less: birch (10 water)", "Served more: ash (10 water)")
}

func TestALaterStartOfATypeDoesNotMoveThePast(t *testing.T) {
	p := valley()
	earlier := planned(t, p, toBirch)
	earlier.Format, p.Types[truck].Start = 1, 25
	wantStory(t, continued(t, p, earlier, 30), truck1, story(earlier, truck1))
}

func TestAMomentBeforeAnEarlierOneIsRefused(t *testing.T) {
	p := valley()
	_, findings := survey(p, continued(t, p, planned(t, p, toBirch), 30), 29)
	wantText(t, findings, "this plan is fixed until minute 30")
}
