package text

import (
	"math"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// This file works out whether a row sums or averages others, and how likely data is to do so by chance.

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
	h := t.history
	numbers, means := 0, 0
	chance = 1
	for i, value := range r.cells {
		all, part := h.tallies[i], h.tallies[i]
		if mark != nil {
			part.sum, part.count = part.sum-mark[i].sum, part.count-mark[i].count
		}
		if value.Kind == cell.Word && part.count > 1 && all.count == float64(h.rows) {
			chance *= sureAtTheEnd // the label stands where every row of data has a number
		}
		x := h.inUnit(i, value).Float()
		isUnread := !h.selected[i] && h.rows > checkedRows
		if !value.Kind.IsValue() || x == 0 && part.sum == 0 || isUnread {
			continue
		}
		numbers++
		noise := 1e-12 * math.Abs(all.sum)
		f := figure{x: x, noise: noise, digit: max(cell.LastDigit(r.fields[i], t.notation.Mark), noise)}
		if odds, agrees := f.agreesWith(claim, part); agrees {
			agreeing++
			chance /= odds
		} else if f.mayBeMeanOf(part) {
			means++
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

// A figure is one number of a labelled row.
type figure struct {
	x     float64
	digit float64 // the value of the last digit that it shows
	noise float64 // what the tally of its column may have lost to rounding
}

// agreesWith reports whether f is the sum or the mean of some values, as its label claims. The odds are those against a
// value of data doing so by chance.
func (f figure) agreesWith(claim summary, values tally) (odds float64, agrees bool) {
	switch {
	case values.count == 0:
		return 1, false
	case claim == sums && f.isSumOf(values):
		// k positive values sum to one of R others once in k!·R times.
		odds = max(math.Abs(f.x), values.hi-values.lo) / f.digit
		if values.lo >= 0 {
			odds *= math.Gamma(min(values.count, 4) + 1)
		}
	case claim == averages && f.isMeanOf(values):
		// A mean counts for a tenth, since unlike a sum it lies among the values.
		odds = (values.hi - values.lo) / f.digit / 10
	default:
		return 1, false
	}
	if values.count == 1 { // a repeat of one value is no evidence
		return 1, true
	}
	return max(odds, 1), true
}

func (f figure) isSumOf(values tally) bool {
	rounding := f.digit / 2
	if math.Abs(f.x) >= 100*f.digit { // the values may have been rounded after they were summed
		rounding *= 1 + math.Sqrt(values.count)
	}
	return math.Abs(f.x-values.sum) <= rounding+f.noise
}

func (f figure) isMeanOf(values tally) bool {
	return math.Abs(f.x-values.sum/values.count) <= f.digit/2+f.noise
}

// mayBeMeanOf reports whether f is the mean of several values, or could be a weighted one.
func (f figure) mayBeMeanOf(values tally) bool {
	liesAmong := f.x != math.Trunc(f.x) && values.lo < f.x && f.x < values.hi
	return values.count > 1 && (f.isMeanOf(values) || liesAmong)
}
