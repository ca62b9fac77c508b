package text

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The encodings that a byte-order mark shows. That of UTF-16LE is also the start of UTF-32LE's.
var byteOrderMarks = []struct{ mark, encoding string }{
	{"\xff\xfe\x00\x00", "UTF-32LE"},
	{"\x00\x00\xfe\xff", "UTF-32BE"},
	{"\xff\xfe", "UTF-16LE"},
	{"\xfe\xff", "UTF-16BE"},
}

var otherFormats = map[string]string{
	"\x1f\x8b":         "gzip inside gzip, or damaged; pipe it through zcat",
	"BZh91AY&SY":       "compressed with bzip2; pipe it through bzcat",
	"\x28\xb5\x2f\xfd": "compressed with zstd; pipe it through zstdcat",
	"\xfd7zXZ":         "compressed with xz; pipe it through xzcat",
	"PK\x03\x04":       "a zip archive, such as .xlsx or .npz; export it as CSV or .npy",
	"\xd0\xcf\x11\xe0": "an .xls workbook; export it as CSV",
	"PAR1\x15":         "a Parquet file; export it as CSV or .npy",
}

// toUTF8 decodes r, which begins with start. Without a byte-order mark or a declared
// encoding, anything but UTF-16 passes as it is: digits and delimiters are the
// same in UTF-8 and the legacy code pages.
func (f *file) toUTF8(r *bufio.Reader, start []byte) (io.Reader, error) {
	if mark := "\xef\xbb\xbf"; bytes.HasPrefix(start, []byte(mark)) {
		_, err := r.Discard(len(mark))
		return r, err
	}
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(start, []byte(bom.mark)) {
			_, err := r.Discard(len(bom.mark))
			return EncodingNamed(bom.encoding).NewDecoder().Reader(r), err
		}
	}
	for magic, what := range otherFormats {
		if bytes.HasPrefix(start, []byte(magic)) {
			return nil, fmt.Errorf("this is %s", what)
		}
	}
	if len(start) > 512 && bytes.HasPrefix(start[257:], []byte("ustar")) && start[99] == 0 {
		return nil, errors.New("this is a tar archive, not a table; pipe a member through tar -xOf ARCHIVE MEMBER")
	}
	if f.Encoding != nil {
		return f.Encoding.NewDecoder().Reader(r), nil
	}

	var zeros [2]int // at even and at odd offsets
	controls := 0
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		} else if c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	for i, name := range []string{"UTF-16BE", "UTF-16LE"} {
		if zeros[i] > len(start)/4 && zeros[1-i] <= len(start)/64 {
			f.Notef("the text was taken for %s; -encoding names another encoding", name)
			return EncodingNamed(name).NewDecoder().Reader(r), nil
		}
	}
	if controls > len(start)/32 || zeros[0]+zeros[1] > len(start)/2 {
		return nil, errors.New("this is neither text nor .npy; for raw floats, use -raw float64 or -raw float32")
	}
	return r, nil
}

// aliases are the names that Python, iconv and Windows use and the web does not, without
// their punctuation.
var aliases = map[string]string{
	"utf8sig": "utf-8", "utf8bom": "utf-8", "cp65001": "utf-8", "utf16": "utf-16",
	"utf16le": "utf-16le", "utf16be": "utf-16be", "ucs2": "utf-16",
	"ansi": "windows-1252", "latin9": "iso-8859-15", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"cp932": "shift_jis", "shiftjis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr",
	"cp950": "big5", "cp874": "windows-874",
	"eucjp": "euc-jp", "euckr": "euc-kr", "euccn": "gbk", "koi8r": "koi8-r",
	"koi8u": "koi8-u", "iso2022jp": "iso-2022-jp",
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
