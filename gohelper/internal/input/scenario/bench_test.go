package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/scenario"
)

// BenchmarkReadPorto reads Porto with its roads once, and ten times over.
func BenchmarkReadPorto(b *testing.B) {
	porto := folder{b, testkit.Shared(b, "scenarios", "porto")}
	start, rest, _ := strings.Cut(porto.text("roads.geojson"), "[")
	end := strings.LastIndex(rest, "]")
	for _, copies := range []int{1, 10} {
		b.Run(fmt.Sprint("x", copies), func(b *testing.B) {
			f := folder{b, b.TempDir()}
			for _, file := range []string{document, "depots.geojson", "warehouses.geojson", "nodes.geojson"} {
				f.write(file, porto.text(file))
			}
			roads := start + "[" + strings.Repeat(rest[:end]+",", copies-1) + rest
			f.write("roads.geojson", roads)
			b.SetBytes(int64(len(roads)))
			b.ReportAllocs()
			for b.Loop() {
				if s, found := scenario.Read(f.dir); s == nil {
					b.Fatal(found)
				}
			}
		})
	}
}
