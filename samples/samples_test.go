package samples_test

import (
	"strings"
	"testing"

	"reliefroute/samples"
)

func TestEverySampleHasASummaryAndAProject(t *testing.T) {
	var names []string
	for _, sample := range samples.List() {
		names = append(names, sample.Name)
		files, _ := samples.Files(sample.Name)
		if len(files["scenario.json"]) == 0 || len(files[sample.Name+".qgz"]) == 0 {
			t.Errorf("%s lacks its scenario or project", sample.Name)
		}
		if len(sample.Summary) < 20 || len(sample.Summary) > 80 {
			t.Errorf("%s: the summary %q is not one short line", sample.Name, sample.Summary)
		}
	}
	if got := strings.Join(names, " "); got != "archipelago cyclone earthquake rising-flood river-flood" {
		t.Errorf("got %s", got)
	}
}

func TestOnlySamplesAreFound(t *testing.T) {
	for _, name := range []string{"", ".", "..", "generate", "cyclone/scenario.json"} {
		if _, found := samples.Files(name); found {
			t.Errorf("%q is found", name)
		}
	}
}
