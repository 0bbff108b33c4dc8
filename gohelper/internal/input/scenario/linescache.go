package scenario

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/support/cache"
)

// leastCachedBytes is the size from which a file takes longer to read than to load.
const leastCachedBytes = 1 << 20

// cachedLineLayer is readLineLayer by way of the cache.
func cachedLineLayer(request layer.Request, name string, named map[string]string, format int) (lineLayer, bool) {
	if !cache.On() || request.Size < leastCachedBytes || len(request.Mapping) > 0 {
		return readLineLayer(request, name, named, format)
	}
	files := filesOf(request.File)
	before := stamps(files)
	key := keyOf(files, "lines", name, request.Layer, named, format, request.Legacy, fmt.Sprint(request.CodePage))
	var flat flatLayer
	if cache.Load(key, flat.parts()...) {
		return flat.layer(), true
	}
	l, whole := readLineLayer(request, name, named, format)
	// A file that was saved while it was read may not be the one that the key stands for.
	if whole && !l.Findings.HasFault() && stamps(files) == before {
		cache.Store(key, l.flat().parts()...)
	}
	return l, whole
}

// filesOf returns a layer's file, and those beside it that GDAL reads with it.
func filesOf(f source.File) []string {
	base := filepath.Base(f.Path)
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	beside := map[string][]string{".shp": {stem + ".dbf", stem + ".shx", stem + ".prj", stem + ".cpg"}, ".gpkg": {base + "-wal"}}
	files := []string{f.Path}
	for _, name := range beside[f.Extension()] {
		if other, err := source.Find(filepath.Dir(f.Path), name); err == nil && other.Size > 0 {
			files = append(files, other.Path)
		}
	}
	return files
}

// keyOf returns that of some files' content and some values, or none if a file cannot be read.
func keyOf(files []string, values ...any) cache.Key {
	d := cache.NewDigest(values...)
	for _, path := range files {
		cache.Add(d, []byte(filepath.Ext(path)))
		if d.AddFile(path) != nil {
			return cache.Key{}
		}
	}
	return d.Key()
}

func stamps(files []string) (all string) {
	for _, path := range files {
		if info, err := os.Stat(path); err == nil {
			all += fmt.Sprintln(info.Size(), info.ModTime().UnixNano())
		}
	}
	return all
}

// flatLayer is a lineLayer in a few long lists.
type flatLayer struct {
	lines  []flatLine
	kinds  []int32
	points []orb.Point
	names  []byte
	tags   lineTags
}

type flatLine struct {
	feature      int
	metres       float64
	points, name int32 // how long each is
}

func (f *flatLayer) parts() []cache.Part {
	return []cache.Part{cache.Flat(&f.lines), cache.Flat(&f.kinds), cache.Flat(&f.points), cache.Flat(&f.names), cache.Value(&f.tags)}
}

func (l *lineLayer) flat() *flatLayer {
	f := &flatLayer{lines: make([]flatLine, len(l.lines)), kinds: l.kinds, tags: l.lineTags}
	points := 0
	for i := range l.lines {
		points += len(l.lines[i].Points)
	}
	f.points = make([]orb.Point, 0, points)
	for i := range l.lines {
		line := &l.lines[i]
		f.lines[i] = flatLine{line.Feature, line.metres, int32(len(line.Points)), int32(len(line.Name))}
		f.points = append(f.points, line.Points...)
		f.names = append(f.names, line.Name...)
	}
	return f
}

func (f *flatLayer) layer() lineLayer {
	l := lineLayer{lines: make([]Line, len(f.lines)), kinds: f.kinds, lineTags: f.tags}
	points, names := f.points, string(f.names)
	for i, line := range f.lines {
		l.lines[i] = Line{Points: slices.Clip(points[:line.points]), Feature: line.feature, Name: names[:line.name], metres: line.metres}
		points, names = points[line.points:], names[line.name:]
	}
	return l
}
