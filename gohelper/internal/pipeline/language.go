package pipeline

import (
	"path/filepath"
	"strings"

	"reliefroute/gohelper/internal/output/language"
)

// Language writes the file of a built-in language, for a user to correct or translate.
func Language(tag, out string) error {
	content, err := language.Source(tag)
	if err != nil {
		return InputError(err.Error())
	}
	if !strings.EqualFold(filepath.Ext(out), ".json") {
		return InputError("--out: give the name of a file that ends in .json")
	}
	return writeScenario(filepath.Dir(out), map[string][]byte{filepath.Base(out): content})
}
