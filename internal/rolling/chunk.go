// Package rolling computes every window of a series, for window.Rolling ([ByCount]) and window.OverTime ([ByTime]).
//
// It never subtracts a value that leaves a window. Neighbouring windows are cut at the same place, and each is built
// from two parts (van Herk; Gil and Werman): a suffix of the values before the cut, and a prefix of those after it. One
// scan backward from the cut gives the moments of every suffix, and one scan forward gives those of every prefix. Each
// window then takes one merge. The windows of eight cuts make a chunk, and go side by side through the SIMD routines of
// package lanes, one cut in each lane.
//
// If the windows of a cut have many values in common, those are not scanned. They are the shared range of that cut:
// shared.go sums them with a block kernel, and the backward scan starts from there. scales.go deals with values whose
// powers would overflow or underflow. This file has what both calls need for a chunk.
package rolling

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/scalar"
)

// A Job is the input and the outputs of one call. The caller has checked their lengths, and that they do not overlap.
type Job struct {
	Xs, Ys []float64 // the same, unless a statistic of pairs is wanted
	Want   lanes.Want
	Out    outputs.Set

	survey survey
}

func (j *Job) ofPairs() bool { return j.Want&lanes.Pairs != 0 }

// of returns the moments of as much of the series from one index to another as exists.
func (j *Job) of(from, to int) (m scalar.Either) {
	from, to = max(from, 0), max(to, 0)
	if j.ofPairs() {
		pairs, _ := moments.OfPairs(j.Xs[from:to], j.Ys[from:to]) // the lengths are equal
		m.Pairs = *scalar.Inside[scalar.CoMoments](&pairs)
	} else {
		values := moments.Of(j.Xs[from:to])
		m.Values = *scalar.Inside[scalar.Moments](&values)
	}
	return m
}

// bounds are the index of the first value of a window, and the index after its last.
type bounds struct{ start, end int }

// A pass computes some statistics for the windows of one chunk.
type pass struct {
	want       lanes.Want // one of the sets from ByScan, or less
	first, end int        // the windows
	missing    bool       // some value of theirs may be missing

	selective  bool // it sets only the outputs of the windows that have this scale
	scale      scale
	leastScale scale // a window of a lower scale counts as having this one
	xExp, yExp int   // the values are multiplied by 2 to these powers
}

// takes reports whether a selective pass sets the outputs of a window that has some scale.
func (p *pass) takes(s scale) bool { return max(s, p.leastScale) == p.scale }

// planPasses returns the passes that set all the outputs for the windows of a chunk. If its values may be extreme, the
// caller must have put the scale of each window in w.
func (w *workspace) planPasses(want lanes.Want, first, end int, found findings) []pass {
	w.passes = w.passes[:0]
	ranges, others := want.ByScan()
	if ranges != 0 { // their scan suits any values
		w.passes = append(w.passes, pass{want: ranges, first: first, end: end})
	}
	p := pass{want: others, first: first, end: end, missing: found.missing}
	if found.extreme {
		w.planScaledPasses(p)
	} else if others != 0 {
		w.passes = append(w.passes, p)
	}
	return w.passes
}

// store sets statistic k of some windows, from an index on. A selective pass sets only those that have its scale, and
// undoes the scaling.
func (j *Job) store(w *workspace, p *pass, k lanes.Statistic, index int, results []float64) {
	if !p.selective {
		j.Out.Store(k, index, results)
		return
	}
	scales := w.scales[index-p.first:]
	if k == lanes.Count {
		for i, n := range results {
			if p.takes(scales[i]) {
				j.Out.Counts[index+i] = int64(n)
			}
		}
		return
	}
	exp := lanes.Table[k].Power*p.xExp + lanes.Table[k].YPower*p.yExp
	half := arith.Pow2(-exp / 2) // the whole factor may be beyond the range of float64
	dst := j.Out.Floats[k][index:]
	for i, result := range results {
		if p.takes(scales[i]) {
			dst[i] = float64(result*half*half) + 0
		}
	}
}
