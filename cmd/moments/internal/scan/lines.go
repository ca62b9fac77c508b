package scan

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Range is the lines from First to Last, counted from 1.
type Range struct{ First, Last int }

// ToEnd is the Last of a range that goes on to the end of the text.
const ToEnd = math.MaxInt

// Lines are some ranges in rising order, with a gap after each. Nil stands for every line.
type Lines []Range

// Append parses a list such as 1,4-120,200-, and appends it to l.
func (l Lines) Append(list string) (Lines, error) {
	for text := range strings.SplitSeq(list, ",") {
		text = strings.TrimSpace(text)
		r, err := parseRange(text)
		switch n := len(l); {
		case err != nil:
			return nil, err
		case n > 0 && r.First <= l[n-1].Last:
			return nil, fmt.Errorf("the list falls at %q; each range must start after the one before has ended", text)
		case n > 0 && r.First == l[n-1].Last+1:
			l[n-1].Last = r.Last
		default:
			l = append(l, r)
		}
	}
	return l, nil
}

func parseRange(text string) (Range, error) {
	from, to, isRange := strings.Cut(text, "-")
	r := Range{lineNumber(from), lineNumber(to)}
	if !isRange {
		r.Last = r.First
	} else if to == "" {
		r.Last = ToEnd
	}
	switch {
	case r.First == 0 || r.Last == 0:
		return r, fmt.Errorf("the range %q is malformed; want line numbers from 1, as in 1,4-120,200-", text)
	case r.Last < r.First:
		return r, fmt.Errorf("the range %q falls; put the lower number first", text)
	}
	return r, nil
}

// lineNumber returns 0 for anything but digits.
func lineNumber(text string) int {
	n, err := strconv.ParseUint(text, 10, strconv.IntSize-2)
	if err != nil {
		return 0
	}
	return int(n)
}

// String returns the list that Append takes.
func (l Lines) String() string {
	texts := make([]string, len(l))
	for i, r := range l {
		switch r.Last {
		case r.First:
			texts[i] = fmt.Sprint(r.First)
		case ToEnd:
			texts[i] = fmt.Sprint(r.First, "-")
		default:
			texts[i] = fmt.Sprint(r.First, "-", r.Last)
		}
	}
	return strings.Join(texts, ",")
}

// Within returns those of the lines that lie in some ranges, which must rise. The result may be empty, but is not nil.
func (l Lines) Within(ranges ...Range) Lines {
	if l == nil {
		l = Lines{{1, ToEnd}}
	}
	both := Lines{}
	for _, limit := range ranges {
		for _, r := range l {
			if common := (Range{max(r.First, limit.First), min(r.Last, limit.Last)}); common.First <= common.Last {
				both = append(both, common)
			}
		}
	}
	return both
}
