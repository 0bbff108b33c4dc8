package source

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

// eastAsian names the code pages that Windows numbers and the web does not.
var eastAsian = map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}

// CodePage returns the encoding with a name such as "windows-1251", "cp932" or "gbk", or nil.
func CodePage(name string) encoding.Encoding {
	name = strings.ToLower(name)
	number := strings.TrimPrefix(strings.TrimPrefix(name, "cp"), "windows-")
	for _, label := range []string{name, "windows-" + number, eastAsian[number]} {
		if e, err := htmlindex.Get(label); err == nil {
			return e
		}
	}
	return nil
}
