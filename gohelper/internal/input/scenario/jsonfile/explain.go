package jsonfile

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// explain notes an error as a fault.
func explain(f source.File, err error) {
	var syntax *jsontext.SyntacticError
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		f.Faultf("the file ends before its JSON is complete; export or copy it again, or close the open brackets")
	case errors.As(err, &syntax):
		f.Read(func(r io.Reader) bool {
			line, column, ahead := locate(r, syntax.ByteOffset)
			f.Line(line).Faultf("this is not valid JSON at column %d, near %s; %s",
				column, text.Quote(text.Clean(ahead)), remedy(ahead, syntax.Err))
			return true
		})
	default:
		f.Faultf("%v", err)
	}
}

// locate returns the line and column of a byte offset, and the text that starts there.
func locate(r io.Reader, offset int64) (line, column int, ahead string) {
	buffered := bufio.NewReader(r)
	line, column = 1, 1
	for offset > 0 {
		c, size, err := buffered.ReadRune()
		if err != nil {
			break
		}
		offset -= int64(size)
		if column++; c == '\n' {
			line, column = line+1, 1
		}
	}
	next, _ := buffered.Peek(24) // fewer at the end of the file
	return line, column, strings.ToValidUTF8(string(next), "")
}

var remedies = []struct {
	starts []string
	remedy string
}{
	{[]string{",}", ",]"}, "remove the comma after the last item"},
	{[]string{"/", "#"}, "JSON has no comments, so remove this one"},
	{[]string{"`"}, "remove the code fence that was copied along"},
	{[]string{"'", "“", "”", "„", "‘"}, `use straight double quotation marks (")`},
	{[]string{`\`}, `write a path with / or \\ in place of \`},
	{[]string{"NaN", "Inf", "-Inf", "None"}, "write a number, or null for no value"},
	{[]string{"True", "False"}, "write true and false in lower case"},
}

func remedy(ahead string, cause error) string {
	ahead = strings.Join(strings.Fields(ahead), "")
	for _, r := range remedies {
		for _, start := range r.starts {
			if strings.HasPrefix(ahead, start) {
				return r.remedy
			}
		}
	}
	return "check the commas, quotation marks and brackets there (" + cause.Error() + ")"
}
