package text

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// cleanText returns a field as a name or a key.
func cleanText(field []byte, noQuotes bool) string {
	text := string(cell.LegacyToUTF8(field))
	if !noQuotes {
		text = strings.ReplaceAll(text, `""`, `"`)
	}
	return column.CleanName(text)
}

// headerNames returns a distinct name for each field of a header.
func (f *file) headerNames(fields [][]byte, line int) ([]string, error) {
	names := column.DefaultNames(len(fields))
	uses := map[string]int{}
	guessed := false
	for i, field := range fields {
		if len(field) > column.MaxName {
			return nil, scan.ErrorAt(line, "the name of column %d is longer than %d bytes, which is the limit",
				i+1, column.MaxName)
		}
		guessed = guessed || !utf8.Valid(field)
		name := cleanText(field, f.NoQuotes)
		if i == 0 && !strings.HasPrefix(name, "# of ") {
			name = strings.TrimPrefix(name, "# ") // as numpy.savetxt writes a header
		}
		name = column.CleanName(name)
		if name != "" {
			names[i] = name
		}
		for base := names[i]; uses[names[i]] > 0; {
			uses[base]++
			names[i] = fmt.Sprintf("%s (%d)", base, uses[base])
		}
		uses[names[i]]++
	}
	if guessed {
		f.Notef("line %d: the names are not UTF-8, and were read as windows-1252; -encoding names another code page",
			line)
	}
	return names, nil
}
