package text

import (
	"cmp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// aliases are the names that Python, iconv and Windows use and the web does not, without
// their punctuation.
var aliases = map[string]string{
	"utf8sig": "utf-8", "utf8bom": "utf-8", "cp65001": "utf-8", "utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be", "ucs2": "utf-16",
	"ansi": "windows-1252", "latin9": "iso-8859-15", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"cp932": "shift_jis", "shiftjis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"eucjp": "euc-jp", "euckr": "euc-kr", "euccn": "gbk", "koi8r": "koi8-r", "koi8u": "koi8-u", "iso2022jp": "iso-2022-jp",
}

// EncodingNamed returns the encoding with a name, or nil.
func EncodingNamed(name string) encoding.Encoding {
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	for _, prefix := range []string{"windows", "win"} {
		if number, ok := strings.CutPrefix(bare, prefix); ok {
			bare = "cp" + number
		}
	}
	switch bare {
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	}
	for _, name := range []string{name, cmp.Or(aliases[bare], bare)} {
		if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
			return e
		}
		if e, _ := ianaindex.IANA.Encoding(name); e != nil {
			return e
		}
	}
	return nil
}
