package planfile_test

import (
	"bytes"
	"math"
	"os"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

func TestAFormat1PlanIsWrittenAsItWas(t *testing.T) {
	released, err := os.ReadFile("../../../../tests/fixtures/format-1/plan.json")
	if err != nil {
		t.Fatal(err)
	}
	d, err := read(t, released)
	if err != nil {
		t.Fatal(err)
	}
	if written, err := d.Marshal(); err != nil || !bytes.Equal(written, released) {
		t.Errorf("error %v, written:\n%s", err, written)
	}
}

func lonelyVillage() *problem.Problem {
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water"}},
		Types: []problem.VehicleType{{ID: "truck", Start: 7, Handling: []float64{1}, StopTime: 2, RefuelTime: 5}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}},
			{ID: "V", Kind: problem.Node, Quantity: []float64{3}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
}

func TestNightsFuelAndLatenessAreWrittenAndReadBack(t *testing.T) {
	p := lonelyVillage()
	p.Types[0].Hours, p.Sites[1].Due = calendar.Hours{{Opens: 1400, Length: 700}}, problem.Deadline{Minute: 1000, Set: true}
	stop := plan.Stop{Site: 1, Load: []float64{-3}, Refuel: true, Arrive: 600, Begin: 1400, Finish: 1410, Depart: 1415}
	written := plan.Plan{Lateness: 410, Routes: []plan.Route{{Start: 500, Stops: []plan.Stop{stop}, Duration: 1415}}}
	content, err := planfile.New(p, written, nil).Marshal()
	if err != nil {
		t.Fatal(err)
	}
	d, err := read(t, content)
	if err != nil {
		t.Fatal(err)
	}
	if back, _ := d.Plan(p); !reflect.DeepEqual(back, written) {
		t.Errorf("read %+v", back)
	}
	late := []planfile.Late{{Site: "V", Cargo: "water", Quantity: 3, Due: 1000, Minutes: 410, MostMinutes: 410}}
	hours := map[string][]planfile.Window{"truck": {{From: 1400, To: 2100}}}
	if s := d.Routes[0].Stops[0]; !s.OffHours || s.Wait != 805 || !reflect.DeepEqual(d.Late, late) || !reflect.DeepEqual(d.Hours, hours) {
		t.Errorf("written:\n%s", content)
	}
}

func TestWhatAnEditedPlanLacks(t *testing.T) {
	for _, c := range []struct {
		head, route, stop    string
		start, begin, finish float64
	}{
		{`"format": 2,`, `"start": 9,`, `"begin": 21, "finish": 29,`, 9, 21, 29},
		{`"format": 2,`, ``, ``, 7, 20, 30},
		{`"format": 1,`, `"start": 9,`, ``, 7, 20, 30},
		{``, `"start": 9,`, ``, 7, 20, 30},
		{``, `"start": 9,`, `"begin": 21,`, 9, 21, 30},
	} {
		text := `{` + c.head + `"routes": [{"depot": "D", "vehicle_type": "truck", "number": 1,` + c.route +
			`"stops": [{"site": "V",` + c.stop + `"arrive": 20, "depart": 30}]}]}`
		d, err := read(t, []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		pl, _ := d.Plan(lonelyVillage())
		if r := pl.Routes[0]; r.Start != c.start || r.Stops[0].Begin != c.begin || r.Stops[0].Finish != c.finish || !math.IsNaN(r.Duration) {
			t.Errorf("%s: %+v", text, r)
		}
	}
}

// Saved plans hold fingerprints. A new field in a problem must leave that of a scenario without it as it is.
func TestAFingerprintStaysAsItWasReleasedAndFollowsTheNumbers(t *testing.T) {
	p := lonelyVillage()
	p.Types[0].Times = problem.NewMatrix(2)
	released := planfile.Fingerprint(p)
	if released != "cf90cced04c316c5" {
		t.Errorf("the fingerprint is %s", released)
	}
	if p.Types[0].Times.Set(0, 1, 5); planfile.Fingerprint(p) == released {
		t.Error("a new way leaves the fingerprint as it was")
	}
}
