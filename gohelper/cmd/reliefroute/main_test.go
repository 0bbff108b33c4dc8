package main

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/urfave/cli/v2"
)

func TestFlagsFirst(t *testing.T) {
	for line, want := range map[string]string{
		"solve a --out b --continuous":  "solve --out b --continuous -- a",
		"solve --continuous a --out=b":  "solve --continuous --out=b -- a",
		"verify a --continuous b":       "verify --continuous -- a b",
		"solve a --seed -1":             "solve --seed -1 -- a",
		"solve --out b -- --continuous": "solve --out b -- --continuous",
		"solve a --help --out":          "solve --help",
		"--version":                     "--version",
	} {
		got, err := flagsFirst(strings.Fields("reliefroute "+line), (&program{}).commands())
		if err != nil || !slices.Equal(got[1:], strings.Fields(want)) {
			t.Errorf("%s: got %v and error %v, want %s", line, got, err, want)
		}
	}
}

func TestAPanicBecomesAMessageAndALog(t *testing.T) {
	cache := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", cache)
	var stdout, stderr strings.Builder
	p := &program{stdout: &stdout, stderr: &stderr}
	broken := &cli.Command{Name: "solve", Flags: []cli.Flag{progressFlag()}, Action: func(*cli.Context) error { panic("oops") }}

	if code := p.run([]string{"reliefroute", "solve", "--progress=json"}, []*cli.Command{broken}); code != exitFailure {
		t.Errorf("exit code %d", code)
	}
	if !strings.HasPrefix(stdout.String(), `{"event":"error","message":"internal error`) || strings.Contains(stderr.String(), "goroutine") {
		t.Errorf("output:\n%s%s", &stdout, &stderr)
	}
	_, path, _ := strings.Cut(stderr.String(), "with the file ")
	if log, err := os.ReadFile(strings.TrimSpace(path)); err != nil || !strings.Contains(string(log), "main_test.go") {
		t.Errorf("log %q, error %v", log, err)
	}
}

func TestOnlyASecondInterruptQuitsThoughTheTerminalIsSlow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		signals, began := make(chan os.Signal, 2), time.Now()
		signals <- os.Interrupt // the first one again, by way of the process group
		time.AfterFunc(time.Minute, func() { signals <- os.Interrupt })
		awaitAnother(signals, func() { time.Sleep(time.Second) })
		if waited := time.Since(began); waited != time.Minute {
			t.Errorf("quit after %v", waited)
		}
	})
}
