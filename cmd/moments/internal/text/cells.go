package text

import "github.com/moments/moments/cmd/moments/internal/cell"

// cells is the stage that reads what the fields of a row hold.
type cells struct {
	history  *history
	notation cell.Notation // it goes on learning from the numbers
	missing  []string
	rowNames bool
	row      record
}

// parse returns the record of some fields.
func (p *cells) parse(fields [][]byte, line int, apart bool) *record {
	r := &p.row
	r.written, r.line, r.apart = fields, line, apart
	if p.rowNames && len(fields) > 1 {
		fields = fields[1:]
	}
	hasWord := false
	for i, selected := range p.history.selected {
		value := cell.Cell{Kind: cell.Empty}
		switch {
		case i >= len(fields):
		case selected:
			value = p.notation.Parse(fields[i], p.missing)
		case p.history.rows < checkedRows:
			scratch := p.notation
			value = scratch.Parse(fields[i], p.missing)
		case len(fields[i]) > 0 && fields[i][0] >= 'A':
			value.Kind = cell.Word
		}
		r.cells[i] = value
		hasWord = hasWord || value.Kind == cell.Word
	}
	r.fields, r.hasWord = fields, hasWord
	return r
}
