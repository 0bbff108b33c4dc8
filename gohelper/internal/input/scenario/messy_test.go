package scenario_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

type resaving func(string) string

func encoded(e encoding.Encoding) resaving {
	return func(s string) string {
		out, err := e.NewEncoder().String(s)
		if err != nil {
			panic(err)
		}
		return out
	}
}

func replacing(pairs ...string) resaving { return strings.NewReplacer(pairs...).Replace }

func rewriting(pattern, with string) resaving {
	return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, with) }
}

func header(change func(string) string) resaving {
	return func(s string) string {
		first, rest, _ := strings.Cut(s, "\n")
		return change(first) + "\n" + rest
	}
}

var (
	textResavings = map[string]resaving{
		"byte-order mark":        encoded(unicode.UTF8BOM),
		"UTF-16":                 encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 big-endian":      encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"Windows line ends":      replacing("\n", "\r\n"),
		"Mac line ends":          replacing("\n", "\r"),
		"decomposed accents":     norm.NFD.String,
		"no line end at the end": strings.TrimSpace,
	}
	tableResavings = map[string]resaving{
		"semicolons":            replacing(",", ";"),
		"decimal commas":        replacing(",", ";", ".", ","),
		"tabs":                  replacing(",", "\t"),
		"spaces":                replacing(",", " ,\u00a0"),
		"quotes":                rewriting(`[^,\n]+`, `"$0"`),
		"capital header":        header(strings.ToUpper),
		"header as words":       header(replacing("_", " ")),
		"title":                 func(s string) string { return "Needs, as of Monday\nid,2026-11\n\n" + s },
		"code fence":            func(s string) string { return "```csv\n" + s + "```\n" },
		"separator line":        func(s string) string { return "sep=,\n" + s },
		"empty rows":            replacing("\n", "\n,,\n \n"),
		"empty last column":     replacing("\n", ",\n"),
		"whole numbers as 12.0": rewriting(`(?m)(^|,)(\d+)(,|$)`, "$1$2.0$3"),
	}
	jsonResavings = map[string]resaving{
		"numbers as text":      rewriting(`([ \[])(\d+(\.\d+)?)([,\]}])`, `$1"$2"$4`),
		"flags as text":        replacing("true", `"Yes"`, "false", `"FALSE"`),
		"keywords in any case": replacing(`"pickup"`, `" Pickup "`, `"Point"`, `"POINT"`, `"water":`, `"Water ":`, `"speed"`, `"Speed"`),
		"lists as lists":       replacing(`"roads,river"`, `["Roads", "river"]`, `["river", "air"]`, `"river; air"`),
		"explicit WGS84":       replacing(`"features"`, `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"features"`),
		"type after geometry":  rewriting(`\{("type": "\w+"), ("coordinates": [^}]+)\}`, "{$2, $1}"),
	}
)

func TestResavedFilesReadTheSame(t *testing.T) {
	for pattern, resavings := range map[string]map[string]resaving{"*": textResavings, "*.csv": tableResavings, "*json": jsonResavings} {
		for name, resave := range resavings {
			t.Run(name, func(t *testing.T) {
				changed := false
				for _, f := range []folder{copyOf(t, "valley"), copyOf(t, "tables")} {
					want := f.read()
					paths, err := filepath.Glob(f.path(pattern))
					must(t, err)
					for _, path := range paths {
						before := f.text(filepath.Base(path))
						after := strings.Replace(resave(before), "Sl, No,", "Sl. No.", 1) // a name, not a number
						changed = changed || after != before
						f.write(filepath.Base(path), after)
					}
					expectSame(t, f.read(), want)
				}
				if !changed {
					t.Error("no file was changed")
				}
			})
		}
	}
}

func TestUnnamedCodePageIsWesternWithAWarning(t *testing.T) {
	f := copyOf(t, "valley")
	want := f.read()
	f.write("nodes.csv", encoded(charmap.Windows1252)(f.text("nodes.csv")))
	expectSame(t, f.read("nodes.csv: the text is not UTF-8"), want)
}

func TestAByteOrderMarkHidesNoOtherEncoding(t *testing.T) {
	f := listing(t, 3, "\ufeffid,name,lon,lat,water\nN1,Caf\xe9,14.02,36.01,5\n")
	expect(t, siteOf(t, f.read("the text is not UTF-8"), "N1").Name, "Café")
}

func TestUTF16NeedsItsMark(t *testing.T) {
	f := copyOf(t, "valley")
	f.write("nodes.csv", encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))(f.text("nodes.csv")))
	f.refused("UTF-16 without a byte-order mark")
}

func TestNamedCodePage(t *testing.T) {
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		text     string
	}{
		"windows-1251": {charmap.Windows1251, "Заречье"},
		"cp932":        {japanese.ShiftJIS, "川表"}, // the last byte is a backslash
	} {
		f := copyOf(t, "valley")
		raw := encoded(c.encoding)(c.text)
		s := f.replace("nodes.csv", "Forêt", raw).replace(document, `"Valley"`, `"`+raw+`", "encoding": "`+name+`"`).read()
		expect(t, []string{s.Name, s.Sites[3].Name, s.Sites[2].Name}, "["+c.text+" "+c.text+" Dépôt du pont]")
	}
}

func TestThousandsSeparators(t *testing.T) {
	for name, rows := range map[string]string{
		"comma": "id,lon,lat,water\nN1,14.015,36.01,\"1,200\"\n7,14.04,36.02,3\n",
		"point": "id;lon;lat;water\nN1;14,015;36,01;1.200\n7;14,04;36,02;3\n",
		"space": "id;X;Y;water\nN1;14,015;36,01;1\u00a0200\n7;14,04;36,02;3\n",
	} {
		t.Run(name, func(t *testing.T) {
			site := copyOf(t, "valley").write("nodes.csv", rows).read().Sites[3]
			expect(t, []any{site.Quantity, site.Point}, "[[1200 0] [14.015 36.01]]")
		})
	}
	t.Run("coordinates pasted with points prove nothing", func(t *testing.T) {
		copyOf(t, "valley").write("nodes.csv", "id;lon;lat;water\nN1;14.015;36.01;3.000\n7;14.04;36.02;3\n").
			refused(`N1, field "water": "3.000" could mean 3000 or a fraction`)
	})
}

func TestDoubtfulFieldsAreReported(t *testing.T) {
	for name, c := range map[string]struct{ field, value, want string }{
		"near miss beside the real field": {"watr", "4", `field "watr": this is ignored, although it is nearly "water"`},
		"needs of no cargo":               {"blankets", "4", `the numbers in "blankets" are ignored`},
		"vehicles outside a depot":        {"truck", "4", `N1, field "truck": this is ignored at a node`},
		"column without a name":           {"", "4", "column 1 has values but no name"},
	} {
		t.Run(name, func(t *testing.T) {
			f := copyOf(t, "valley")
			want := f.read()
			f.replace("nodes.csv", "id,name", c.field+",id,name", "N1,", c.value+",N1,", "7,Mill", ",7,Mill")
			expectSame(t, f.read(c.want), want)
		})
	}
}

func TestUnknownNumbersInABenchmarkTableAreReported(t *testing.T) {
	copyOf(t, "tables").replace(vehicleTable, "StartingTime from Depot", "Delay").read(`the numbers in "Delay" are ignored`)
}

func TestOtherFieldsAreLeftAlone(t *testing.T) {
	copyOf(t, "valley").replace("warehouses.geojson", `"id"`, `"fid": 3, "phone": "ask Ann", "tags": {"a": [1]}, "water_source": "well", "id"`).read()
}

func TestFieldCutToTenCharacters(t *testing.T) {
	f := copyOf(t, "valley")
	want := f.read()
	expectSame(t, f.replace("nodes.csv", "evacuees_walking", "EVACUEES_W").read(`read as "evacuees_walking"`), want)
	f.replace(document, `"cargo": [`, `"cargo": [{"id": "evacuees_wheeled", "kind": "pickup"},`).
		refused(`could be any of "evacuees_wheeled", "evacuees_walking"`)
}

func TestPortAllowances(t *testing.T) {
	f := copyOf(t, "valley")
	expect(t, f.replace("ports.geojson", `"water": 1`, `"water": null`).read("P1: the port allows no cargo").Sites[5].Quantity, "[0 0]")
	expect(t, f.replace("ports.geojson", `, "water": null, "evacuees_walking": 0`, "").read().Sites[5].Quantity, "[1 1]")
}

func TestSiteSpellings(t *testing.T) {
	for name, layer := range map[string]string{
		"numeric id":            collection(`"id": 12.0`, geometry("Point", "[14.02, 36.02]")),
		"multipoint of one":     collection(`"id": 12`, geometry("MultiPoint", "[[14.02, 36.02, 7]]")),
		"coordinates in fields": collection(`"id": "12", "lon": 14.02, "lat": "36,02"`, "null", `"id": null`, "null"),
		"lone feature with id":  `{"type": "Feature", "id": 12, "properties": null, "geometry": ` + geometry("Point", "[14.02, 36.02]") + "}",
	} {
		t.Run(name, func(t *testing.T) {
			site := copyOf(t, "valley").write("relief_centres.geojson", layer).read("its sites play no part").Sites[6]
			expect(t, []any{site.ID, site.Point}, "[12 [14.02 36.02]]")
		})
	}
}

func TestLaterRowOfAMatrixCounts(t *testing.T) {
	f := copyOf(t, "valley")
	s := f.write("river.csv", "from,to,minutes\nD2,P1,4\nd2,P1,4\nD2,P1,5\n").read("line 4: an earlier row has another value")
	expect(t, s.Networks[1].Pairs, "[{1 5 5 NaN}]")
}

// Letters of several bytes and line ends of two must survive the edges of every buffer.
func TestLongFilesReadTheSame(t *testing.T) {
	f := copyOf(t, "valley")
	var rows strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&rows, "M%d,%s%[1]d,14.02,36.01,,,,1,0\n", i, strings.Repeat("é€", 10+i%23))
	}
	clean := f.text("nodes.csv") + rows.String()
	want := f.write("nodes.csv", clean).read()
	western := encoded(charmap.Windows1252)(strings.ReplaceAll(clean, "\n", "\r\n"))
	expectSame(t, f.write("nodes.csv", western).read("the text is not UTF-8"), want)
	f.replace("nodes.csv", "M999,", "M998,").refused("(nodes.csv, line 1003)", "not UTF-8")
}
