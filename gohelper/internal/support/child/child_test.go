package child_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"reliefroute/gohelper/internal/support/child"
)

const role = "CHILD_TEST_ROLE"

// as runs this test again in a role.
func as(t *testing.T, name string) *exec.Cmd {
	cmd := exec.Command(os.Args[0], "-test.run", t.Name())
	cmd.Env = append(os.Environ(), role+"="+name)
	return cmd
}

func TestKillingTheParentEndsTheChild(t *testing.T) {
	if runtime.GOOS == "darwin" {
		t.Skip("macOS has no death signal")
	}
	const lifetime = time.Minute
	switch os.Getenv(role) {
	case "child":
		time.Sleep(200 * time.Millisecond) // on Windows it is tied once it has started
		fmt.Println("started")
		time.Sleep(lifetime)
		fmt.Println("outlived its parent")
		return
	case "parent":
		cmd := as(t, "child")
		cmd.Stdout = os.Stdout
		_ = child.Run(cmd)
		return
	}
	parent := as(t, "parent")
	pipe, err := parent.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	output := bufio.NewReader(pipe)
	if line, _ := output.ReadString('\n'); line != "started\n" {
		t.Fatalf("the child says %q", line)
	}
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	// The pipe closes once both have ended.
	if rest, _ := io.ReadAll(output); len(rest) > 0 {
		t.Errorf("the child says %q", rest)
	}
	_ = parent.Wait()
}
