package tags

import (
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Unpack visits the tags that GDAL packs into one field, as `"oneway"=>"yes","lanes"=>"2"` or, on request,
// as a JSON object. It reports whether all of the text was understood: a Shapefile cuts it at 254 bytes.
func Unpack(packed string, visit func(key, value string)) (whole bool) {
	rest, arrow := packed, "=>"
	if inner, ok := strings.CutPrefix(packed, "{"); ok {
		rest, arrow = strings.TrimSuffix(inner, "}"), ":"
	}
	for rest = strings.TrimSpace(rest); rest != ""; rest = strings.TrimLeft(rest, ", ") {
		key, after, ok := cutQuoted(rest)
		if !ok {
			return false
		}
		if after, ok = strings.CutPrefix(strings.TrimLeft(after, " "), arrow); !ok {
			return false
		}
		var value string
		if value, rest, ok = cutQuoted(strings.TrimLeft(after, " ")); !ok {
			return false
		}
		visit(key, value)
	}
	return true
}

var escapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\/`, `/`)

// cutQuoted splits off the quoted text that s starts with.
func cutQuoted(s string) (quoted, rest string, ok bool) {
	if !strings.HasPrefix(s, `"`) {
		return "", "", false
	}
	escaped := false
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			if quoted = s[1:i]; escaped {
				quoted = escapes.Replace(quoted)
			}
			return quoted, s[i+1:], true
		}
	}
	return "", "", false
}

// UnpackJSON is Unpack for a JSON object, whose values may also be numbers, true, false or null.
func UnpackJSON(packed string, visit func(key, value string)) (whole bool) {
	d := jsontext.NewDecoder(strings.NewReader(packed), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	if token, err := d.ReadToken(); err != nil || token.Kind() != '{' {
		return false
	}
	for d.PeekKind() == '"' {
		name, err := d.ReadToken()
		if err != nil {
			return false
		}
		key := name.String()
		if kind := d.PeekKind(); kind == '{' || kind == '[' || kind == 'n' {
			err = d.SkipValue()
		} else if value, failed := d.ReadToken(); failed == nil {
			visit(key, value.String())
		} else {
			err = failed
		}
		if err != nil {
			return false
		}
	}
	_, err := d.ReadToken()
	return err == nil
}
