package highs

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// fake returns a program that runs a shell script, in which $0.pid is a free file name.
func fake(t *testing.T, script string) Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "highs")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	return Program(path)
}

const onePoint = `printf 'Objective 3\n# Columns -1\nfives 3 2\n' > ` + incumbentsFile + "\n"

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("still waiting until", what)
		}
	}
}

// awaitPID returns the process id that a fake has written down.
func awaitPID(t *testing.T, p Program) string {
	t.Helper()
	var text []byte
	eventually(t, "the program has started", func() bool {
		text, _ = os.ReadFile(string(p) + ".pid")
		return len(text) > 0
	})
	return strings.TrimSpace(string(text))
}

func awaitEnd(t *testing.T, pid string) {
	t.Helper()
	eventually(t, "the process has ended", func() bool {
		stat, err := os.ReadFile(filepath.Join("/proc", pid, "stat"))
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
}

func TestFailuresAreExplainedAndKeepTheirPoints(t *testing.T) {
	for script, want := range map[string]string{
		"kill -SEGV $$": "crashed with signal: segmentation fault",
		"kill -KILL $$": "most likely because memory ran out",
		"echo '  what():  std::bad_alloc' >&2; exit 134":                    "ran out of memory",
		"echo '  Status            Memory limit reached'":                   "ran out of memory",
		"echo '  Status            Solve error'":                            `gave up with the status "Solve error"`,
		"echo 'libhighs.so: cannot open' >&2; exit 127":                     `saying "libhighs.so: cannot open"`,
		"echo 'ERROR: unknown option'; echo goodbye; exit 1":                `saying "ERROR: unknown option"`,
		`echo 'ERROR:   getOptionIndex: Option "mip_x" is unknown'; exit 1`: `too old: version 1.11 or later is needed`,
		"true": "ended without a result",
	} {
		points, _, err := collect(t.Context(), fake(t, onePoint+script), coins(), Options{})
		if err == nil || !strings.Contains(err.Error(), want) || len(points) != 1 {
			t.Errorf("%s: got %v and %v, want a point and %q", script, points, err, want)
		}
	}
}

func TestAnInterruptKillsAHangingProgramAndItsChildren(t *testing.T) {
	program := fake(t, "trap '' TERM INT\nsleep 600 &\necho $! > $0.pid\n"+onePoint+"wait")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	points, result, err := collect(ctx, program, coins(), Options{OnPoint: func(Point) { stop() }})
	if err != nil || result.Status != Stopped || len(points) != 1 {
		t.Errorf("got %v, %+v, %v", points, result, err)
	}
	awaitEnd(t, awaitPID(t, program))
}

func TestTheDeadlineKillsAProgramThatOverrunsIt(t *testing.T) {
	program := fake(t, "echo $$ > $0.pid\nexec sleep 600")
	_, result, err := collect(t.Context(), program, coins(), Options{Deadline: time.Now().Add(700 * time.Millisecond)})
	if err != nil || result.Status != Stopped {
		t.Errorf("got %+v, %v", result, err)
	}
	awaitEnd(t, awaitPID(t, program))
}

func TestKillingTheParentKillsTheProgram(t *testing.T) {
	const role = "HIGHS_TEST_PARENT_OF"
	if path := os.Getenv(role); path != "" {
		_, _, _ = collect(t.Context(), Program(path), coins(), Options{})
		return
	}
	program := fake(t, "echo $$ > $0.pid\nexec sleep 600")
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	parent.Env = append(os.Environ(), role+"="+string(program), "TMPDIR="+t.TempDir())
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	pid := awaitPID(t, program)
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait()
	awaitEnd(t, pid)
}
