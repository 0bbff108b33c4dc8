package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

// workbook writes the valley's nodes as a spreadsheet would, under a title, after a change.
func workbook(t *testing.T, change func(*excelize.File) error) folder {
	t.Helper()
	book := excelize.NewFile()
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 3}) // #,##0
	must(t, err)
	must(t, book.SetColStyle("Sheet1", "A:J", rounded))
	for cell, row := range map[string][]any{
		"A1": {"Needs on Monday"},
		"B3": {"id", "name", "longitude", "latitude", "networks", "split", "priority", "water", "evacuees_walking"},
		"B4": {"N1", "Forêt", 14.015, 36.010000000000005, nil, true, 2, 1200, "5"},
		"B6": {7, "Mill", 14.04, 36.025, "river", false, nil, 3},
	} {
		must(t, book.SetSheetRow("Sheet1", cell, &row))
	}
	must(t, change(book))
	f := copyOf(t, "valley").replace(document, "nodes.csv", "nodes.xlsx")
	must(t, book.SaveAs(f.path("nodes.xlsx")))
	return f
}

func addSheet(book *excelize.File, name string, header ...any) error {
	if _, err := book.NewSheet(name); err != nil {
		return err
	}
	return book.SetSheetRow(name, "A1", &header)
}

func TestWorkbookReadsAsItsCSV(t *testing.T) {
	want := copyOf(t, "valley").read()
	expectSame(t, workbook(t, func(b *excelize.File) error { return addSheet(b, "Read me", "Name", "Source") }).read(), want)
	expectSame(t, workbook(t, func(b *excelize.File) error { return b.SetRowVisible("Sheet1", 6, false) }).read("line 6: rows that are hidden"), want)
	expectSame(t, workbook(t, func(b *excelize.File) error { return addSheet(b, "North", "id", "water") }).read(`only sheet "Sheet1" is read, and not "North"`), want)

	f := workbook(t, func(b *excelize.File) error {
		return addSheet(b, "Sunday", "id", "name", "longitude", "latitude", "networks", "split", "priority", "water", "evacuees_walking")
	})
	f.refused(`2 sheets could be meant ("Sheet1", "Sunday")`)
	f.replace(document, ".xlsx", ".xlsx|layername=shet1").refused(`did you mean "Sheet1"?`)
	expectSame(t, f.replace(document, "shet1", "sheet1").read(), want)
}

func TestNumbersAndTextInAWorkbook(t *testing.T) {
	setting := func(cell string, value any) folder {
		return workbook(t, func(b *excelize.File) error { return b.SetCellValue("Sheet1", cell, value) })
	}
	expect(t, setting("H4", 1.234).read().Sites[3].Priority, "1.234")
	setting("H4", "1.234").refused("could mean 1234 or a fraction")
	setting("I4", 1.234).refused("is not a whole number")
	workbook(t, func(b *excelize.File) error { return b.SetCellFormula("Sheet1", "J6", "I6*2") }).
		refused(`7, field "evacuees_walking": the cell has a formula but not its result`)
}

// workbookOf is the least workbook, with the given XML in its sheet.
func workbookOf(t testing.TB, sheet string) string {
	const schemas = "http://schemas.openxmlformats.org/"
	return zipOf(t,
		"_rels/.rels", `<Relationships xmlns="`+schemas+`package/2006/relationships"><Relationship Id="r" Type="`+schemas+
			`officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml", `<workbook xmlns="`+schemas+`spreadsheetml/2006/main" xmlns:r="`+schemas+`officeDocument/2006/relationships">`+
			`<sheets><sheet name="S" sheetId="1" r:id="s"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships xmlns="`+schemas+`package/2006/relationships"><Relationship Id="s" Target="/xl/worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml", sheet)
}

const leastSheet = `<worksheet><sheetData><row><c t="str"><v>id</v></c><c t="str"><v>lon</v></c><c t="str"><v>lat</v></c><c t="str"><v>water</v></c>` +
	`<c t="str"><v>priority</v></c></row><row r="3"><c><v>7</v></c><c><v>14.015</v></c><c r="C3"><v>36.01</v></c><c><f>2*3</f><v>6</v></c>` +
	`<c t="str"><f>""</f><v></v></c></row></sheetData></worksheet>`

func withWorkbook(t testing.TB, content string) folder {
	return copyOf(t, "valley").replace(document, "nodes.csv", "nodes.xlsx").write("nodes.xlsx", content)
}

func TestWhatAWorkbookCannotGive(t *testing.T) {
	expect(t, nodes(withWorkbook(t, workbookOf(t, leastSheet)).read()), "7||[14.015 36.01]|6")
	var wide strings.Builder
	for row := range limits.Cells / 16000 {
		fmt.Fprintf(&wide, `<row r="%d"><c r="XFD%[1]d"><f/><v>&#32;</v></c></row>`, row+4)
	}
	for want, content := range map[string]string{
		"save it as .xlsx without a password":        "\xd0\xcf\x11\xe0 as an encrypted one starts",
		"cannot be read as a workbook":               zipOf(t, "content.xml", "<a/>"),
		"unexpected EOF":                             workbookOf(t, strings.TrimSuffix(leastSheet, "</sheetData></worksheet>")),
		"unpacks to 129 MB, and the limit is 128 MB": claiming(t, "xl/worksheets/sheet1.xml", "x", limits.WorkbookBytes+1<<20),
		"spans more than 10000000 cells":             workbookOf(t, strings.Replace(leastSheet, "</sheetData>", wide.String()+"</sheetData>", 1)),
	} {
		t.Run(want, func(t *testing.T) { withWorkbook(t, content).refused(want) })
	}
}
