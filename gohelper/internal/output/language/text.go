package language

import (
	"html/template"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text is a phrase with its values filled in. It is empty where there is nothing to say.
type Text []span

type span struct {
	text     string
	stressed bool
	foreign  bool // a value such as a name, whose script may run the other way
}

func (t Text) String() string {
	var text strings.Builder
	for _, s := range t {
		text.WriteString(s.text)
	}
	return text.String()
}

// HTML escapes all of the text, so that neither a name nor a translation can hold markup.
func (t Text) HTML() template.HTML {
	var page strings.Builder
	for _, s := range t {
		text := template.HTMLEscapeString(s.text)
		if s.foreign {
			text = "<bdi>" + text + "</bdi>"
		}
		if s.stressed {
			text = "<b>" + text + "</b>"
		}
		page.WriteString(text)
	}
	return template.HTML(strings.ReplaceAll(page.String(), "</b><b>", ""))
}

// Lower is the text for the middle of a sentence.
func (t Text) Lower() Text {
	if len(t) == 0 || t[0].foreign {
		return t
	}
	lower := slices.Clone(t)
	first, size := utf8.DecodeRuneInString(t[0].text)
	lower[0].text = string(unicode.ToLower(first)) + t[0].text[size:]
	return lower
}
