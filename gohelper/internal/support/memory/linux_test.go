//go:build linux

package memory

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"
)

func TestLimitsAreRead(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  float64
	}{
		"nothing known":   {nil, math.Inf(1)},
		"memory and swap": {map[string]string{"proc/meminfo": "MemTotal: 9 kB\nMemAvailable:  2 kB\nSwapFree: 1 kB\n"}, 3072},
		"a group above, less its cache": {map[string]string{
			"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/memory.max": "1000\n",
			"sys/fs/cgroup/a/memory.current": "700\n", "sys/fs/cgroup/a/memory.stat": "anon 400\nactive_file 100\ninactive_file 200\n",
		}, 600},
		"version 1 in a container": {map[string]string{
			"proc/self/cgroup": "5:cpu:/x\n4:memory:/docker/x\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "500\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "100\n",
		}, 400},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := physicalRoom(root).orLess(cgroupRoom(root)).bytes; got != c.want {
			t.Errorf("%s: %v bytes, want %v", name, got, c.want)
		}
	}
}

var hoard []byte

// TestMain stands in for the helper when it is given a size to allocate.
func TestMain(m *testing.M) {
	var size int
	if _, err := fmt.Sscan(os.Getenv("ALLOCATE"), &size); err != nil {
		os.Exit(m.Run())
	}
	Guard(func(err error) {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	})
	hoard = make([]byte, size)
	fmt.Fprintln(os.Stderr, "allocated", len(hoard))
	os.Exit(3)
}

func TestAFailedAllocationIsOneLine(t *testing.T) {
	for size, want := range map[string]struct {
		code  int
		words string
	}{"1000": {3, "allocated 1000"}, "8000000000": {1, "not enough memory"}} {
		cmd := exec.Command("sh", "-c", `ulimit -v 4000000 && exec "$0"`, os.Args[0])
		cmd.Env = append(os.Environ(), "ALLOCATE="+size)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != want.code || strings.Count(string(out), "\n") != 1 || !strings.Contains(string(out), want.words) {
			t.Errorf("%s bytes: exit code %d and %q", size, cmd.ProcessState.ExitCode(), out)
		}
	}
}
