package output_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/support/atomicfile"
	"reliefroute/samples"
)

func readFiles(t testing.TB, files map[string][]byte) *scenario.Scenario {
	t.Helper()
	folder := t.TempDir()
	if err := atomicfile.WriteAll(folder, files); err != nil {
		t.Fatal(err)
	}
	s, findings := scenario.Read(folder)
	if len(findings) > 0 {
		t.Fatal(findings)
	}
	return s
}

// plannedSample fails the test on any warning.
func plannedSample(t *testing.T, name string) output.Result {
	t.Helper()
	files, _ := samples.Files(name)
	r := planned(t, readFiles(t, files))
	if len(r.Document.Warnings) > 0 {
		t.Error(r.Document.Warnings)
	}
	return r
}

func TestArchipelagoChangesVehicleTwice(t *testing.T) {
	r := plannedSample(t, "archipelago")
	mustSay(t, wordsOf(t, r), "All served", "Starts at 06:00")
	var waterPorts []string
	for _, transfer := range featuresOf(t, filesOf(t, r)["transfers.geojson"]) {
		if transfer.Properties["cargo"] == "water" {
			waterPorts = append(waterPorts, transfer.Properties["name"].(string))
		}
	}
	if got := slices.Compact(waterPorts); !slices.Equal(got, []string{"Tern Harbour", "Marram Quay", "Samphire Quay"}) {
		t.Errorf("water changes vehicle at %v", got)
	}
}

func TestRiverFloodIsServedDespiteItsHazards(t *testing.T) {
	mustSay(t, wordsOf(t, plannedSample(t, "river-flood")), "All served", "closed line slowed line", "train 1", "boat 1", "bus 1")
}

func TestCycloneLacksShelterOnlyForTheLowestPriority(t *testing.T) {
	r := plannedSample(t, "cyclone")
	mustSay(t, wordsOf(t, r), "left over at 4 of 12 nodes")
	for _, u := range r.Unserved {
		if node := r.Problem.Sites[u.Site]; u.Reason != plan.NoCapacity || node.Priority != 1 || u.Quantity >= node.Quantity[u.Cargo] {
			t.Errorf("%s: %+v", node.ID, u)
		}
	}
}
