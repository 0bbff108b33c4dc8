package language

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// file is a language as it is written.
type file struct {
	About
	RightToLeft  bool              `json:"right_to_left"`
	Weekdays     []string          `json:"weekdays"` // from Monday
	Months       []string          `json:"months"`
	ShortMonths  []string          `json:"short_months"`
	FirstOfMonth string            `json:"first_of_month"` // in place of 1, as in "1er mars"
	Singulars    map[string]string `json:"singulars"`      // of common units, by their plural
	// Phrases are each a text, or an object with a text for each plural form.
	Phrases map[string]json.RawMessage `json:"phrases"`
}

func read(path string) (*Language, error) {
	content, err := os.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the file: %w", failure.Err)
	}
	content, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil || !utf8.Valid(content) {
		return nil, errors.New("the file is not in UTF-8; save it with that encoding")
	}
	return parse(content)
}

func parse(content []byte) (*Language, error) {
	l := &Language{phrases: map[string]phrase{}}
	if err := json.Unmarshal(content, &l.file); err != nil {
		return nil, explain(err, content)
	}
	err := errors.Join(
		l.setTag(l.file.Tag),
		count("weekdays", l.file.Weekdays, 7),
		count("months", l.file.Months, 12),
		count("short_months", l.file.ShortMonths, 12),
	)
	if err != nil {
		return nil, err
	}
	for _, key := range slices.Sorted(maps.Keys(l.file.Phrases)) {
		p, err := parsePhrase(key, l.file.Phrases[key])
		if err != nil {
			return nil, fmt.Errorf("the phrase %q %w", key, err)
		}
		if p != nil {
			l.phrases[key] = p
		}
	}
	l.plurals = pluralsOf(l.file.Singulars)
	return l, nil
}

func count(key string, names []string, want int) error {
	if len(names) != want {
		return fmt.Errorf("%q has %d names; give %d", key, len(names), want)
	}
	return nil
}

func explain(err error, content []byte) error {
	line := func(offset int64) int { return 1 + bytes.Count(content[:offset], []byte("\n")) }
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d has a value of the wrong kind; compare it with the file of a built-in language", line(wrong.Offset))
	}
	if broken, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d is not JSON (%w); look for a missing comma or quote", line(broken.Offset), err)
	}
	return err
}

// Gaps says which phrases the language lacks, and which of its own are never used. It is empty if there are none.
// Neither is a fault, so that a user's file outlives a release that adds or drops a phrase.
func (l *Language) Gaps() string {
	var sentences []string
	if missing := English.phrasesNotIn(l); len(missing) > 0 {
		sentences = append(sentences, "these phrases are not translated, and stay in English: "+English.Few(missing, 3))
	}
	if unknown := l.phrasesNotIn(English); len(unknown) > 0 {
		sentences = append(sentences, "these phrases are not known (translate only the text after the colon): "+English.Few(unknown, 3))
	}
	return strings.Join(sentences, "; ")
}

func (l *Language) phrasesNotIn(other *Language) (keys []string) {
	for _, key := range slices.Sorted(maps.Keys(l.phrases)) {
		if other.phrases[key] == nil {
			keys = append(keys, `"`+key+`"`)
		}
	}
	return keys
}
