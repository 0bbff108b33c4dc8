// Package jsonfile reads JSON token by token, and explains bad syntax by line and likely cause.
package jsonfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// ErrStop ends the reading without a finding of its own.
var ErrStop = errors.New("stopped")

var errTooDeep = fmt.Errorf("brackets are nested more than %d deep, which is the limit; check that this is the right file",
	limits.Nesting)

// Decoder reads one JSON value.
type Decoder struct{ *jsontext.Decoder }

// Read lets use decode the file's value, and reports whether all of the file was read.
// An error from use becomes a fault, so it is worded for the user.
func Read(f source.File, use func(Decoder) error) bool {
	return f.Read(func(r io.Reader) bool {
		// Callers report a repeated name themselves, with its place, and carry on.
		d := Decoder{jsontext.NewDecoder(bufio.NewReaderSize(r, 64<<10),
			jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))}
		err := use(d)
		if err == nil {
			err = d.end()
		}
		if err != nil && !errors.Is(err, ErrStop) {
			explain(f, err)
		}
		return err == nil
	})
}

func (d Decoder) end() error {
	offset := d.InputOffset()
	if _, err := d.ReadToken(); !errors.Is(err, io.EOF) {
		return &jsontext.SyntacticError{ByteOffset: offset, Err: errors.New("more text follows the closing bracket")}
	}
	return nil
}

// Members reads an object. It calls visit with each name, which lasts until visit reads the value.
func (d Decoder) Members(visit func(name []byte) error) error {
	return d.Items(func() error {
		quoted, err := d.ReadValue()
		if err != nil {
			return err
		}
		return visit(unquote(quoted))
	})
}

// Items reads an array. It calls visit to read each item.
func (d Decoder) Items(visit func() error) error {
	if d.StackDepth() >= limits.Nesting {
		return errTooDeep
	}
	if _, err := d.ReadToken(); err != nil {
		return err
	}
	for kind := d.PeekKind(); kind != ']' && kind != '}' && kind != 0; kind = d.PeekKind() {
		if err := visit(); err != nil {
			return err
		}
	}
	_, err := d.ReadToken()
	return err
}

// Skip passes over a value.
func (d Decoder) Skip() error {
	switch d.PeekKind() {
	case '{', '[':
		return d.Items(d.Skip)
	default:
		_, err := d.ReadToken()
		return err
	}
}

// Value reads any value as text. An array becomes a list with commas.
func (d Decoder) Value() (text.Value, error) {
	switch d.PeekKind() {
	case '{':
		return text.Value{Text: "{…}"}, d.Skip()
	case '[':
		var items []string
		err := d.Items(func() error {
			item, err := d.Value()
			items = append(items, item.Text)
			return err
		})
		return text.Value{Text: strings.Join(items, ", ")}, err
	case 'n':
		return text.Value{}, d.Skip()
	default:
		token, err := d.ReadToken()
		if err != nil {
			return text.Value{}, err
		}
		return text.NewValue(token.String(), text.Plain), nil
	}
}

func unquote(quoted []byte) []byte {
	for _, c := range quoted {
		if c == '\\' {
			plain, _ := jsontext.AppendUnquote(nil, quoted) // the decoder has checked it
			return plain
		}
	}
	return quoted[1 : len(quoted)-1]
}
