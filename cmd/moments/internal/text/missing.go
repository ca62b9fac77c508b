package text

import (
	"bytes"
	"regexp"
	"strings"
)

// missingSpellings holds, in lower case, what stands for no value or no finite one.
var missingSpellings = func() map[string]bool {
	set := map[string]bool{}
	for s := range strings.FieldsSeq(`na n/a n.a. #n/a #na #nv #n/d #n/b <na> nan +nan -nan null (null) none nil missing \n ? . .. ... … - -- --- – —
		inf +inf -inf infinity +infinity -infinity ∞ -∞ 1.#inf -1.#inf 1.#ind -1.#ind 1.#qnan -1.#qnan -nan(ind)`) {
		set[s] = true
	}
	return set
}()

// spreadsheetError matches #DIV/0!, #NAME? and Err:502 in any language, and the row of
// signs that stands for a number too wide for its place.
var spreadsheetError = regexp.MustCompile(`^(#[¡¿]?\pL[\pL/0_]*[!?]|#GETTING_DATA|Err:5\d\d|##+|\*+)$`)

func isMissing(text []byte) bool {
	if text[0] == '#' || text[0] == '*' || bytes.HasPrefix(text, []byte("Err:")) {
		if spreadsheetError.Match(text) {
			return true
		}
	}
	var lower [len("+infinity")]byte
	if len(text) > len(lower) {
		return false
	}
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		lower[i] = c
	}
	return missingSpellings[string(lower[:len(text)])]
}
