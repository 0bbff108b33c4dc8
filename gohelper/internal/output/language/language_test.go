package language

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

func find(t *testing.T, name string) *Language {
	t.Helper()
	l, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestEveryBuiltInLanguageIsWholeAndSaysHowItWasMade(t *testing.T) {
	for _, l := range Builtin() {
		if gaps := l.Gaps(); gaps != "" {
			t.Errorf("%s: %s", l.Tag(), gaps)
		}
		if (l.Credit() == "") != (l == English) {
			t.Errorf("%s has the credit %q", l.Tag(), l.Credit())
		}
	}
}

func TestEnglishListsExactlyThePhrasesInUse(t *testing.T) {
	var all strings.Builder
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !regexp.MustCompile(`\.(go|html)$`).MatchString(path) || strings.HasSuffix(path, "_test.go") {
			return err
		}
		content, err := os.ReadFile(path)
		all.Write(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, use := range regexp.MustCompile(`(?:\.[sS]ay\(|[{(]say |\.Say )"([^"]*)"`).FindAllStringSubmatch(all.String(), -1) {
		if English.phrases[use[1]] == nil {
			t.Errorf("en.json lacks %q", use[1])
		}
	}
	for key := range English.phrases {
		if !strings.Contains(all.String(), `"`+key+`"`) {
			t.Errorf("%q is not used", key)
		}
	}
}

func TestDatesNumbersAndPlurals(t *testing.T) {
	sunday := time.Date(2026, 3, 15, 19, 31, 0, 0, time.UTC)
	for tag, want := range map[string]string{
		"en": "Sunday 15 March 2026|15 Mar 19:31|12,500.5|1.3 km|2.5 min|0 stops|1 stop|2 stops|a, b and c",
		"fr": "dimanche 15 mars 2026|15 mars 19:31|12 500,5|1,3 km|2,5 min|0 arrêt|1 arrêt|2 arrêts|a, b et c",
		"es": "domingo, 15 de marzo de 2026|15 mar 19:31|12.500,5|1,3 km|2,5 min|0 paradas|1 parada|2 paradas|a, b y c",
		"pt": "domingo, 15 de março de 2026|15 mar. 19:31|12.500,5|1,3 km|2,5 min|0 parada|1 parada|2 paradas|a, b e c",
	} {
		l := find(t, tag)
		parts := []string{l.Date(sunday), l.DateAndTime(sunday), l.Number(12500.5), l.Distance(1290), l.Duration(2.5)}
		for n := range 3 {
			parts = append(parts, l.Say("{n} stops", n).String())
		}
		parts = append(parts, l.List([]string{"a", "b", "c"}))
		if got := strings.ReplaceAll(strings.Join(parts, "|"), "\u00a0", " "); got != want {
			t.Errorf("%s: got %s", tag, got)
		}
	}
}

func TestACountryHasItsOwnNumbers(t *testing.T) {
	for tag, want := range map[string]string{"es": "es 12.500,5 Carga", "es-mx": "es-MX 12,500.5 Carga", "pt-PT": "pt-PT 12\u00a0500,5 Carga"} {
		l := find(t, tag)
		if got := l.Tag() + " " + l.Number(12500.5) + " " + l.Say("Loading").String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if _, err := Find("es-Mexico City"); err == nil {
		t.Error("a tag that is none is accepted")
	}
}

func TestTheFirstOfAMonthAndOneUnit(t *testing.T) {
	if got := find(t, "fr").Date(time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)); got != "dimanche 1er mars 2026" {
		t.Errorf("got %q", got)
	}
	if got := English.Singular("personnes"); got != "personne" {
		t.Errorf("got %q", got)
	}
}

// edited writes the English file with some texts replaced.
func edited(t *testing.T, oldAndNew ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.JSON")
	if err := os.WriteFile(path, []byte(strings.NewReplacer(oldAndNew...).Replace(string(source("en")))), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOneFileAddsALanguageWithItsOwnPlurals(t *testing.T) {
	polish := find(t, edited(t,
		"{\n  \"tag\": \"en\"", "\ufeff{\r\n  \"tag\": \"pl\"", // as Notepad saves it
		`{"one": "{n} stop", "other": "{n} stops"}`, `{"one": "jeden postój", "few": "{n} postoje", "other": "{n} postojów"}`,
		`: "*Load* {goods}"`, `: "{goods} <i> *załaduj*"`,
		`: "Crew"`, `: ""`,
		`"Empty.":`, `"Pusty.":`,
	))
	for n, want := range map[int]string{1: "jeden postój", 22: "22 postoje", 12: "12 postojów"} {
		if got := polish.Say("{n} stops", n).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := polish.Say("*Load* {goods}", "*a*<b>").HTML(); got != "<bdi>*a*&lt;b&gt;</bdi> &lt;i&gt; <b>załaduj</b>" {
		t.Errorf("got %s", got)
	}
	if got := polish.Say("Crew").String(); got != "Crew" {
		t.Errorf("a phrase that is left empty gives %q", got)
	}
	if gaps := polish.Gaps(); !strings.Contains(gaps, `English: "Crew" and "Empty."`) || !strings.Contains(gaps, `"Pusty."`) {
		t.Errorf("the gaps are %q", gaps)
	}
}

func TestAFaultyFileNamesItsFault(t *testing.T) {
	for want, change := range map[string][2]string{
		"lacks {goods}":        {`: "*Load* {goods}"`, `: "*Load*"`},
		"has {biens}":          {`: "*Load* {goods}"`, `: "*Load* {biens}"`},
		`plural form "plenty"`: {`"one": "{n} stop"`, `"plenty": "{n} stop"`},
		"needs a text":         {`: "Crew"`, `: 3`},
		`"months" has 11`:      {`"January", `, ``},
		`tag "Swahili!"`:       {`"en"`, `"Swahili!"`},
		"line 3 is not JSON":   {`"en",`, `"en"`},
		"line 5 has a value":   {`"right_to_left": false`, `"right_to_left": "no"`},
		"not in UTF-8":         {`"English"`, "\"Fran\xe7ais\""},
	} {
		if _, err := Find(edited(t, change[0], change[1])); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for name, want := range map[string]string{"de": "en, fr, es and pt", "nowhere.json": "cannot read"} {
		if _, err := Find(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
