package scenario_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario"
)

// river is the valley in a format, with another matrix. Its boat makes 20 km/h, and D2 is 1,057 m from the node 7.
func river(t testing.TB, format int, rows string) folder {
	return copyOf(t, "valley").replace(document, `"format": 1`, fmt.Sprint(`"format": `, format)).write("river.csv", rows)
}

func pairs(s *scenario.Scenario) (list []string) {
	for _, p := range s.Networks[1].Pairs {
		list = append(list, fmt.Sprintf("%s>%s %.6g min %.6g m", s.Sites[p.From].ID, s.Sites[p.To].ID, p.Minutes, p.Metres))
	}
	return list
}

func TestMatricesOfRouters(t *testing.T) {
	const qneat = "origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost\nD2,D2,0,0,0,0\n7,D2,,,,\n"
	for name, c := range map[string]struct{ rows, want, warning string }{
		"ORS Tools":         {"FROM_ID,TO_ID,DURATION_H,DIST_KM\nD2,D2,0,0\nD2,7,0.125,1.5\n7,D2,,\n", "7.5 min 1500 m", ""},
		"seconds":           {"source;target;Travel time (s)\nD2;7;450\n7;D2;-\n", "7.5 min NaN m", ""},
		"QNEAT3, fastest":   {qneat + "D2,7,10,430,10,450\n", "7.5 min NaN m", `field "total_cost": nothing says the unit of these numbers, and they are taken as seconds`},
		"QNEAT3, shortest":  {qneat + "D2,7,50,1400,50,1500\n", "NaN min 1500 m", "taken as metres"},
		"QNEAT3, one layer": {"InputID,TargetID,total_cost\nD2,7,450\n", "7.5 min NaN m", "taken as seconds"},
	} {
		t.Run(name, func(t *testing.T) {
			var warnings []string
			if c.warning != "" {
				warnings = []string{c.warning}
			}
			expect(t, pairs(river(t, 2, c.rows).read(warnings...)), "[D2>7 "+c.want+"]")
		})
	}
	river(t, 3, "from,to,duration\nD2,7,450\n").refused(`field "duration": the column does not say its unit`)
}

func TestSquareMatrices(t *testing.T) {
	const both = "[D2>7 8 min NaN m 7>D2 9 min NaN m]"
	expect(t, pairs(river(t, 3, "Boat times\nminutes,D2,7,P1\nD2,x,8,-\n7,9,0,\n").read()), both)
	expect(t, pairs(river(t, 2, ";D2;7\nD2;0;8\n7;9;0\n").read("they are taken as minutes")), both)
	expect(t, pairs(river(t, 3, "from,D2,7\nD2,0,1500\n").read("taken as metres")), "[D2>7 NaN min 1500 m]")
	expect(t, pairs(river(t, 3, "km,D2,7\nD2,0,1.5\n").read()), "[D2>7 NaN min 1500 m]")
	river(t, 3, "min,D2,7,P1\nD2,,8,8\n7,,,8\n").read("no pair has a way back")
	river(t, 3, "min,D2,7,P9\nD2,,8,8\n").refused(`field "P9": there is no site "P9"`)
	expect(t, pairs(river(t, 3, ",from,to,minutes\n,D2,7,8\n,7,D2,9\n").read()), both)
}

func TestTheNetworkGivesTheUnitOfAMatrix(t *testing.T) {
	in := func(unit, rows string) folder {
		return river(t, 3, rows).replace(document, `"river.csv"`, `"river.csv", "matrix_unit": "`+unit+`"`)
	}
	for _, rows := range []string{"origin_id,destination_id,total_cost\nD2,7,1500\n", "from,to,duration\nD2,7,1500\n", ",D2,7\nD2,0,1500\n"} {
		expect(t, pairs(in("seconds", rows).read()), "[D2>7 25 min NaN m]")
	}
	in("hours", "from,to,minutes\nD2,7,8\n").read(`"matrix_unit" is not used, since the header names a unit itself`)
	in("second", "from,to,minutes\nD2,7,8\n").refused(`did you mean "seconds"?`)
	valley3(t).replace(document, `"direct": true`, `"direct": true, "matrix_unit": "km"`).read(`applies only to a "matrix"`)
}

func TestUnusedTimesOfAMatrix(t *testing.T) {
	const lengths, times = "[D2>7 NaN min 1500 m]", "[D2>7 7.5 min 1500 m]"
	expect(t, pairs(river(t, 3, "from,to,duration,metres\nD2,7,450,1500\n").read(`field "duration": this looks like travel times, and is not used`)), lengths)
	expect(t, pairs(river(t, 2, "from,to,duration_s,metres\nD2,7,450,1500\n").read("these times are not used in formats 1 and 2")), lengths)
	expect(t, pairs(river(t, 3, "from,to,duration_s,metres\nD2,7,450,1500\n").read()), times)
	expect(t, pairs(river(t, 2, "from,to,minutes,duration,metres\nD2,7,7.5,450,1500\n").read(`only those in "minutes" count`)), times)
	river(t, 3, "from,to,hours,minutes\nD2,7,2,30\n").read(`field "hours": this looks like travel times, and is not used`)
}

func TestATimeCellInAMatrixIsNamed(t *testing.T) {
	f := river(t, 3, "").replace(document, "river.csv", "river.xlsx")
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]any{"from", "to", "hours"}))
	must(t, book.SetSheetRow("Sheet1", "A2", &[]any{"D2", "7", 3 * time.Hour}))
	must(t, book.SaveAs(f.path("river.xlsx")))
	f.read(`line 2, field "hours": the cell is shown as a time`)
}

func TestTimesThatTheVehicleCouldNotMake(t *testing.T) {
	river(t, 2, "from,to,minutes\nD2,7,0.5\n").read("line 2: the row's time would take over 60 km/h")
	river(t, 2, "from,to,minutes\nD2,7,450\n7,D2,480\n").read("check that they are minutes, and not seconds")
	river(t, 2, "from,to,minutes\nD2,7,450\n7,D2,8\n").read()
}

func TestAnIDLikeAFormulaIsWrittenAsTextAndReadBack(t *testing.T) {
	f := river(t, 3, "from,to,minutes\nD2,'=1+1,8\n=1+1,D2,9\n").replace("nodes.csv", "7,Mill", "=1+1,Mill")
	s := f.read()
	expect(t, pairs(s), "[D2>=1+1 8 min NaN m =1+1>D2 9 min NaN m]")
	expect(t, rewritten(t, s).text("matrix_river.csv"), "from,to,minutes,metres\nD2,'=1+1,8,\n'=1+1,D2,9,\n")
}
