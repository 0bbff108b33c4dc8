package scenario_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
)

const (
	document      = "scenario.json"
	vehicleTable  = "0 Vehicles.csv"
	handlingTable = "1 Vehicle Cargo Compatibility and Loading Unloading Time.csv"
	siteTable     = "1 Locations and PickUp Delivery details.csv"
	trackTable    = "Distance_Matrix_for_Network_Track.csv"
)

// folder is a copy of a scenario in testdata, for a test to spoil.
type folder struct {
	t   testing.TB
	dir string
}

func copyOf(t testing.TB, name string) folder {
	t.Helper()
	dir := filepath.Join(t.TempDir(), name)
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", name))))
	return folder{t, dir}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (f folder) path(file string) string { return filepath.Join(f.dir, file) }

func (f folder) text(file string) string {
	f.t.Helper()
	content, err := os.ReadFile(f.path(file))
	must(f.t, err)
	return string(content)
}

func (f folder) write(file, content string) folder {
	f.t.Helper()
	must(f.t, os.WriteFile(f.path(file), []byte(content), 0o600))
	return f
}

// replace makes each replacement, given as old and new, everywhere in a file.
func (f folder) replace(file string, pairs ...string) folder {
	f.t.Helper()
	content := f.text(file)
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(content, pairs[i]) {
			f.t.Fatalf("%s has no %q", file, pairs[i])
		}
		content = strings.ReplaceAll(content, pairs[i], pairs[i+1])
	}
	return f.write(file, content)
}

// read expects a scenario, and exactly the warnings that hold the given texts.
func (f folder) read(warnings ...string) *scenario.Scenario {
	f.t.Helper()
	s, found := scenario.Read(f.dir)
	if s == nil {
		f.t.Fatalf("refused: %v", found)
	}
	expectFindings(f.t, found, warnings)
	return s
}

// refused expects no scenario, and exactly the findings that hold the given texts.
func (f folder) refused(findings ...string) finding.List {
	f.t.Helper()
	s, found := scenario.Read(f.dir)
	if s != nil || !found.HasFault() {
		f.t.Fatalf("accepted, with %v", found)
	}
	expectFindings(f.t, found, findings)
	return found
}

func expectFindings(t testing.TB, found finding.List, want []string) {
	t.Helper()
	if len(found) != len(want) {
		t.Fatalf("findings: %q\nwant: %q", found, want)
	}
	for i, f := range found {
		if !strings.Contains(f.String(), want[i]) {
			t.Errorf("finding: %s\nwant:    %s", f, want[i])
		}
	}
}

// meaning spells out a scenario without the names of its files.
func meaning(s *scenario.Scenario) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%q %q %v %v\n%+v %q %q\n%+v\n", s.Name, s.Description, s.StartTime, s.Schematic, s.Cargo, s.CargoNames, units(s), s.VehicleTypes)
	for _, n := range s.Networks {
		n.File, n.Fields, n.Profile, n.LeftOut = "", nil, "", nil
		fmt.Fprintf(&b, "%+v\n", n)
	}
	for _, site := range s.Sites {
		admits := site.Admits
		site.File, site.Admits, site.Fields = "", nil, nil
		fmt.Fprintf(&b, "%+v %v\n", site, admits)
	}
	for _, h := range s.Hazards {
		spell := h.Spell
		h.File, h.Spell = "", nil
		fmt.Fprintf(&b, "%+v %v\n", h, spell)
	}
	return b.String()
}

// units gives each cargo one, if only an empty one.
func units(s *scenario.Scenario) []string {
	return append(slices.Clone(s.CargoUnits), make([]string, len(s.Cargo)-len(s.CargoUnits))...)
}

func expectSame(t testing.TB, got, want *scenario.Scenario) {
	t.Helper()
	g, w := strings.Split(meaning(got), "\n"), strings.Split(meaning(want), "\n")
	for i := range min(len(g), len(w)) {
		if g[i] != w[i] {
			t.Fatalf("got  %.600s\nwant %.600s", g[i], w[i])
		}
	}
}

func expect(t testing.TB, got any, want string) {
	t.Helper()
	if s := fmt.Sprint(got); s != want {
		t.Errorf("got  %s\nwant %s", s, want)
	}
}

func expectEqual[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// collection makes a layer of features, each given as its properties and its geometry.
func collection(parts ...string) string {
	var features []string
	for i := 0; i < len(parts); i += 2 {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":%s}`, parts[i], parts[i+1]))
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
}

func geometry(kind, coordinates string) string {
	return fmt.Sprintf(`{"type":%q,"coordinates":%s}`, kind, coordinates)
}
