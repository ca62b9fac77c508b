package text

import (
	"bytes"
	"cmp"
	"math"
	"slices"
)

// This file works out whether a row sums or averages others, and how likely data is to do so by chance.

// A tally is a plain summary of one column.
type tally struct{ sum, count, lo, hi, last float64 }

func (t *tally) add(x float64) {
	if x < t.lo || t.count == 0 {
		t.lo = x
	}
	if x > t.hi || t.count == 0 {
		t.hi = x
	}
	t.sum, t.count, t.last = t.sum+x, t.count+1, x
}

// endsInSum reports whether the last value is the sum of those before, as few would be by chance.
func (t tally) endsInSum() bool {
	size := math.Abs(t.last)
	return math.Abs(2*t.last-t.sum) < 1e-12*size && t.count > 2 &&
		(size*(t.count-1)*sureAtTheEnd >= 1 || size != math.Trunc(size))
}

// addsUp is matches for all the rows above, or else those since an earlier total.
func (t *totals) addsUp(r *record, claim summary) (chance float64, agreeing int) {
	for _, mark := range slices.Backward(t.marks) {
		chance, agreeing = t.matches(r, claim, mark)
		if agreeing > 0 {
			return chance, agreeing
		}
	}
	return t.matches(r, claim, nil)
}

// matches returns the chance that a row of data would summarize those since a mark as this one does,
// and how many of its numbers do so. That is none, unless most do or the chance is small.
func (t *totals) matches(r *record, claim summary, mark []tally) (chance float64, agreeing int) {
	numbers, means := 0, 0
	chance = 1
	for i, value := range r.cells {
		part, x := t.columns.running[i], t.columns.all[i].inItsUnit(value).float()
		if mark != nil {
			part.sum, part.count = part.sum-mark[i].sum, part.count-mark[i].count
		}
		if value.kind == word && part.count > 1 && t.columns.running[i].count == float64(t.columns.added) {
			chance *= sureAtTheEnd // the label stands where every row of data has a number
		}
		unread := t.columns.all[i].out == nil && t.columns.added > checkedRows
		if !value.kind.isValue() || x == 0 && part.sum == 0 || unread {
			continue
		}
		numbers++
		if part.count == 0 {
			continue
		}
		noise := 1e-12 * math.Abs(t.columns.running[i].sum)
		digit := max(lastDigit(r.fields[i], t.notation.mark), noise)
		rounding, odds := digit/2, 1.0
		if math.Abs(x) >= 100*digit { // the rows may have been rounded after they were summed
			rounding *= 1 + math.Sqrt(part.count)
		}
		switch isMean := math.Abs(x-part.sum/part.count) <= digit/2+noise; {
		case claim == sums && math.Abs(x-part.sum) <= rounding+noise:
			// k positive values sum to one of R others once in k!·R times.
			agreeing, odds = agreeing+1, max(math.Abs(x), part.hi-part.lo)/digit
			if part.lo >= 0 {
				odds *= math.Gamma(min(part.count, 4) + 1)
			}
		case claim == averages && isMean:
			// A mean counts for a tenth, since unlike a sum it lies among the values.
			agreeing, odds = agreeing+1, (part.hi-part.lo)/digit/10
		case part.count > 1 && (isMean || x != math.Trunc(x) && part.lo < x && x < part.hi): // a weighted one
			means++
		}
		if part.count > 1 {
			chance /= max(odds, 1)
		}
	}
	if agreeing+means < numbers { // it might have been any of them that agreed
		chance = min(1, chance*float64(4*numbers))
	}
	if 2*(agreeing+means) <= numbers && (claim != sums || chance > sureAtTheEnd) {
		return 1, 0
	}
	return chance, agreeing
}

// lastDigit returns the value of the last digit that a number shows.
func lastDigit(text []byte, mark byte) float64 {
	if bytes.ContainsAny(text, "eEdD") && parsePlain(text, cmp.Or(mark, '.')).kind != word {
		return 0
	}
	_, fraction, _ := bytes.Cut(text, []byte{cmp.Or(mark, '.')})
	return math.Pow10(-countDigits(fraction))
}
