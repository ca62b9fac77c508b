package layout

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// A sample is the first rows of a text, as one delimiter splits them.
type sample struct {
	delimiter      byte
	rows           []row
	footer         []row       // the rows of prose at the end, which are not among those
	above          int         // rows before these, which do not line up with them
	whole, tooWide bool        // they reach the end of the text; they stop at a row with too many fields
	width          int         // the most common, among the rows with numbers
	filled         int         // the most fields that a row of data fills
	numeric        []bool      // whether each column is, in the later rows
	bare           map[int]int // in each column there, the bare numbers but 0, less the durations and percentages
	numbers, words int         // cells in the later rows
	votes          map[cell.Notation]int
	showsMark      map[int]bool     // the columns in which a number shows the decimal mark
	comments       scan.CommentRule // by which the rows were read
	guessed        bool             // that rule found a comment which has no mark
	cutsMost       bool             // it found one in most rows
}

// A row is what a sample keeps of one that is not blank.
type row struct {
	line, lastLine      int
	fields              [][]byte
	hasHash             bool     // as it was written, it has a # that may start a comment, and no mark of one
	beforeHash          [][]byte // the fields up to that #
	cells               []cell.Cell
	values              []float64     // of those that are numbers
	extents             []scan.Extent // of each, between blanks
	afterBlank, comment bool
	thousands           []int // the fields such as 1,204,331, whose commas can only set off thousands
	quoted              bool  // its first field is
	grouped             bool  // it may be one number, such as 1,234 or 1,05 or 1 234
}

var groupedNumber = regexp.MustCompile(`^[-+]?(\d{1,3}(,\d{3})+(\.\d+)?|\d+,0\d+|[1-9]\d{0,2}( \d{3})+([.,]\d+)?)$`)

func mayBeOneNumber(fields [][]byte, delimiter byte) bool {
	if len(fields) > 4 {
		return false
	}
	whole := bytes.Join(fields, []byte{delimiter})
	return len(whole) <= cell.MaxPatternLen && groupedNumber.Match(whole)
}

// takeSample reads rows from the buffered text.
func (g *guesser) takeSample(delimiter byte) sample {
	plain := g.readSample(delimiter, scan.CommentRule{})
	if slices.ContainsFunc(plain.rows, func(r row) bool { return r.hasHash }) {
		return g.withComments(&plain)
	}
	plain.comments = g.ruleFor(&plain) // for the rows beyond the sample
	return plain
}

// rowOf returns a row with nothing but its fields, their cells and their values.
func (g *guesser) rowOf(fields [][]byte) row {
	return g.parseRow(fields, func(int, cell.Notation) {})
}

// parseRow is rowOf. It calls vote for each field that shows a decimal mark.
func (g *guesser) parseRow(fields [][]byte, vote func(column int, n cell.Notation)) row {
	r := row{fields: slices.Clone(fields)}
	for i, field := range fields {
		n := cell.Notation{European: true}
		c := n.Parse(field, g.Missing)
		r.cells = append(r.cells, c)
		if c.Kind.IsNumber() {
			r.values = append(r.values, c.Float())
		}
		if n.Mark != 0 && bytes.IndexByte(field, n.Mark) >= 0 {
			vote(i, n)
		} else if n.Grouped && n.Mark == '.' {
			r.thousands = append(r.thousands, i)
		}
	}
	return r
}

func (g *guesser) readSample(delimiter byte, rule scan.CommentRule) sample {
	const maxRows, maxCells = 1000, 8 * column.Max
	s := g.text.Preview(delimiter, g.words)
	result := sample{delimiter: delimiter, comments: rule, votes: map[cell.Notation]int{}, showsMark: map[int]bool{}}
	cells, afterBlank := 0, false
	for len(result.rows) < maxRows && cells < maxCells && s.Next() == nil {
		if s.Line > g.within.Last {
			break
		}
		cells += len(s.Fields)
		if s.IsBlank() {
			afterBlank = true
			continue
		}
		if s.Line < g.within.First {
			result.above += cell.OneIf(!s.IsMarkedComment())
			continue
		}
		var beforeHash [][]byte
		hasHash := false
		if s.MayHaveComment() && !s.IsMarkedComment() {
			beforeHash, hasHash = s.BeforeHash(g.Missing)
		}
		comment, cut := rule.Apply(s)
		result.guessed = result.guessed || hasHash && (comment || cut)
		r := g.parseRow(s.HeaderFields(), func(column int, n cell.Notation) {
			if !comment {
				result.votes[n]++
				result.showsMark[column] = true
			}
		})
		for _, column := range r.thousands {
			result.showsMark[column] = true
		}
		r.line, r.afterBlank, r.comment, r.quoted = s.Line, afterBlank, comment, s.QuotedFirst
		r.lastLine, r.beforeHash, r.hasHash = s.LastLine(), beforeHash, hasHash
		r.grouped = mayBeOneNumber(s.Fields, delimiter)
		if delimiter == scan.Blanks && g.words.Columns == nil {
			r.extents = s.Extents(nil)[len(s.Fields)-len(r.cells):]
		}
		result.rows, afterBlank = append(result.rows, r), r.span() == 0
	}
	result.whole = s.HoldsAll() && len(s.Buffered()) == 0 || s.Line > g.within.Last
	result.tooWide = len(s.Fields) > column.Max
	all := result.rows
	for last := len(result.rows) - 1; result.whole && last > 0; last-- { // leave out a footer
		if !result.rows[last].isProse() || !slices.ContainsFunc(result.rows[:last], row.hasNumbers) {
			break
		}
		result.rows = result.rows[:last]
	}
	result.footer = all[len(result.rows):]
	result.tally()
	return result
}

// tally describes the later half of the rows with numbers, which is below any title.
func (s *sample) tally() {
	first := slices.IndexFunc(s.rows, row.hasNumbers)
	if first < 0 {
		return
	}
	s.bare = map[int]int{}
	numbers, words, widths := map[int]int{}, map[int]int{}, map[int]int{}
	for _, r := range s.rows[first+(len(s.rows)-first-1)/2:] {
		if r.comment {
			continue
		}
		for i, c := range r.cells {
			if i == len(s.numeric) {
				s.numeric = append(s.numeric, false)
			}
			if c.Kind.IsNumber() {
				numbers[i]++
				s.numbers++
			} else if c.Kind == cell.Word {
				words[i]++
				s.words++
			}
			s.bare[i] += cell.OneIf(c.Float() != 0) - 2*cell.OneIf(c.Unit.ExcludesBare())
			s.numeric[i] = numbers[i] > 0 && numbers[i] >= words[i]
		}
		if n := len(r.cells); r.hasNumbers() {
			widths[n]++
			if widths[n] > widths[s.width] {
				s.width = n
			}
		}
	}
	for _, r := range s.rows {
		if _, words := cell.Count(r.cells, s.numeric); r.hasNumbers() && words == 0 {
			s.filled = max(s.filled, r.span())
		}
	}
}

// leastFilled returns the fewest fields that a row of data fills, among those that are as wide as the first row.
func leastFilled(rows []row) int {
	least := len(rows[0].cells)
	for _, r := range rows {
		if r.hasNumbers() && len(r.cells) == len(rows[0].cells) {
			least = min(least, r.span())
		}
	}
	return least
}

// widest returns the most names that a header may have, if some row is to fill each.
func (s *sample) widest() int {
	if s.delimiter == scan.Blanks {
		return s.width // nothing would place the cells of the other rows
	}
	return max(s.width, s.filled)
}

// rowsBelow returns the rows after row i that are no comments.
func (s *sample) rowsBelow(i int) []row {
	return slices.DeleteFunc(slices.Clone(s.rows[i+1:]), func(r row) bool { return r.comment })
}

func (r row) isGrouped() bool { return r.grouped }

func (r row) hasNumbers() bool { return len(r.values) > 0 && !r.comment }

// isProse reports whether r has words, and no numbers unless it stands apart with few.
func (r row) isProse() bool {
	return cell.Has(r.cells, cell.Word) && (len(r.values) == 0 || r.afterBlank && 2*len(r.values) < len(r.cells))
}

// span returns the number of fields up to the last that is not empty.
func (r row) span() (n int) {
	for n = len(r.cells); n > 0 && r.cells[n-1].Kind == cell.Empty; {
		n--
	}
	return n
}

// shapeUnder returns the shape of a sample under a header of some number of names, which is 0 if there is none.
func (s *sample) shapeUnder(names int) scan.Shape {
	return scan.NewShape(s.delimiter, s.width, names, s.numeric)
}
