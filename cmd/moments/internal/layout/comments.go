package layout

import (
	"bytes"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// withComments reads a sample again, with a rule for the # that it has.
//
// The rule needs the shape of the table, and that comes from the plain reading, in which every # is data. But if
// most rows have a comment, only what lies before each # shows the shape. That guess must read the table better.
func (g *guesser) withComments(plain *sample) sample {
	whole := g.readSample(plain.delimiter, g.ruleFor(plain))
	bare := g.withoutHashes(plain)
	top, header := plain.findTop(g.Header)
	names := plain.rows[top]
	namesAll := header && len(names.cells) == plain.width && !slices.ContainsFunc(names.fields, isLoneHash)
	if bare.width == 0 || namesAll && bare.width < plain.width {
		return whole
	}
	cut := g.readSample(plain.delimiter, g.ruleFor(&bare))
	cut.cutsMost = true
	if cut.width == bare.width && slices.Compare(g.merit(&cut), g.merit(&whole)) > 0 {
		return cut
	}
	return whole
}

// withoutHashes returns a sample in which a # starts a comment at the start of any row, and after any number.
func (g *guesser) withoutHashes(plain *sample) sample {
	bare := sample{delimiter: plain.delimiter}
	for _, r := range plain.rows {
		r.comment = r.comment || r.startsWithHash()
		if cut := g.rowOf(r.beforeHash); cut.hasNumbers() {
			r.fields, r.cells, r.values = cut.fields, cut.cells, cut.values
		}
		bare.rows = append(bare.rows, r)
	}
	bare.tally()
	bare.numeric = bare.numeric[:bare.width] // the rows that are wider say too little about their columns
	return bare
}

func (r row) startsWithHash() bool { return r.hasHash && len(r.beforeHash) == 0 }

// merit rates a reading. The earlier parts count first: that it refuses few rows of nothing but numbers,
// that it keeps many numbers, and that it finds a header.
func (g *guesser) merit(s *sample) []int {
	top, header := s.findTop(g.Header)
	h := s.shapeUnder(cell.OneIf(header) * (len(s.rows[top].cells) + cell.OneIf(g.hasRowNames(s, top, header))))
	refused, kept := 0, 0
	for _, r := range s.rows[top+cell.OneIf(header):] {
		cells := r.cells
		if i := slices.IndexFunc(r.fields, isLoneHash); i >= 0 && s.delimiter == scan.Blanks {
			cells = cells[:i] // what follows is no gain, since it is more likely a remark
		}
		numbers, _ := cell.Count(cells, s.numeric)
		switch {
		case r.comment:
		case h.Takes(r.fields):
			kept += numbers
		case numbers > 0 && !cell.Has(r.cells, cell.Word):
			refused++
		}
	}
	return []int{-refused, kept, cell.OneIf(header)}
}

func isLoneHash(field []byte) bool { return string(field) == "#" }

// ruleFor returns the rule for the comments of the table in a sample.
func (g *guesser) ruleFor(s *sample) scan.CommentRule {
	if s.width == 0 {
		return scan.CommentRule{}
	}
	rule := scan.CommentRule{Shape: s.shapeUnder(0), SkipsStrays: g.SkipsStrays, Missing: g.Missing}
	rule.DataFrom = s.rows[min(s.firstData(), len(s.rows)-1)].line
	if top, header := s.findTop(g.Header); header && s.mayName(top) {
		rule.Header = s.rows[top].line
		if s.delimiter != scan.Blanks {
			rule.Shape = s.shapeUnder(max(len(s.rows[top].cells), s.width))
		}
	}
	rule.Hashtags = slices.ContainsFunc(s.rows, func(r row) bool {
		numbers, words := cell.Count(r.cells, s.numeric)
		return r.startsWithHash() && numbers > 0 && words == 0 && rule.IsFull(r.fields)
	})
	return rule
}

// mayName reports whether a row has the fields to be the header as it stands, whatever # it has.
func (s *sample) mayName(top int) bool {
	r := s.rows[top]
	isPhrase := func(field []byte) bool { return bytes.IndexByte(field, ' ') >= 0 }
	switch {
	case !r.hasHash, len(r.cells) >= s.width && r.span() <= s.width, s.hasRowNames(top):
		return true
	case s.delimiter == scan.Blanks:
		// Names of several words may line up with the columns, unless the first words alone do so.
		firstWords := row{extents: r.extents[:min(s.width, len(r.extents))]}
		return r.phrases() == s.width && firstWords.phrases() < s.width
	case !r.startsWithHash():
		return true
	}
	// It may name columns that no row fills, or lack the delimiter that ends each row.
	return len(r.cells) >= s.filled && (!slices.ContainsFunc(r.fields, isPhrase) ||
		len(r.cells) > s.width && !isCommon(s.delimiter))
}
