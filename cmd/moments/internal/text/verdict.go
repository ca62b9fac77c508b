package text

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// verdicts are what finish has decided so far.
type verdicts struct {
	columns, numeric int
	text             []string // the columns of nothing but words
	firstDropped     error
	firstNearMiss    error
}

// finish decides which columns are numeric, and hands them over.
func (f *file) finish(t *columns) error {
	var v verdicts
	for _, c := range t.all {
		if c.out == nil || c.isSpare() {
			continue
		}
		v.columns++
		if err := cmp.Or(f.judge(c, &v), f.handOver(c)); err != nil {
			return err
		}
	}
	switch {
	case t.history.rows == 0:
		return errors.New("no numbers found")
	case v.numeric > 0:
	case v.firstDropped != nil:
		return fmt.Errorf("%w, which leaves no numeric column; %s", v.firstDropped, trySkip)
	case v.firstNearMiss != nil:
		return fmt.Errorf("%w: %w", errNoNumbers, v.firstNearMiss)
	case v.columns == 0 || v.text != nil:
		return errNoNumbers
	}
	if v.text != nil {
		f.Notef("text columns left out: %s", column.List(v.text))
	}
	return nil
}

const trySkip = "-stray skip counts such cells as skipped"

func (f *file) judge(c *textColumn, v *verdicts) error {
	switch insisted := f.named && c.skips && c.numbers > 0; {
	case c.isText() && !insisted:
		if f.named {
			return c.stray
		}
		c.out.WhyText = cmp.Or(c.out.WhyText, f.Locate(c.stray))
		if c.numbers == 0 && !c.nearMiss {
			v.text = append(v.text, c.name)
			return nil
		}
		v.firstNearMiss = cmp.Or(v.firstNearMiss, c.stray)
		if c.numbers == 0 {
			f.Notef("%v; the column was left out", c.stray)
		} else {
			f.Notef("%v; the column was left out, as most of it is words; -columns with -stray skip reads the rest",
				c.stray)
		}
		return nil
	case c.stray != nil && c.refuses:
		return fmt.Errorf("%w; %s", c.stray, trySkip)
	case c.refusal() != nil:
		return c.refusal()
	case c.stray != nil && !c.skips:
		c.out.WhyText, v.firstDropped = cmp.Or(c.out.WhyText, f.Locate(c.stray)), cmp.Or(v.firstDropped, c.stray)
		f.Notef("%v; the column was left out; %s", c.stray, trySkip)
		return nil
	case c.stray != nil:
		f.Notef("%v; -stray skip counted such cells as skipped, %d in all", c.stray, c.strays)
	}
	if c.guess != nil {
		f.Notef("%v", c.guess)
	}
	if c.hasUnit && c.unit.IsTime() {
		f.Notef("column %s holds durations, and its figures are in %v", c.quoted, c.unit)
	} else if c.hasUnit && c.bareLine > 0 {
		f.Notef("line %d: column %s: numbers without a unit were taken to be in %v, like the others; -columns can "+
			"leave it out", c.bareLine, c.quoted, c.unit)
	}
	c.out.Blank = true
	if c.numbers > 0 {
		c.out.Numeric = true
		v.numeric++
	}
	return nil
}

func (f *file) handOver(c *textColumn) error {
	if c.batchLen > 0 {
		s := c.floats.state()
		s.Merge(c.signed.state())
		s.Merge(c.unsigned.state())
		group, err := f.Sheet().Group(nil)
		if err := cmp.Or(err, c.out.Merge(group, s)); err != nil {
			return err
		}
	}
	if c.isText() || !c.hasUnit {
		c.unit = 0
	}
	return f.Reconcile(c.out, c.unit.String(), !c.isText() && c.unit == 0 && c.bareLine > 0)
}
