package highs

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

var (
	// A row of the branch-and-bound table: source, nodes, queue, leaves, share explored, bound.
	treeLine   = regexp.MustCompile(`^\s*[A-Za-z]?\s+(\d+)([km]?)\s+\d+[km]?\s+\d+[km]?\s+[\d.]+%\s+(\S+)`)
	reportLine = regexp.MustCompile(`^  (Status|Dual bound|Nodes) +(\S.*)$`)
	// A model without integer columns ends with this in place of the report.
	linearStatus  = regexp.MustCompile(`^Model +status *: (.+)$`)
	unknownOption = regexp.MustCompile(`^ERROR.*Option ("\w+") is unknown`)
	memoryWords   = regexp.MustCompile(`(?i)bad_alloc|bad allocation|out of memory|memory limit|cannot allocate`)
)

// runLog reads what HiGHS prints, the only place where it tells its bound while it runs.
type runLog struct {
	mu      sync.Mutex
	partial []byte
	logged
}

// logged is what the log has said so far.
type logged struct {
	Progress
	status      string
	complaint   string // the first error or, without one, the last line
	outOfMemory bool
}

func (l *runLog) Write(text []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.partial = append(l.partial, text...)
	for {
		line, rest, complete := bytes.Cut(l.partial, []byte("\n"))
		if !complete {
			return len(text), nil
		}
		l.read(strings.TrimRight(string(line), " \r"))
		l.partial = rest
	}
}

func (l *runLog) soFar() logged {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.logged
}

func (l *logged) read(line string) {
	if line != "" && !strings.HasPrefix(l.complaint, "ERROR") {
		l.complaint = strings.TrimSpace(line)
	}
	l.outOfMemory = l.outOfMemory || memoryWords.MatchString(line)
	if match := treeLine.FindStringSubmatch(line); match != nil {
		nodes, _ := strconv.Atoi(match[1])
		l.Nodes = nodes * map[string]int{"": 1, "k": 1e3, "m": 1e6}[match[2]]
		l.readBound(match[3])
	} else if match := linearStatus.FindStringSubmatch(line); match != nil {
		l.status = match[1]
	} else if match := reportLine.FindStringSubmatch(line); match != nil {
		l.readReport(match[1], match[2])
	}
}

func (l *logged) readReport(key, value string) {
	switch key {
	case "Status":
		l.status = value
	case "Dual bound":
		l.readBound(value)
	case "Nodes":
		l.Nodes, _ = strconv.Atoi(value)
	}
}

func (l *logged) readBound(text string) {
	if bound, err := strconv.ParseFloat(text, 64); err == nil {
		l.Bound = bound
	}
}
