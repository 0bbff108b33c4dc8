package output_test

import (
	"context"
	"encoding/json"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/output/handout"
)

const hostile = `</title></svg>"'><img src=/stolen onerror=alert(1)><script>document.title='ran'</script>{{.}}&amp;`

// inspector frames the report, which may run no script itself, and notes what the browser made of it.
const inspector = `<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><pre></pre>
<iframe src="/page.html" width="1000" height="700" onload="
  const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  document.querySelector('pre').textContent = JSON.stringify({
    title: page.title,
    heading: page.querySelector('h1').textContent,
    injected: all('*').filter(e => e.matches('script, img, [src], [onerror]')).length,
    deadLinks: all('[href]').map(e => e.getAttribute('href')).filter(to => !page.getElementById(to.slice(1))),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    routes: all('#map .route').filter(e => e.getBoundingClientRect().width > 50).length,
    waits: all('.timeline .wait').filter(e => e.getBoundingClientRect().width > 50).length,
    curves: all('figure > svg .curve').filter(e => e.getBoundingClientRect().height > 20).length,
  })"></iframe>`

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("needs %s on PATH", program)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, program, args...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return string(out)
}

func chromium(t *testing.T, args ...string) string {
	t.Helper()
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium does not start as root otherwise
	}
	return run(t, "chromium", append(flags, args...)...)
}

// inspect opens a page in a frame, and reads the notes that the frame makes of it.
func inspect(t *testing.T, frame string, page []byte, seen any) {
	t.Helper()
	pages := map[string][]byte{"/": []byte(frame), "/page.html": page}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if pages[request.URL.Path] == nil {
			t.Errorf("the page asks for %s", request.URL)
		}
		_, _ = w.Write(pages[request.URL.Path])
	}))
	defer server.Close()

	dom := chromium(t, "--dump-dom", server.URL)
	notes := regexp.MustCompile(`<pre>(.*)</pre>`).FindStringSubmatch(dom)
	if notes == nil || json.Unmarshal([]byte(html.UnescapeString(notes[1])), seen) != nil {
		t.Fatalf("the page was not inspected: %s", dom)
	}
}

func TestInChromiumHostileNamesStayText(t *testing.T) {
	r := planned(t, named(flooded(), hostile))
	r.Document.Warnings = finding.List{{File: hostile, Message: hostile}}
	var seen struct {
		Title, Heading                            string
		DeadLinks                                 []string
		Injected, Overflow, Routes, Waits, Curves int
	}
	inspect(t, inspector, filesOf(t, r)["report.html"], &seen)
	if seen.Heading != hostile || !strings.HasPrefix(seen.Title, hostile) || seen.Injected > 0 {
		t.Errorf("a name became markup: %+v", seen)
	}
	if len(seen.DeadLinks) > 0 || seen.Overflow > 0 || seen.Routes != 2 || seen.Waits != 1 || seen.Curves != 1 {
		t.Errorf("want no dead link or overflow, 2 routes, 1 wait and 1 curve: %+v", seen)
	}
}

// printed returns the text of each page that Chromium prints.
func printed(t *testing.T, content []byte) []string {
	t.Helper()
	dir := t.TempDir()
	page, pdf := filepath.Join(dir, "page.html"), filepath.Join(dir, "page.pdf")
	if err := os.WriteFile(page, content, 0o600); err != nil {
		t.Fatal(err)
	}
	chromium(t, "--no-pdf-header-footer", "--print-to-pdf="+pdf, page)
	pages := strings.Split(strings.TrimSuffix(run(t, "pdftotext", "-layout", pdf, "-"), "\f"), "\f")
	for i := range pages {
		pages[i] = singleSpaced(pages[i])
	}
	return pages
}

func TestInChromiumTheReportOfManyDaysPrintsOnAFewPages(t *testing.T) {
	pages := printed(t, filesOf(t, planned(t, shuttling(600)))["report.html"])
	if len(pages) > 4 {
		t.Errorf("%d pages", len(pages))
	}
	mustSay(t, strings.Join(pages, " "), "Yard truck 1", "Moorings boat 1", "Għasri", "60,000 L of water", "reliefroute handouts")
}

func TestInChromiumEachSheetOfADayPrintsOnItsOwnPage(t *testing.T) {
	pages := printed(t, handedOut(t, planned(t, relay()), handout.Choice{})["day-1.html"])
	if len(pages) != 2 {
		t.Fatalf("%d pages: %q", len(pages), pages)
	}
	mustSay(t, pages[0], "Yard truck 1, day 1", "Received by")
	mustSay(t, pages[1], "Moorings boat 1, day 1")
}

// phone frames a sheet as inspector does the report.
const phone = `<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><pre></pre>
<iframe src="/page.html" width="360" height="700" onload="
  const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  document.querySelector('pre').textContent = JSON.stringify({
    notes: page.querySelector('.notes').textContent,
    injected: all('script, img, [src], [onerror]').length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  })"></iframe>`

func TestInChromiumASheetFitsAPhoneAndItsTextStaysText(t *testing.T) {
	r := planned(t, named(shuttling(20), hostile))
	var seen struct {
		Notes              string
		Injected, Overflow int
	}
	inspect(t, phone, handedOut(t, r, handout.Choice{})["day-2.html"], &seen)
	if seen.Notes != hostile || seen.Injected > 0 || seen.Overflow > 0 {
		t.Errorf("%+v", seen)
	}
}
