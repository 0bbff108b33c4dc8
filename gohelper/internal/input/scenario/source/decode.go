package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"unicode/utf8"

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
	r, err := f.decode(file)
	if err != nil {
		f.Faultf("%v", err)
		return false
	}
	return use(r)
}

func (f File) decode(file *os.File) (io.Reader, error) {
	head := make([]byte, 512)
	n, err := file.ReadAt(head, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, unreadable(err)
	}
	head = head[:n]
	if order, ok := utf16Order(head); ok {
		return transform.NewReader(file, unicode.UTF16(order, unicode.UseBOM).NewDecoder()), nil
	}
	if err := refuseNonText(head); err != nil {
		return nil, err
	}
	start := int64(len(head) - len(bytes.TrimPrefix(head, []byte("\ufeff"))))
	body := func() io.Reader { return io.NewSectionReader(file, start, f.Size) }
	line := firstLineNotUTF8(body())
	switch {
	case line == 0:
		return body(), nil
	case f.CodePage != nil:
		return transform.NewReader(body(), f.CodePage.NewDecoder()), nil
	}
	f.Line(line).Warnf("the text is not UTF-8, so it was read in the Western European code page, windows-1252; " +
		`if names look wrong, save the file as UTF-8, or name its code page as "encoding" in scenario.json`)
	return transform.NewReader(body(), westernFallback{}), nil
}

// utf16Order knows UTF-16 by its byte-order mark, or else by the zero halves of Latin letters.
func utf16Order(head []byte) (unicode.Endianness, bool) {
	if len(head) < 4 {
		return unicode.LittleEndian, bytes.HasPrefix(head, []byte{0xff, 0xfe})
	}
	switch {
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0 && head[3] == 0:
		return unicode.LittleEndian, head[2] != 0 || head[3] != 0
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0 && head[2] == 0:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

func refuseNonText(head []byte) error {
	switch {
	case len(head) == 0:
		return errors.New("the file is empty; export it again")
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return errors.New("the file is a workbook or archive, not text; save the sheet as CSV, or unpack the archive")
	case bytes.Contains(head[:min(len(head), 32)], []byte{0, 0}), bytes.HasPrefix(head, []byte("SQLite format")):
		return errors.New("the file is not text in UTF-8, UTF-16 or a code page; " +
			"check that its extension fits its format, or save it as UTF-8")
	}
	return nil
}

// firstLineNotUTF8 returns 0 if all is UTF-8. A failure to read shows again when the text is used.
func firstLineNotUTF8(r io.Reader) int {
	buffered := bufio.NewReaderSize(r, 64<<10)
	for line := 1; ; {
		chunk, err := buffered.Peek(buffered.Size())
		valid := validPrefix(chunk)
		line += bytes.Count(chunk[:valid], []byte("\n"))
		switch rest := chunk[valid:]; {
		case len(rest) > 0 && (err != nil || utf8.FullRune(rest)):
			return line
		case err != nil:
			return 0
		}
		_, _ = buffered.Discard(valid) // these bytes are in the buffer
	}
}

func validPrefix(b []byte) int {
	if utf8.Valid(b) {
		return len(b)
	}
	for i := 0; ; {
		r, size := utf8.DecodeRune(b[i:])
		if r == utf8.RuneError && size <= 1 {
			return i
		}
		i += size
	}
}

// westernFallback keeps what is UTF-8 and reads the other bytes as windows-1252,
// which also mends a UTF-8 file with a stray letter pasted in.
type westernFallback struct{ transform.NopResetter }

func (westernFallback) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r = charmap.Windows1252.DecodeByte(src[read])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
