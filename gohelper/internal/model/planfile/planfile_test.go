package planfile_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

func read(t *testing.T, content []byte) (*planfile.Document, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, planfile.Name), content, 0o600); err != nil {
		t.Fatal(err)
	}
	return planfile.Read(dir)
}

func TestAWrittenPlanReadsBackExactlyAndAccountsForAllDemand(t *testing.T) {
	for seed := range uint64(50) {
		full := generate.Small(seed)
		p, unserved := allocate.Allocate(full, nil)
		written, err := naive.Plan(p)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		content, err := planfile.New(full, written, unserved).Marshal()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		d, err := read(t, content)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		back, unknown := d.Plan(full)
		if len(unknown) > 0 || len(written.Routes) > 0 && !reflect.DeepEqual(back, written) {
			t.Errorf("seed %d: read %v with faults %v, wrote %v", seed, back, unknown, written)
		}
		served, misfits := d.Served(full)
		if faults := append(plan.Verify(served, back), misfits...); len(faults) > 0 {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
}

func TestTheFileHasOneEntryForANodeAndCargo(t *testing.T) {
	parts := []planfile.Unserved{{Site: "N", Cargo: "kits", Quantity: 2, Reason: "stock"}, {Site: "N", Cargo: "kits", Quantity: 5, Reason: "time"}}
	content, _ := (&planfile.Document{Format: 2, Routes: []planfile.Route{}, Unserved: parts}).Marshal()
	var file struct{ Unserved []planfile.Unserved }
	if err := json.Unmarshal(content, &file); err != nil || len(file.Unserved) != 1 || file.Unserved[0].Quantity != 7 || file.Unserved[0].Reason != "time" {
		t.Fatalf("%v: %s", err, content)
	}
	if d, err := read(t, content); err != nil || !reflect.DeepEqual(d.Unserved, parts) {
		t.Errorf("it reads back as %v, %v", d, err)
	}
	edited := strings.Replace(string(content), `"quantity": 7`, `"quantity": 9`, 1)
	if d, err := read(t, []byte(edited)); err != nil || len(d.Unserved) != 1 || d.Unserved[0].Quantity != 9 {
		t.Errorf("once edited, it reads as %v, %v", d, err)
	}
}

func TestPlansAsWindowsEditorsSaveThem(t *testing.T) {
	for _, saved := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		content, _ := saved.NewEncoder().Bytes([]byte("{\"scenario\": \"Île\",\r\n\"routes\": []}"))
		if d, err := read(t, content); err != nil || d.Scenario != "Île" {
			t.Errorf("%v: read %v, error %v", saved, d, err)
		}
	}
}

func TestWhatCannotBeReadIsExplained(t *testing.T) {
	for content, want := range map[string]string{
		"":                                   "line 1 is not valid JSON",
		"{\n\"routes\": [\n{},\n]}":          "line 4 is not valid JSON",
		"[]":                                 "not a plan",
		`{"format": 1, "cargo": []}`:         `no "routes"`,
		`{"format": 4, "routes": "other"}`:   "has format 4",
		"{\"routes\": [\n{\"number\":1.5}]}": `line 2: "routes.number" must be a whole number`,
	} {
		if _, err := read(t, []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", content, err, want)
		}
	}
}
