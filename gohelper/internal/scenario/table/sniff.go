package table

import (
	"bytes"

	"golang.org/x/text/transform"

	"reliefroute/gohelper/internal/scenario/text"
)

const (
	sampleBytes  = 256 << 10
	sampleRows   = 1000
	maxTitleRows = 50
)

// layout is how a table was saved.
type layout struct {
	separator rune
	titleRows int
	notation  text.Notation
}

// sniff finds the separator and the header: those under which most expected names appear in one row.
func sniff(sample []byte, expected []string) (layout, bool) {
	keys := map[string]bool{}
	for _, name := range expected {
		keys[text.Key(name)] = true
	}
	var best layout
	most := 0
	for _, separator := range ",;\t|" {
		rows := newReader(bytes.NewReader(sample), separator)
		for row := range maxTitleRows {
			cells, err := rows.Read()
			if err != nil {
				break
			}
			if n := countKnown(cells, keys); n > most {
				best, most = layout{separator: separator, titleRows: row}, n
			}
		}
	}
	if most == 0 {
		return best, false
	}
	best.notation = notation(sample, best)
	return best, true
}

func countKnown(cells []string, keys map[string]bool) int {
	found := map[string]bool{}
	for _, cell := range cells {
		if key := text.Key(cell); key != "" && keys[key] {
			found[key] = true
		}
	}
	return len(found)
}

func notation(sample []byte, l layout) text.Notation {
	var evidence text.Evidence
	rows := newReader(bytes.NewReader(sample), l.separator)
	for row := 0; ; row++ {
		cells, err := rows.Read()
		if err != nil || row == sampleRows {
			return evidence.Notation(l.separator == ',')
		}
		if row > l.titleRows {
			for _, cell := range cells {
				evidence.Add(cell)
			}
		}
	}
}

// lineEnds turns the lone carriage returns of Excel for Mac into line feeds.
type lineEnds struct{ transform.NopResetter }

func (lineEnds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	n := copy(dst, src)
	if n < len(src) {
		err = transform.ErrShortDst
	} else if n > 0 && src[n-1] == '\r' && !atEOF {
		n, err = n-1, transform.ErrShortSrc
	}
	for i, c := range src[:n] {
		if c == '\r' && (i+1 == len(src) || src[i+1] != '\n') {
			dst[i] = '\n'
		}
	}
	return n, n, err
}
