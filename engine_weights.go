package moments

import (
	"fmt"
	"slices"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// ofWeighted sets total to the moments of any number of weighted observations, and refuses bad weights. The
// engine skips those, so only a segment that skipped something needs a look, while it is in cache.
func ofWeighted(total *scalar.Either, all *block) error {
	// This short cut makes a call 1.3 times as fast on 32 values, and 1.1 times on 1024.
	if n := len(all.xs); n > 0 && n <= blockLen {
		ofOnlyBlock(total, all)
		return checkWeights(total, all.ws, 0)
	}
	for start := 0; start < len(all.xs); {
		n := min(segmentLen, len(all.xs)-start)
		var m scalar.Either
		v := series[float64]{routine: all.routine}
		v.xs, v.ys, v.ws = piece(all.xs, start, n), piece(all.ys, start, n), piece(all.ws, start, n)
		v.of(&m, nil)
		if err := checkWeights(&m, v.ws, start); err != nil {
			return err
		}
		total.Merge(&m)
		start += n
	}
	return nil
}

// checkWeights returns an error for the first bad weight in ws, which gave the moments m. start is the
// index of ws[0] in the caller's slice.
func checkWeights(m *scalar.Either, ws []float64, start int) error {
	if m.Values.Skipped+m.Pairs.Skipped > 0 {
		if i := firstBadWeight(ws); i >= 0 {
			return fmt.Errorf("moments: index %d: %w", start+i, weightError(ws[i]))
		}
	}
	return nil
}

// firstBadWeight returns the index of the first weight that is not valid, or −1.
func firstBadWeight(ws []float64) int {
	for start := 0; start < len(ws); start += blockLen {
		var s sums
		piece := ws[start:min(start+blockLen, len(ws))]
		s.sumAboutPivots(&block{xs: piece, routine: powers | masked})
		if s.n < len(piece) || s.min < 0 {
			return start + slices.IndexFunc(piece, func(w float64) bool { return !validWeight(w) })
		}
	}
	return -1
}

// correctionOf returns W² − Σw² for the weights of the values that are used, which must be two at least.
//
// That difference cancels if the heaviest weight h is far above the rest. Let R be the sum of the rest, and m their
// mean when each is weighted by itself. Then it is R·(2h + R − m), which does not cancel.
func correctionOf(xs, weights []float64) arith.Wide {
	var rest scalar.Moments
	var heaviest float64
	var buf [blockLen / 4]float64
	for len(xs) > 0 {
		piece := buf[:copy(buf[:], weights)]
		for i, x := range xs[:len(piece)] {
			if !arith.Finite(x) {
				piece[i] = 0
			} else if piece[i] > heaviest {
				piece[i], heaviest = heaviest, piece[i]
			}
		}
		var m scalar.Either
		ofOnlyBlock(&m, &block{xs: piece, ws: piece, routine: weighted})
		rest.Merge(&m.Values)
		xs, weights = xs[len(piece):], weights[len(piece):]
	}
	r, h, m := rest.WideWeight(), arith.WideOf(heaviest), rest.WideMean()
	return r.Mul(h.Scaled(1).Add(r).Sub(m))
}
