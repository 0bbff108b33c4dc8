package layer

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	// zippedLayers are the files that count as layers in a ZIP.
	zippedLayers = []string{".shp", ".gpkg", ".fgb", ".geojson"}
	// shapefileParts are those of a Shapefile's files that reading needs.
	shapefileParts = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}
)

// readZipped unpacks one layer of a ZIP, and nothing else, under names of our own.
func (r Request) readZipped(visit func(*Feature) bool) bool {
	archive, err := zip.OpenReader(r.Path)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		r.Faultf("the file cannot be read as a ZIP (%v); download or pack it again", err)
		return false
	}
	defer func() { _ = archive.Close() }() // it was only read
	chosen := r.chooseMember(archive.File)
	if chosen == nil {
		return false
	}
	parts := partsOf(chosen, archive.File)
	if err := source.CheckPacked(parts, limits.UnzippedBytes); err != nil {
		r.Faultf("%v; clip the layer to the area of the operation", err)
		return false
	}
	if memberExtension(chosen) == ".shp" && !slices.ContainsFunc(parts, func(f *zip.File) bool { return memberExtension(f) == ".dbf" }) {
		r.Faultf("the fields of %s are in its .dbf file, which is missing; pack all the files of that name", text.Quote(chosen.Name))
		return false
	}
	dir, err := os.MkdirTemp("", "reliefroute-")
	defer func() { _ = os.RemoveAll(dir) }() // the system clears what stays
	for i := 0; err == nil && i < len(parts); i++ {
		err = unpack(parts[i], filepath.Join(dir, "layer"+memberExtension(parts[i])))
	}
	if err != nil {
		r.Faultf("%s cannot be unpacked (%v); download it again, or unpack it and name that file", text.Quote(chosen.Name), err)
		return false
	}
	r.Path, r.Size = filepath.Join(dir, "layer"+memberExtension(chosen)), int64(chosen.UncompressedSize64) //nolint:gosec // within the limit
	if isNamed(chosen, r.Layer) {
		r.Layer = ""
	}
	return Read(r, visit)
}

func memberPath(f *zip.File) string      { return strings.ReplaceAll(f.Name, `\`, "/") }
func memberExtension(f *zip.File) string { return strings.ToLower(path.Ext(memberPath(f))) }
func memberStem(f *zip.File) string {
	return strings.TrimSuffix(memberPath(f), path.Ext(memberPath(f)))
}

// isNamed takes a member's name with or without its folder and extension.
func isNamed(f *zip.File, name string) bool {
	spellings := []string{memberPath(f), path.Base(memberPath(f)), memberStem(f), path.Base(memberStem(f))}
	return slices.ContainsFunc(spellings, func(s string) bool { return text.Fold(s) == text.Fold(name) })
}

func (r Request) chooseMember(files []*zip.File) *zip.File {
	var layers, named []*zip.File
	var names []string
	for _, f := range files {
		// macOS packs a "._" file beside each real one.
		if !slices.Contains(zippedLayers, memberExtension(f)) || strings.HasPrefix(path.Base(memberPath(f)), "._") {
			continue
		}
		layers, names = append(layers, f), append(names, memberStem(f))
		if isNamed(f, r.Layer) {
			named = append(named, f)
		}
	}
	if r.Layer == "" && r.Lines {
		if lines := slices.DeleteFunc(slices.Clone(layers), holdsNoLines); len(lines) == 1 {
			return lines[0]
		}
	}
	switch {
	case len(layers) == 0:
		r.Faultf("the ZIP holds no Shapefile, GeoPackage, FlatGeobuf or GeoJSON layer; unpack it, and name the layer's file")
	case len(named) == 1:
		return named[0]
	case len(layers) == 1 && (r.Layer == "" || memberExtension(layers[0]) == ".gpkg"):
		return layers[0]
	case len(named) > 1:
		r.Faultf("the ZIP has %d layers called %s; name one with its folder and extension, such as %s",
			len(named), text.Quote(r.Layer), text.Quote(memberPath(named[0])))
	default:
		r.refuseChoice(names)
	}
	return nil
}

// holdsNoLines knows a Shapefile of points or polygons by the type in its header.
func holdsNoLines(f *zip.File) bool {
	const typeAt = 32
	content, err := f.Open()
	if err != nil {
		return false
	}
	defer func() { _ = content.Close() }() // it was only read
	header := make([]byte, typeAt+1)
	_, err = io.ReadFull(content, header)
	return err == nil && memberExtension(f) == ".shp" && !slices.Contains([]byte{3, 13, 23}, header[typeAt])
}

// partsOf returns the files that make up a layer, one of each extension.
func partsOf(chosen *zip.File, files []*zip.File) []*zip.File {
	parts := []*zip.File{chosen}
	if memberExtension(chosen) != ".shp" {
		return parts
	}
	for _, extension := range shapefileParts[1:] {
		if i := slices.IndexFunc(files, func(f *zip.File) bool {
			return memberExtension(f) == extension && strings.EqualFold(memberStem(f), memberStem(chosen))
		}); i >= 0 {
			parts = append(parts, files[i])
		}
	}
	return parts
}

// unpack fails where a file is longer than the ZIP says.
func unpack(f *zip.File, to string) error {
	if f.Flags&1 != 0 {
		return errors.New("it has a password")
	}
	content, err := f.Open()
	if err != nil {
		return err
	}
	return errors.Join(save(to, content), content.Close())
}
