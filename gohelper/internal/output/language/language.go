// Package language says what crews read in their own language.
//
// A language is one JSON file. Its phrases are known by their English text, in which {name} stands for
// a value and *stars* mark what is stressed. A phrase with {n} may have a text for each plural form.
// builtin/en.json lists every phrase, and a test holds it to those that the source uses.
package language

import (
	"embed"
	"fmt"
	"path"
	"strings"
	"sync"

	textlanguage "golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Language is immutable, so any goroutine may use it.
type Language struct {
	file    file
	tag     textlanguage.Tag
	numbers *message.Printer
	phrases map[string]phrase
	plurals map[string]string // of units
}

// About is what a list of languages says of one.
type About struct {
	Tag             string `json:"tag"`  // as in BCP 47: "fr", "pt-BR"
	Name            string `json:"name"` // in the language itself
	ModelTranslated bool   `json:"model_translated"`
}

//go:embed builtin/*.json
var builtin embed.FS

// English is the default, and stands in for a phrase that another language lacks.
var English = mustParse("en")

// Plain is English whose figures are not grouped, for the files that programs read.
var Plain = new(*English)

// Builtin returns the languages that come with the program, English first.
var Builtin = sync.OnceValue(func() []*Language {
	return []*Language{English, mustParse("fr"), mustParse("es"), mustParse("pt")}
})

func mustParse(tag string) *Language {
	l, err := parse(source(tag))
	if err != nil {
		panic(fmt.Sprintf("the built-in language %s: %v", tag, err))
	}
	return l
}

func source(tag string) []byte {
	content, _ := builtin.ReadFile(path.Join("builtin", tag+".json")) // parse refuses what is not there
	return content
}

// Source returns the file of a built-in language, for a user to correct or translate.
func Source(tag string) ([]byte, error) {
	l, err := builtinOf(tag)
	if err != nil {
		return nil, err
	}
	return source(l.Tag()), nil
}

// Find returns a built-in language by its tag, or reads a file whose name ends in .json.
// A tag may name a country, as "es-MX" does, for its numbers: 8.000 is eight in Mexico and eight thousand in Spain.
func Find(name string) (*Language, error) {
	if strings.EqualFold(path.Ext(name), ".json") {
		return read(name)
	}
	base, _, hasCountry := strings.Cut(name, "-")
	l, err := builtinOf(base)
	if err != nil || !hasCountry {
		return l, err
	}
	regional := *l
	return &regional, regional.setTag(name)
}

func (l *Language) setTag(written string) error {
	tag, err := textlanguage.Parse(written)
	if err != nil {
		return fmt.Errorf(`the tag %q is not known; give the language's code, such as "sw" or "pt-BR"`, written)
	}
	l.tag = tag
	l.file.Tag = tag.String()
	l.numbers = message.NewPrinter(tag)
	return nil
}

func builtinOf(tag string) (*Language, error) {
	var tags []string
	for _, l := range Builtin() {
		if strings.EqualFold(tag, l.Tag()) {
			return l, nil
		}
		tags = append(tags, l.Tag())
	}
	return nil, fmt.Errorf("the built-in languages are %s. For another, translate the file that "+
		"`reliefroute languages en --out mine.json` writes, and give --language mine.json", English.List(tags))
}

// About describes the language.
func (l *Language) About() About { return l.file.About }

// Tag is such as "fr".
func (l *Language) Tag() string { return l.file.Tag }

// Direction is the value of HTML's attribute dir.
func (l *Language) Direction() string {
	if l.file.RightToLeft {
		return "rtl"
	}
	return "ltr"
}

// Credit warns the reader of a language that no person has checked, and is otherwise empty.
func (l *Language) Credit() string {
	if !l.file.ModelTranslated {
		return ""
	}
	return l.Say("Model-translated. If in doubt, ask the dispatcher.").String()
}
