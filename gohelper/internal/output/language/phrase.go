package language

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/feature/plural"
)

// phrase has a pattern for plural.Other, and maybe for further forms.
type phrase map[plural.Form]pattern

// pattern is a phrase's text, cut at its placeholders and stars.
type pattern []token

type token struct {
	text     string
	value    int // the index of the value that takes its place, or literal
	stressed bool
}

const (
	literal = -1
	counter = "{n}" // the placeholder that chooses the plural form
)

var (
	placeholder = regexp.MustCompile(`\{[^{}]*\}`)
	tokens      = regexp.MustCompile(`\{[^{}]*\}|\*|[^{*]+|\{`)
	forms       = map[string]plural.Form{
		"zero": plural.Zero, "one": plural.One, "two": plural.Two, "few": plural.Few, "many": plural.Many, "other": plural.Other,
	}
)

// parsePhrase returns nil for one that is left empty.
func parsePhrase(key string, written json.RawMessage) (phrase, error) {
	var byForm map[string]string
	var only string
	if json.Unmarshal(written, &only) == nil {
		byForm = map[string]string{"other": only}
	} else if json.Unmarshal(written, &byForm) != nil || byForm["other"] == "" {
		return nil, errors.New(`needs a text, or plural forms such as {"one": "…", "other": "…"}`)
	}
	if strings.TrimSpace(byForm["other"]) == "" {
		return nil, nil
	}
	p := phrase{}
	for _, name := range slices.Sorted(maps.Keys(byForm)) {
		form, known := forms[name]
		if !known {
			return nil, fmt.Errorf("has the plural form %q; the forms are zero, one, two, few, many and other", name)
		}
		var err error
		if p[form], err = parsePattern(key, byForm[name], form); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// parsePattern refuses a text that loses a value, since a crew would miss a quantity or a place.
func parsePattern(key, text string, form plural.Form) (pattern, error) {
	names := placeholder.FindAllString(key, -1)
	var p pattern
	stressed := false
	for _, part := range tokens.FindAllString(text, -1) {
		value := slices.Index(names, part)
		switch {
		case part == "*":
			stressed = !stressed
		case value == literal && placeholder.MatchString(part):
			return nil, fmt.Errorf("has %s, which the English does not have; leave what is in braces untranslated", part)
		default:
			p = append(p, token{part, value, stressed})
		}
	}
	for _, name := range names {
		saidInWords := name == counter && form != plural.Other
		if !strings.Contains(text, name) && !saidInWords {
			return nil, fmt.Errorf("lacks %s in its translation %q", name, text)
		}
	}
	return p, nil
}

// Say fills a phrase with values, in the order of the placeholders in its English text.
// A value is a string, an int or a Text.
func (l *Language) Say(key string, values ...any) Text {
	var text Text
	for _, t := range l.patternOf(key, values) {
		if t.value == literal {
			text = append(text, span{text: t.text, stressed: t.stressed})
			continue
		}
		switch value := values[t.value].(type) {
		case Text:
			for _, s := range value {
				s.stressed = s.stressed || t.stressed
				text = append(text, s)
			}
		case int:
			text = append(text, span{text: strconv.Itoa(value), stressed: t.stressed})
		default:
			text = append(text, span{text: fmt.Sprint(value), stressed: t.stressed, foreign: true})
		}
	}
	return text
}

func (l *Language) patternOf(key string, values []any) pattern {
	p, found := l.phrases[key]
	if !found && l == English {
		panic(fmt.Sprintf("the phrase %q is not in en.json", key))
	}
	if !found {
		return English.patternOf(key, values)
	}
	for _, t := range p[plural.Other] {
		if t.text != counter {
			continue
		}
		form := plural.Cardinal.MatchPlural(l.tag, values[t.value].(int), 0, 0, 0, 0)
		if own, found := p[form]; found {
			return own
		}
	}
	return p[plural.Other]
}
