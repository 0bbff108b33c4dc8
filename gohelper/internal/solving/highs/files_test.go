package highs

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestEachPointIsReadOnceAndOnlyWhenComplete(t *testing.T) {
	const text = "Objective 0\n# Columns 0\n" +
		"Objective 3\r\n# Columns -2\r\nx 1 0\r\nz 2.25 2\r\n" +
		"Objective 2\n# Columns -1\nbeyond 1 7\n" +
		"Objective 1\n# Columns -1\ny 1e-3 1\n"
	file := &pointFile{path: filepath.Join(t.TempDir(), "points"), columns: 3}
	got := file.fresh()
	for end := range len(text) + 1 {
		if err := os.WriteFile(file.path, []byte(text[:end]), 0o600); err != nil {
			t.Fatal(err)
		}
		got = append(got, file.fresh()...)
	}
	if want := []Point{{0, 0, 0}, {1, 0, 2.25}, {0, 0.001, 0}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLog(t *testing.T) {
	for text, want := range map[string]Progress{
		" J       0       0         0   0.00%   -inf            131.13       Large        0\n":   {math.Inf(-1), 0},
		"      1049      85       442  10.85%   35.280365    41.175292       0.95%     1171\r\n": {35.280365, 1049},
		" T   1200k   9000     500k  99.10%   -2.5    inf       inf     1171\n":                  {-2.5, 1200000},
		"  Dual bound        64.5161\n  Nodes             12\n  Dual bound        9":             {64.5161, 12},
	} {
		var log runLog
		for _, b := range []byte(text) {
			_, _ = log.Write([]byte{b})
		}
		if got := log.soFar().Progress; got != want {
			t.Errorf("%q gives %+v, want %+v", text, got, want)
		}
	}
}

func TestFind(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, fileName())
	t.Setenv("PATH", dir)
	t.Setenv(PathVariable, "")
	if _, err := Find(); err == nil || !strings.Contains(err.Error(), "beside reliefroute or on PATH") {
		t.Errorf("with no HiGHS: %v", err)
	}
	if err := os.WriteFile(path, nil, 0o700); err != nil {
		t.Fatal(err)
	}
	if got, err := Find(); got != Program(path) {
		t.Errorf("on PATH: %q, %v", got, err)
	}
	t.Setenv(PathVariable, path+"-absent")
	if _, err := Find(); err == nil || !strings.Contains(err.Error(), path+"-absent") {
		t.Errorf("with a wrong %s: %v", PathVariable, err)
	}
}
