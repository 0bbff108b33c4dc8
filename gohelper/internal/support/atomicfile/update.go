package atomicfile

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Update is WriteAll for files that depend on what the folder holds. No other run writes there
// from before files is called until what it returns is written.
func Update(dir string, files func() (map[string][]byte, error)) error {
	dir = filepath.Clean(dir)
	leave, err := enter(dir)
	if err != nil {
		return err
	}
	defer leave()
	contents, err := files()
	if err != nil {
		return err
	}
	s := stage{dir: dir, path: tempName(dir, stageSuffix)}
	for i, name := range slices.Sorted(maps.Keys(contents)) {
		s.moves = append(s.moves, move{Name: name, Remove: contents[name] == nil})
		if _, err := resolve(s.target(i)); err != nil {
			return err
		}
	}
	remember(s.path)
	whole := true
	if err = os.Mkdir(s.path, folderMode); err != nil {
		err = cannotWrite(dir, err)
	} else if err = s.fill(contents); err == nil {
		whole, err = s.commit()
	}
	if whole {
		_ = forget(s.path) // the next run sweeps what stays
	}
	return err
}
