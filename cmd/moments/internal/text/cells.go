package text

// cells is the stage that reads what the fields of a row hold.
type cells struct {
	columns  *columns // it asks which are selected
	notation notation // it goes on learning from the numbers
	missing  []string
	rowNames bool
	row      record
}

// checkedRows is how far the columns that were not selected are read, to check totals.
const checkedRows = 10_000

// parse returns the record of some fields.
func (p *cells) parse(fields [][]byte, line int, apart bool) *record {
	r := &p.row
	r.written, r.line, r.apart = fields, line, apart
	if p.rowNames && len(fields) > 1 {
		fields = fields[1:]
	}
	hasWord := false
	for i, c := range p.columns.all {
		value := cell{kind: empty}
		switch {
		case i >= len(fields):
		case c.out != nil:
			value = p.notation.parse(fields[i], p.missing)
		case p.columns.added < checkedRows:
			scratch := p.notation
			value = scratch.parse(fields[i], p.missing)
		case len(fields[i]) > 0 && fields[i][0] >= 'A':
			value.kind = word
		}
		r.cells[i] = value
		hasWord = hasWord || value.kind == word
	}
	r.fields, r.hasWord = fields, hasWord
	return r
}
