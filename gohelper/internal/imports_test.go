package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// mayImport says, by top folder, which others its packages may import. docs/architecture.md has the same table.
var mayImport = map[string][]string{
	"support":  {},
	"model":    {"support"},
	"input":    {"support", "model"},
	"solving":  {"support", "model"},
	"replan":   {"support", "model", "input", "solving"},
	"whatif":   {"support", "model", "input", "solving"},
	"output":   {"support", "model", "input", "whatif"},
	"pipeline": {"support", "model", "input", "solving", "replan", "whatif", "output"},
	"display":  {"support", "model", "input", "output", "pipeline"},
	"devtools": {"support", "model", "input", "solving"},
}

// mustNotImport is within those folders. A package stands for all below it too.
var mustNotImport = map[string][]string{
	"model/plan":     {"model/itinerary", "model/timing"},
	"solving/search": {"solving/psrgip", "solving/exact"},
	"solving/ration": {"solving/search", "solving/psrgip", "solving/exact"},
	"solving/psrgip": {"solving/search", "solving/exact"},
	"solving/exact":  {"solving/search", "solving/psrgip"},
}

func isIn(pkg, folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") }

func isAllowed(from, to string) bool {
	for folder, barred := range mustNotImport {
		if isIn(from, folder) && slices.ContainsFunc(barred, func(other string) bool { return isIn(to, other) }) {
			return false
		}
	}
	top, _, _ := strings.Cut(from, "/")
	return isIn(to, top) || slices.ContainsFunc(mayImport[top], func(other string) bool { return isIn(to, other) })
}

func TestImportsRunOneWay(t *testing.T) {
	seen := 0
	err := filepath.WalkDir(".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range source.Imports {
			to, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "reliefroute/gohelper/internal/")
			if !isOurs {
				continue
			}
			seen++
			if !isAllowed(path.Dir(filepath.ToSlash(file)), to) {
				t.Errorf("%s imports %s", file, to)
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Fatalf("read %d imports: %v", seen, err)
	}
}
