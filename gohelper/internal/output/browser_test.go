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

	"reliefroute/gohelper/internal/finding"
)

const hostile = `</title></svg>"'><img src=/stolen onerror=alert(1)><script>document.title='ran'</script>{{.}}&amp;`

// inspector frames the report, which may run no script itself, and notes what the browser made of it.
const inspector = `<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><pre></pre>
<iframe src="/report.html" width="1000" height="700" onload="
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

func TestInChromiumHostileNamesStayText(t *testing.T) {
	r := planned(t, named(flooded(), hostile))
	r.Document.Warnings = finding.List{{File: hostile, Message: hostile}}
	pages := map[string][]byte{"/": []byte(inspector), "/report.html": filesOf(t, r)["report.html"]}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if pages[request.URL.Path] == nil {
			t.Errorf("the report asks for %s", request.URL)
		}
		_, _ = w.Write(pages[request.URL.Path])
	}))
	defer server.Close()

	var seen struct {
		Title, Heading                            string
		DeadLinks                                 []string
		Injected, Overflow, Routes, Waits, Curves int
	}
	dom := chromium(t, "--dump-dom", server.URL)
	notes := regexp.MustCompile(`<pre>(.*)</pre>`).FindStringSubmatch(dom)
	if notes == nil || json.Unmarshal([]byte(html.UnescapeString(notes[1])), &seen) != nil {
		t.Fatalf("the page was not inspected: %s", dom)
	}
	if seen.Heading != hostile || !strings.HasPrefix(seen.Title, hostile) || seen.Injected > 0 {
		t.Errorf("a name became markup: %+v", seen)
	}
	if len(seen.DeadLinks) > 0 || seen.Overflow > 0 || seen.Routes != 2 || seen.Waits != 1 || seen.Curves != 1 {
		t.Errorf("want no dead link or overflow, 2 routes, 1 wait and 1 curve: %+v", seen)
	}
}

func TestInChromiumEachSheetPrintsOnItsOwnPage(t *testing.T) {
	dir := t.TempDir()
	page, pdf := filepath.Join(dir, "report.html"), filepath.Join(dir, "report.pdf")
	if err := os.WriteFile(page, filesOf(t, planned(t, relay()))["report.html"], 0o600); err != nil {
		t.Fatal(err)
	}
	chromium(t, "--no-pdf-header-footer", "--print-to-pdf="+pdf, page)
	printed := strings.Split(strings.TrimSuffix(run(t, "pdftotext", "-layout", pdf, "-"), "\f"), "\f")
	sheets := []string{"From Yard, 23:30", "Wait 19 min for D1 truck 1", "Gives out 6 water", "waits 19 min", "Not served: 2 water"}
	if len(printed) <= len(sheets) {
		t.Fatalf("only %d pages", len(printed))
	}
	mustSay(t, singleSpaced(printed[0]), "Ends at 00:15", "What is not served")
	for i, text := range printed[len(printed)-len(sheets):] {
		mustSay(t, singleSpaced(text), "Relay · Starts at 23:30", sheets[i])
	}
}
