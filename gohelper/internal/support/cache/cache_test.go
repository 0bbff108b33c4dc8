package cache

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"
)

func inTempDir(t *testing.T) {
	Use(filepath.Join(t.TempDir(), "new"))
	t.Cleanup(func() { Use("") })
}

type sample struct {
	numbers []float64
	names   map[string]int
}

func (s *sample) parts() []Part { return []Part{Flat(&s.numbers), Value(&s.names)} }

func example() *sample { return &sample{[]float64{1, 2.5, -3}, map[string]int{"ford": 7}} }

func (s *sample) isExample() bool {
	return slices.Equal(s.numbers, example().numbers) && len(s.names) == 1 && s.names["ford"] == 7
}

func loads(key Key) bool {
	var s sample
	return Load(key, s.parts()...) && s.isExample()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnEntryIsFoundByItsKeyAlone(t *testing.T) {
	inTempDir(t)
	key := NewDigest("roads", 1).Key()
	Store(key, example().parts()...)
	Store(Key{}, example().parts()...)
	if !loads(key) || loads(NewDigest("roads", 2).Key()) || loads(key.With("more")) || loads(Key{}) {
		t.Error("the wrong entries are found")
	}
	must(t, os.Rename(key.path(), key.With("more").path()))
	if loads(key.With("more")) {
		t.Error("an entry is found under another name")
	}
}

func TestEveryDamageIsNoticed(t *testing.T) {
	inTempDir(t)
	key := NewDigest().Key()
	Store(key, example().parts()...)
	whole, err := os.ReadFile(key.path())
	must(t, err)
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 0x80
		for _, damaged := range [][]byte{flipped, whole[:i], append(slices.Clone(whole), 0)} {
			if decode(bytes.NewReader(damaged), int64(len(damaged)), key, new(sample).parts()) {
				t.Fatalf("damage at byte %d is not noticed", i)
			}
		}
	}
}

func TestTheLongestUnusedGoFirstAndOtherFilesStay(t *testing.T) {
	inTempDir(t)
	keys := []Key{NewDigest(0).Key(), NewDigest(1).Key(), NewDigest(2).Key()}
	for i, key := range keys[:2] {
		Store(key, example().parts()...)
		must(t, os.Chtimes(key.path(), time.Time{}, time.Unix(int64(1e9+i), 0)))
	}
	info, err := os.Stat(keys[0].path())
	must(t, err)
	before := mostBytes
	t.Cleanup(func() { mostBytes = before })
	mostBytes = 2 * info.Size()
	notes := filepath.Join(folder, "notes.cache")
	must(t, os.WriteFile(notes, make([]byte, mostBytes), 0o600))
	loads(keys[0])
	Store(keys[2], example().parts()...)
	large := make([]byte, mostBytes)
	Store(NewDigest("too large").Key(), Flat(&large))
	if _, err := os.Stat(notes); err != nil || !loads(keys[0]) || loads(keys[1]) || !loads(keys[2]) {
		t.Errorf("the wrong files are left: %v", err)
	}
}

func TestAFolderThatCannotBeMadeIsNoFailure(t *testing.T) {
	inTempDir(t)
	must(t, os.WriteFile(folder, nil, 0o600))
	Store(NewDigest().Key(), example().parts()...)
	if loads(NewDigest().Key()) {
		t.Error("an entry comes from nowhere")
	}
}

func TestWritersAndReadersAtOnce(t *testing.T) {
	inTempDir(t)
	key := NewDigest().Key()
	var running sync.WaitGroup
	for range 8 {
		running.Go(func() {
			Store(key, example().parts()...)
			if s := new(sample); Load(key, s.parts()...) && !s.isExample() {
				t.Errorf("loaded %v", s)
			}
		})
	}
	running.Wait()
	if left, _ := os.ReadDir(folder); len(left) != 1 || !loads(key) {
		t.Errorf("the folder holds %v", left)
	}
}

func TestTheVariableNamesTheFolder(t *testing.T) {
	for value, want := range map[string]string{"off": "", "elsewhere": "elsewhere"} {
		t.Setenv(Variable, value)
		if got := Folder(); got != want {
			t.Errorf("%q gives %q", value, got)
		}
	}
}

// FuzzEntry holds that an entry is accepted only if it is whole.
func FuzzEntry(f *testing.F) {
	key := Key{1}
	numbers, _ := example().parts()[0].bytes()
	names, _ := example().parts()[1].bytes()
	var whole bytes.Buffer
	_ = encode(&whole, key, [][]byte{numbers, names})
	f.Add(whole.Bytes())
	f.Fuzz(func(t *testing.T, entry []byte) {
		var s sample
		if decode(bytes.NewReader(entry), int64(len(entry)), key, s.parts()) && !s.isExample() {
			t.Errorf("accepted %v", s)
		}
	})
}
