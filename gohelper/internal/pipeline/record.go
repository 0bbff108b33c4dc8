package pipeline

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
)

// A continued plan is the record of what has happened. This file keeps commands from overwriting one.

// recordAt returns the continuation of the plan in a file, or nil. It is empty if the plan has one but cannot be read.
func recordAt(path string) *planfile.Continuation {
	if filepath.Ext(path) != filepath.Ext(planfile.Name) {
		return nil
	}
	content, err := os.ReadFile(path)
	if err != nil || !bytes.Contains(content, []byte(`"continuation"`)) {
		return nil
	}
	if d, err := planfile.Read(path); err == nil {
		return d.Continuation
	}
	return &planfile.Continuation{}
}

// refuseRecord is for a command that would write anything but a continued plan to a path.
func refuseRecord(path string) error {
	if recordAt(path) == nil {
		return nil
	}
	return InputError(fmt.Sprintf("%s is a continued plan, the record of what has happened in an operation, and would be overwritten; "+
		"choose another --out. To go on with that operation, use replan", path))
}

// refuseLaterRecord is for a command that would write a continued plan of so many moments.
func refuseLaterRecord(path string, moments int) error {
	if record := recordAt(path); record != nil && len(record.Moments) > moments {
		return InputError(fmt.Sprintf("%s has been continued more often than the plan that would take its place, "+
			"and its record of what has happened would be overwritten; choose another --out", path))
	}
	return nil
}

// keepRecord lets a plan replace a record that it holds too. Of another try at the same step it adds a copy to the files.
func (op *operation) keepRecord(dir string, c *planfile.Continuation, files map[string][]byte) (err error) {
	path := filepath.Join(dir, planfile.Name)
	if c == nil {
		return refuseRecord(path)
	}
	record := recordAt(path)
	if record == nil || holds(c, record) {
		return nil
	}
	if err := refuseLaterRecord(path, len(c.Moments)); err != nil {
		return err
	}
	for n := 1; ; n++ {
		name := fmt.Sprintf("replaced-plan-%d.json", n)
		if _, missing := os.Lstat(filepath.Join(dir, name)); missing != nil {
			op.warn(path, "this was a continued plan with another moment or other reports, so it is kept as %s", name)
			files[name], err = os.ReadFile(path)
			return err
		}
	}
}

func holds(c, record *planfile.Continuation) bool {
	sameReport := func(a, b planfile.Report) bool { return reflect.DeepEqual(a, b) }
	return len(record.Moments) > 0 && slices.Equal(c.Moments[:min(len(c.Moments), len(record.Moments))], record.Moments) &&
		slices.EqualFunc(c.Reports[:min(len(c.Reports), len(record.Reports))], record.Reports, sameReport)
}
