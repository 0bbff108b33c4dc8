package status_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/planfile"
)

func TestStatusTablesAreReadAsSpreadsheetsSaveThem(t *testing.T) {
	want := []status.Row{
		{Line: 4, Vehicle: "Yard Truck 1", Report: planfile.Delayed, Minutes: 40},
		{Line: 6, Vehicle: "truck 2", Report: planfile.OutOfService, Stop: "3", Load: planfile.LoadFetched},
	}
	csv, workbook := filepath.Join(t.TempDir(), "radio.csv"), filepath.Join(t.TempDir(), "radio.xlsx")
	book := excelize.NewFile()
	for cell, row := range map[string][]any{
		"A1": {"Radio log"}, "A3": {"Vehicle", "Report", "Stop", "Minutes"}, "A4": {"Yard Truck 1", "Delayed", nil, 40}, "A6": {"truck 2", "breakdown", 3},
	} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	content := "\ufeffRadio log;;;;\r\n\r\n Vehicle ;REPORT;Stop;Minutes;Heard by\r\nYard  Truck 1;Late;;40 min;desk\r\n;;;;\r\ntruck 2;Out-of-service;3,0;;\r\n"
	if err := errors.Join(book.SaveAs(workbook), os.WriteFile(csv, []byte(content), 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{csv, workbook} {
		if table, findings := status.Read(path); !reflect.DeepEqual(table.Rows, want) || len(findings) > 0 {
			t.Errorf("%s: %+v %v", filepath.Ext(path), table.Rows, findings)
		}
	}
}

func TestAStatusTableThatCannotBeUnderstoodSaysWhy(t *testing.T) {
	for content, want := range map[string]string{
		"vehicle,report\nt 1,mised\n":                 `line 2, field "report": "mised" is not known; did you mean "missed"?`,
		"vehicle,report,minutes\nt 1,late,\n":         `line 2, field "minutes": the value is missing`,
		"vehicle,report,minutes\nt 1,late,-5\n":       "is negative",
		"vehicle,report,quantity\nt 1,moved less,3\n": `line 2, field "stop": the value is missing`,
		"vehicle,report,load\nt 1,broken,sold\n":      `field "load": "sold" is not known`,
		"vehicle,minutes\nt 1,5\n":                    `the table has no column "report"`,
	} {
		path := filepath.Join(t.TempDir(), "status.csv")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		_, findings := status.Read(path)
		if !findings.HasFault() || !strings.Contains(fmt.Sprint(findings), want) {
			t.Errorf("%q: got %v, want %s", content, findings, want)
		}
	}
}

func read(t *testing.T, content string) (status.Table, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "status.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	table, findings := status.Read(path)
	var said []string
	for _, f := range findings {
		said = append(said, string(f.Severity)+" "+f.String())
	}
	return table, strings.Join(said, "\n")
}

func TestNoColumnIsIgnoredInSilence(t *testing.T) {
	for heading, want := range map[string]string{
		"Last stop":    "",
		"Stop reached": `fault status.csv, field "Stop reached": this column is not known, but may hold the stop`,
		"Halte":        `warning status.csv, field "Halte": this column is not known, and is ignored`,
	} {
		table, said := read(t, "Vehicle,Report,Notes,"+heading+"\ntruck 1,out of service,flat tyre,2\n")
		if !strings.HasPrefix(said, want) || want == "" && (said != "" || table.Rows[0].Stop != "2") {
			t.Errorf("%s: %+v %s", heading, table.Rows, said)
		}
	}
}

func TestAPositionIsReadWithADecimalComma(t *testing.T) {
	table, said := read(t, "Vehicle;Report;Time;Lat;Lon\nboat 1;Position;09:30;-30,012;-51,201\n")
	if row := table.Rows[0]; said != "" || *row.Position != [2]float64{-51.201, -30.012} || row.Time != "09:30" {
		t.Errorf("%+v %s", row, said)
	}
}
