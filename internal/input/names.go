package input

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// cleanName gives one form to names that look the same.
func cleanName(name string) string {
	return norm.NFC.String(strings.TrimSpace(name))
}

// defaultNames returns names for n columns without a header.
func defaultNames(n int) []string {
	if n == 1 {
		return []string{"value"}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("column ", i+1)
	}
	return names
}

// headerNames returns a distinct name for each field of a header.
func (f *file) headerNames(fields [][]byte, line int) ([]string, error) {
	names := defaultNames(len(fields))
	uses := map[string]int{}
	guessed := false
	for i, field := range fields {
		if len(field) > maxName {
			return nil, errorAt(line, "the name of column %d is longer than %d bytes, which is the limit", i+1, maxName)
		}
		guessed = guessed || !utf8.Valid(field)
		name := strings.ReplaceAll(string(legacyToUTF8(field)), `""`, `"`)
		if i == 0 && !strings.HasPrefix(name, "# of ") {
			name = strings.TrimPrefix(name, "# ") // as numpy.savetxt writes a header
		}
		if name = cleanName(name); name != "" {
			names[i] = name
		}
		for base := names[i]; uses[names[i]] > 0; {
			uses[base]++
			names[i] = fmt.Sprintf("%s (%d)", base, uses[base])
		}
		uses[names[i]]++
	}
	if guessed {
		f.note(errorAt(line, "the names are not UTF-8, and were read as windows-1252; -encoding names another code page"))
	}
	return names, nil
}
