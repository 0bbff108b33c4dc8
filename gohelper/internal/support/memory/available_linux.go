package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/metrics"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func available() room {
	root := os.DirFS("/")
	return physicalRoom(root).orLess(cgroupRoom(root)).orLess(addressRoom(root))
}

// figures reads a file of lines such as "MemAvailable: 12 kB", in bytes. A number alone on its line has the name "".
func figures(root fs.FS, file string) map[string]float64 {
	text, _ := fs.ReadFile(root, file) // a limit that cannot be read is none
	all := map[string]float64{}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		if len(words) == 1 {
			words = []string{"", words[0]}
		} else if len(words) == 0 {
			continue
		}
		if value, err := strconv.ParseFloat(words[1], 64); err == nil {
			if words[len(words)-1] == "kB" {
				value *= 1024
			}
			all[strings.TrimSuffix(words[0], ":")] = value
		}
	}
	return all
}

func physicalRoom(root fs.FS) room {
	info := figures(root, "proc/meminfo")
	if free, known := info["MemAvailable"]; known {
		return room{free + info["SwapFree"], closePrograms}
	}
	return unlimited
}

// cgroupRoom is the least that the process's control group and those above it have left. Cached files give way.
func cgroupRoom(root fs.FS) room {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	least := unlimited
	for line := range strings.Lines(string(groups)) {
		parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(parts) < 3 || parts[1] != "" && !strings.Contains(parts[1], "memory") {
			continue
		}
		mount, prefix := "sys/fs/cgroup", ""
		limitFile, usageFile := "memory.max", "memory.current"
		if parts[1] != "" { // version 1
			mount, prefix = "sys/fs/cgroup/memory", "total_"
			limitFile, usageFile = "memory.limit_in_bytes", "memory.usage_in_bytes"
		}
		for dir := path.Join(mount, path.Clean(parts[2])); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
			if limit, set := figures(root, path.Join(dir, limitFile))[""]; set {
				stat := figures(root, path.Join(dir, "memory.stat"))
				used := figures(root, path.Join(dir, usageFile))[""] - stat[prefix+"active_file"] - stat[prefix+"inactive_file"]
				least = least.orLess(room{max(limit-used, 0), "raise the memory limit of the container or service"})
			}
		}
	}
	return least
}

// addressRoom is what `ulimit -v` and `ulimit -d` leave. Both count address space, which Go keeps when it frees memory.
func addressRoom(root fs.FS) room {
	least := unlimited
	for _, l := range []struct {
		resource   int
		used, flag string
	}{{unix.RLIMIT_AS, "VmSize", "-v"}, {unix.RLIMIT_DATA, "VmData", "-d"}} {
		var limit unix.Rlimit
		if unix.Getrlimit(l.resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			left := max(float64(limit.Cur)-figures(root, "proc/self/status")[l.used], 0) + released()
			least = least.orLess(room{left, "raise the limit that ulimit " + l.flag + " sets"})
		}
	}
	return least
}

func released() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
