package column

import (
	"fmt"
	"strconv"
	"strings"
)

// Quote returns the start of a user's text, fit for a message.
func Quote[T string | []byte](text T) string {
	const most = 40
	if runes := []rune(string(text[:min(len(text), 4*most+1)])); len(runes) > most {
		return strconv.Quote(string(runes[:most])) + "…"
	}
	return strconv.Quote(string(text))
}

// List returns the first few names, fit for a message.
func List(names []string) string {
	const most = 20
	var items []string
	for _, name := range names[:min(len(names), most)] {
		items = append(items, Quote(name))
	}
	if len(names) > most {
		items = append(items, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(items, ", ")
}
