package pipeline

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/whatifreport"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// studyFolder writes a study in place of any earlier one, and touches nothing else. Its names have slashes.
type studyFolder struct {
	dir      string
	variants *scenario.Variants
	earlier  []string
}

// newStudyFolder encodes the maps and refuses what it can before the work, so that the time limit covers the one and the other wastes none.
func newStudyFolder(r WhatIfRequest, s *scenario.Scenario) (*studyFolder, error) {
	variants, err := scenario.NewVariants(s)
	if err != nil {
		return nil, err
	}
	earlier, at := earlierStudy(r.Out)
	f := &studyFolder{dir: r.Out, variants: variants, earlier: earlier}
	if err := f.refuseRecords(at); err != nil {
		return nil, err
	}
	if err := protect(append([]string{planfile.Locate(r.Plan)}, s.Inputs...), inFolder(f.dir, f.earlier)); err != nil {
		return nil, err
	}
	files := map[string][]byte{whatifreport.BaseFolder + "/" + planfile.Name: nil}
	within(files, scenario.MapsFolder, variants.Maps())
	if err := f.addScenario(files, whatifreport.BaseFolder, s); err != nil {
		return nil, err
	}
	return f, f.refuseOthers(files)
}

// earlierStudy returns the files that the whatif.json in a folder lists, if each lies in a folder beside it,
// and the moment from which its plans continue an operation, or nil.
func earlierStudy(dir string) (files []string, at *float64) {
	var d struct {
		Files []string
		At    *float64
	}
	content, err := os.ReadFile(filepath.Join(dir, whatifreport.Name))
	if err != nil || json.Unmarshal(content, &d) != nil {
		return nil, nil
	}
	return slices.DeleteFunc(d.Files, func(name string) bool {
		info, err := os.Lstat(filepath.Join(dir, path.Dir(name)))
		return !filepath.IsLocal(name) || strings.Count(filepath.ToSlash(filepath.Clean(name)), "/") != 1 || err != nil || !info.IsDir()
	}), d.At
}

// refuseRecords keeps a plan that has taken the place of one of the earlier study's, and continues from another moment.
func (f *studyFolder) refuseRecords(at *float64) error {
	for _, file := range inFolder(f.dir, f.earlier) {
		if filepath.Base(file) != planfile.Name {
			continue
		}
		if record := recordAt(file); record != nil && (at == nil || record.At != *at) {
			return refuseRecord(file)
		}
	}
	return nil
}

func within(files map[string][]byte, folder string, more map[string][]byte) {
	for name, content := range more {
		files[folder+"/"+name] = content
	}
}

func (f *studyFolder) addScenario(files map[string][]byte, folder string, s *scenario.Scenario) error {
	own, err := f.variants.Files(s)
	within(files, folder, own)
	return err
}

func (f *studyFolder) refuseOthers(files map[string][]byte) error {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if _, err := os.Lstat(filepath.Join(f.dir, name)); err == nil && !slices.Contains(f.earlier, name) {
			return InputError(fmt.Sprintf("%s exists and is not from an earlier whatif; move it, or choose another --out", filepath.Join(f.dir, name)))
		}
	}
	return nil
}

func (f *studyFolder) write(r *whatifreport.Report) (err error) {
	files := map[string][]byte{}
	for _, folder := range slices.Sorted(maps.Keys(r.Kept)) {
		if err := f.addScenario(files, folder, r.Kept[folder].Scenario); err != nil {
			return err
		}
		files[folder+"/"+planfile.Name] = r.Kept[folder].Plan
	}
	within(files, scenario.MapsFolder, f.variants.Maps())
	if err := f.refuseOthers(files); err != nil {
		return err
	}
	r.Files = slices.Sorted(maps.Keys(files))
	if files[whatifreport.Name], err = r.Marshal(); err != nil {
		return err
	}
	if files[whatifreport.PageName], err = r.Page(); err != nil {
		return err
	}
	return f.replace(files)
}

// replace also removes the earlier files that are left over, and the layers and reports that were made of their plans.
func (f *studyFolder) replace(files map[string][]byte) error {
	folders := map[string]bool{}
	for _, name := range f.earlier {
		folders[path.Dir(name)] = true
		if files[name] == nil {
			files[name] = nil
		}
		for i := 0; path.Base(name) == planfile.Name && i < len(output.Names); i++ {
			files[path.Join(path.Dir(name), output.Names[i])] = nil
		}
	}
	if err := atomicfile.WriteAll(f.dir, files); err != nil {
		return err
	}
	for folder := range folders {
		_ = os.Remove(filepath.Join(f.dir, folder)) // only an empty one goes
	}
	return nil
}
