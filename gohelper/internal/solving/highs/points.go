package highs

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"strconv"
	"strings"
)

// writeStart writes a point in the raw solution format, which read_solution_file takes.
func (m *Model) writeStart(w io.Writer, start Point) error {
	out := lineWriter{bufio.NewWriter(w)}
	out.line("Model status\nUnknown\n\n# Primal solution values\nFeasible")
	out.line("Objective %v", start.Value(m.Objective))
	out.line("# Columns %d", len(m.Columns))
	for i, c := range m.Columns {
		out.line("%s %v", c.Name, start[i])
	}
	return out.Flush()
}

// pointFile follows a file to which HiGHS appends points in its sparse format:
// a line "# Columns -N", then N lines "name value index".
type pointFile struct {
	path    string
	columns int
	offset  int64 // where the last complete point ends
}

// fresh returns the points completed since the last call. A point that is still
// being written is left for the next call; one that is garbled is passed over.
func (f *pointFile) fresh() []Point {
	var points []Point
	var point Point
	missing, position := 0, f.offset
	for line := range bytes.Lines(f.unread()) {
		if !bytes.HasSuffix(line, []byte("\n")) {
			break
		}
		position += int64(len(line))
		text := strings.TrimSpace(string(line))
		if count, ok := sparseCount(text); ok {
			point, missing = make(Point, f.columns), count
		} else if point != nil && point.read(text) {
			missing--
		} else {
			point = nil
		}
		if point != nil && missing == 0 {
			points, point = append(points, point), nil
			f.offset = position
		}
	}
	return points
}

// unread is empty until HiGHS has made the file.
func (f *pointFile) unread() []byte {
	file, err := os.Open(f.path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	if _, err := file.Seek(f.offset, io.SeekStart); err != nil {
		return nil
	}
	text, _ := io.ReadAll(file) // what was read before an error is still good
	return text
}

func sparseCount(line string) (int, bool) {
	number, found := strings.CutPrefix(line, "# Columns ")
	count, err := strconv.Atoi(number)
	return -count, found && err == nil && count <= 0
}

// read takes in a line "name value index".
func (p Point) read(line string) bool {
	fields := strings.Fields(line)
	if len(fields) != 3 {
		return false
	}
	value, valueErr := strconv.ParseFloat(fields[1], 64)
	index, indexErr := strconv.Atoi(fields[2])
	if valueErr != nil || indexErr != nil || index < 0 || index >= len(p) {
		return false
	}
	p[index] = value
	return true
}
