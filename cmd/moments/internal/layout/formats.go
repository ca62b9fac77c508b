package layout

import "regexp"

var (
	goBenchmark = regexp.MustCompile(`(?i)(\A|[\r\n])Benchmark\S*[ \t]+\d+[ \t]+[\d.]+ \w+/op`)
	jsonObject  = regexp.MustCompile(`\A([^\r\n"]*[\r\n]+){0,2}[\s\[]*\{\s*"[^"]*"\s*:`)
)

// otherFormat describes a text that only resembles a table, and what to do about it. It returns
// "" for a plain table, whatever its cells hold.
func (s *sample) otherFormat(text []byte, top int, header bool) string {
	text = text[:min(len(text), 4<<10)]
	// A first JSON object without numbers, such as {"ms": null}, would pass for a header.
	hasNames := header && !jsonObject.Match(s.rows[top].fields[0])
	switch {
	case s.numbers > 0 && s.isPlain(top, header) && (hasNames || !isCommon(s.delimiter)):
	case goBenchmark.Match(text):
		return "Go benchmark output, not a table; benchstat summarizes it, and benchstat -format csv makes a table"
	case jsonObject.Match(text):
		return "JSON Lines or JSON, not a table; pipe it through jq -r '[.a, .b] | @csv', with your own keys"
	}
	return ""
}
