package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Read hands the file's text, in UTF-8 and without a byte-order mark, to a function that notes
// its own findings. It returns that function's result, or false if the file cannot be opened.
func (f File) Read(use func(io.Reader) bool) bool {
	file, err := os.Open(f.Path)
	if err != nil {
		f.Faultf("%v", unreadable(err))
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	content := func() io.Reader {
		return transform.NewReader(bufio.NewReaderSize(io.NewSectionReader(file, 0, f.Size), 64<<10), unicode.BOMOverride(transform.Nop))
	}
	if err := refuseNonText(content()); err != nil {
		f.Faultf("%v", err)
		return false
	}
	if _, err := io.Copy(io.Discard, transform.NewReader(content(), encoding.UTF8Validator)); errors.Is(err, encoding.ErrInvalidUTF8) {
		return use(f.codePage().NewDecoder().Reader(content()))
	}
	return use(content())
}

// codePage returns that of a file which is not Unicode, as Excel saves plain CSV.
func (f File) codePage() encoding.Encoding {
	if f.CodePage != nil {
		return f.CodePage
	}
	f.Warnf("the text is not UTF-8, so it was read in the Western European code page, windows-1252; " +
		`if names look wrong, save the file as UTF-8, or name its code page as "encoding" in scenario.json`)
	return charmap.Windows1252
}

func refuseNonText(content io.Reader) error {
	head, err := io.ReadAll(io.LimitReader(content, 32))
	switch {
	case err != nil:
		return unreadable(err)
	case len(head) == 0:
		return errors.New("the file is empty; export it again")
	case bytes.IndexByte(head, 0) >= 0:
		return errors.New("the file is not text that can be read: it may be a workbook, an archive, or UTF-16 without a byte-order mark; " +
			"check that its extension fits its format, or save it as UTF-8")
	}
	return nil
}
