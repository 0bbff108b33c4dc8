package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// Writing these over earlierResults takes five moves: the journal, two files out and two in.
var later = map[string][]byte{"a": []byte("new a"), "b": []byte("new b"), "c": nil}

const laterMoves = 5

// atMove has something happen in place of the nth rename.
func atMove(t *testing.T, n int, happen func() error) {
	t.Cleanup(func() { rename = os.Rename })
	rename = func(from, to string) error {
		if n--; n == 0 {
			return happen()
		}
		return os.Rename(from, to)
	}
}

func TestAFailureAtAnyMoveLeavesOneRunsFiles(t *testing.T) {
	failures := 0
	for n := 1; n <= laterMoves; n++ {
		dir := earlierResults(t)
		atMove(t, n, func() error { return errors.New("refused") })
		if WriteAll(dir, later) == nil { // by writing in place
			expect(t, dir, map[string]string{"a": "new a", "b": "new b"})
		} else {
			expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
			failures++
		}
	}
	if failures == 0 {
		t.Error("nothing failed")
	}
}

func TestAFileThatCannotGoInPutsTheEarlierOnesBack(t *testing.T) {
	dir := earlierResults(t)
	if WriteAll(dir, map[string][]byte{"a": {}, "b": []byte("b"), "c": nil, "d": {}, "d/e": {}}) == nil {
		t.Error("d is both a file and a folder")
	}
	expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
}

// killedAt leaves a folder as a process does that dies before its nth move.
func killedAt(t *testing.T, n int) string {
	dir := earlierResults(t)
	child := exec.Command(os.Args[0], "-test.run=^TestAKillAtAnyMove$")
	child.Env = append(os.Environ(), "KILL_IN="+dir, "KILL_AT="+strconv.Itoa(n))
	if out, _ := child.CombinedOutput(); child.ProcessState.ExitCode() != 9 {
		t.Fatalf("the writer did not die at move %d: %s", n, out)
	}
	return dir
}

func TestAKillAtAnyMove(t *testing.T) {
	if n, err := strconv.Atoi(os.Getenv("KILL_AT")); err == nil {
		atMove(t, n, func() error { os.Exit(9); return nil })
		must(t, WriteAll(os.Getenv("KILL_IN"), later))
		return
	}
	for n := 1; n <= laterMoves; n++ {
		dir, seen := killedAt(t, n), ""
		for name := range later {
			content, _ := os.ReadFile(filepath.Join(dir, name)) // it may be missing
			seen += string(content)
		}
		if strings.Contains(seen, "old") && strings.Contains(seen, "new") {
			t.Errorf("killed at move %d, the folder mixes two runs: %s", n, seen)
		}
		must(t, Mend(dir))
		if n == 1 {
			expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
		} else {
			expect(t, dir, map[string]string{"a": "new a", "b": "new b"})
		}
	}
}

func TestEveryUseMendsTheFolder(t *testing.T) {
	for name, use := range map[string]func(dir string) error{
		"Probe":    func(dir string) error { return Probe(filepath.Join(dir, "b")) },
		"Write":    func(dir string) error { return Write(filepath.Join(dir, "b"), text("new b", nil)) },
		"WriteAll": func(dir string) error { return WriteAll(dir, map[string][]byte{"b": []byte("new b")}) },
	} {
		t.Run(name, func(t *testing.T) {
			dir := killedAt(t, 3)
			must(t, os.WriteFile(filepath.Join(dir, ".reliefroute-DEAD.tmp"), nil, fileMode))
			must(t, os.WriteFile(filepath.Join(dir, "mine.tmp"), nil, fileMode))
			must(t, use(dir))
			expect(t, dir, map[string]string{"a": "new a", "b": "new b", "mine.tmp": ""})
		})
	}
}

func TestAJournalCannotReachBeyondItsFolder(t *testing.T) {
	dir := killedAt(t, 2)
	outside := filepath.Join(filepath.Dir(dir), "outside")
	must(t, os.WriteFile(outside, nil, fileMode))
	journals, err := filepath.Glob(filepath.Join(dir, "*"+stageSuffix, journalName))
	must(t, err)
	must(t, os.WriteFile(journals[0], []byte(`[{"name": "../outside", "remove": true}]`), fileMode))
	if err := Mend(dir); err == nil || !strings.Contains(err.Error(), "leads out of the folder") || !exists(outside) {
		t.Errorf("error %v; the file outside is there: %t", err, exists(outside))
	}
}

func TestADraftInUseIsNotSwept(t *testing.T) {
	dir := earlierResults(t)
	must(t, Write(filepath.Join(dir, "b"), func(w io.Writer) error { return errors.Join(Mend(dir), text("b", nil)(w)) }))
	expect(t, dir, map[string]string{"b": "b", "c": "old c"})
}

// Each writer opens the lock for itself, as another process would.
func TestRunsTakeTurns(t *testing.T) {
	dir := earlierResults(t)
	var group sync.WaitGroup
	for run := range 8 {
		group.Go(func() {
			content := fmt.Append(nil, "run ", run)
			if err := errors.Join(Probe(filepath.Join(dir, "b")), WriteAll(dir, map[string][]byte{"a": content, "b": content, "c": content})); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	last, err := os.ReadFile(filepath.Join(dir, "a"))
	must(t, err)
	expect(t, dir, map[string]string{"a": string(last), "b": string(last), "c": string(last)})
}

func TestSubfoldersAndLinks(t *testing.T) {
	dir, elsewhere := earlierResults(t), earlierResults(t)
	must(t, WriteAll(dir, map[string][]byte{"sheets/x": []byte("x"), "sheets/y": []byte("y")}))
	must(t, WriteAll(dir, map[string][]byte{"sheets/x": nil, "sheets/never": nil}))
	expect(t, filepath.Join(dir, "sheets"), map[string]string{"y": "y"})
	if os.Symlink(filepath.Join(elsewhere, "b"), filepath.Join(dir, "link")) != nil || !isLink(filepath.Join(dir, "link")) {
		t.Skip("links cannot be made here")
	}
	must(t, WriteAll(dir, map[string][]byte{"link": []byte("through")}))
	expect(t, elsewhere, map[string]string{"b": "through", "c": "old c"})
}
