package status_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/status"
)

// FuzzRead reads each text as a table of reports, and as the cells of a handouts workbook that was filled in.
func FuzzRead(f *testing.F) {
	f.Add("Radio log;;;;\r\n Vehicle ;REPORT;Stop;Minutes;Heard by\r\ntruck 1;Late;;40 min;desk\r\ntruck 2;Out-of-service;3,0;;\r\n")
	f.Add("vehicle,report,site,time,date,cargo,qty,load\nt 1,delivered,Hill,09:30,14/03/2026,water,12.000,-\nt 2,broken,,,,,,lost\n")
	f.Add("Vehicle;Report;GPS;;Délai (Minutes)\n;;Lat;Lon;\nboat 1;Position;-30,012;-51,201;\n")
	f.Add("Vehicle;Stop;Site id;Cargo;Compté (Counted);Arrived at;Left at\nt 1;2;N1;water;1.200;09:30;\n")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		csv := filepath.Join(dir, "status.csv")
		if err := os.WriteFile(csv, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		expectRefusedOrSound(t, csv)
		if strings.Contains(content, "Counted") { // a workbook takes far longer
			expectRefusedOrSound(t, handoutsOf(t, dir, content))
		}
	})
}

func handoutsOf(t *testing.T, dir, content string) string {
	book := excelize.NewFile()
	for _, sheet := range []string{"Loading", "Receiving", "Reports"} {
		if _, err := book.NewSheet(sheet); err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(content, "\n") {
			if err := book.SetSheetRow(sheet, fmt.Sprint("A", i+1), new(strings.Split(line, ";"))); err != nil {
				t.Skip("no workbook holds this:", err)
			}
		}
	}
	path := filepath.Join(dir, "handouts.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func expectRefusedOrSound(t *testing.T, path string) {
	table, findings := status.Read(path)
	if findings.HasFault() {
		return
	}
	isAmount := func(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }
	for _, row := range table.Rows {
		counted := row.Quantity == nil || isAmount(*row.Quantity)
		placed := row.Position == nil || math.Abs(row.Position[0]) <= 180 && math.Abs(row.Position[1]) <= 90
		if row.Report == "" || row.Line < 1 || !isAmount(row.Minutes) || !counted || !placed {
			t.Errorf("unsound row %+v", row)
		}
	}
}
