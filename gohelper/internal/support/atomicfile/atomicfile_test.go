package atomicfile

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// earlierResults returns a folder that holds the files b and c.
func earlierResults(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	t.Cleanup(func() { remove(root) })
	dir := filepath.Join(root, "new", "résultats")
	must(t, WriteAll(dir, map[string][]byte{"b": []byte("old b"), "c": []byte("old c")}))
	return dir
}

// remove does the work of os.RemoveAll, which Wine 8 does not support.
func remove(path string) {
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		remove(filepath.Join(path, entry.Name()))
	}
	_ = os.Remove(path) // TempDir reports what is left
}

// expect also shows that no temporary file is left.
func expect(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		content, _ := os.ReadFile(filepath.Join(dir, entry.Name())) // a folder counts as empty
		got[entry.Name()] = string(content)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func text(content string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, writing := io.WriteString(w, content)
		return errors.Join(writing, err)
	}
}

func TestWriteAllReplacesItsOwnFilesOnly(t *testing.T) {
	dir := earlierResults(t)
	must(t, WriteAll(dir, map[string][]byte{"a": []byte("a"), "b": []byte("b")}))
	expect(t, dir, map[string]string{"a": "a", "b": "b", "c": "old c"})
}

func TestOneFileThatCannotBeWrittenStopsAll(t *testing.T) {
	dir := earlierResults(t)
	must(t, os.Mkdir(filepath.Join(dir, "d"), folderMode))
	if err := WriteAll(dir, map[string][]byte{"b": []byte("b"), "d": []byte("d")}); err == nil {
		t.Error("a folder was replaced")
	}
	expect(t, dir, map[string]string{"b": "old b", "c": "old c", "d": ""})
}

func TestContentThatFailsHalfwayLeavesTheEarlierFile(t *testing.T) {
	dir, full := earlierResults(t), errors.New("disk full")
	if err := Write(filepath.Join(dir, "b"), text("half", full)); !errors.Is(err, full) {
		t.Errorf("error %v", err)
	}
	expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
}

// On Windows os.Open shares a file as QGIS does: others may write it, but not replace it.
func TestAFileThatIsOpenForReadingIsReplaced(t *testing.T) {
	dir := earlierResults(t)
	reader, err := os.Open(filepath.Join(dir, "b"))
	must(t, err)
	defer reader.Close()
	must(t, Probe(filepath.Join(dir, "b")))
	must(t, WriteAll(dir, map[string][]byte{"b": []byte("b"), "c": []byte("c")}))
	expect(t, dir, map[string]string{"b": "b", "c": "c"})
}

func TestProbe(t *testing.T) {
	dir := earlierResults(t)
	for name, want := range map[string]string{
		"b":          "",
		"deep/er/x":  "",
		"b/x":        "is a file, not a folder",
		"b/deeper/x": "is a file, not a folder",
		"new/":       "give the name of a file",
		".":          "a folder or device has that name",
	} {
		err := Probe(dir + "/" + name)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", name, err, want)
		}
	}
	expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
}
