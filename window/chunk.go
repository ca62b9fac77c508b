package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/scalar"
)

// Rolling and OverTime never subtract a value that leaves a window. Neighbouring windows are cut at the same place,
// and each is built from two parts (van Herk; Gil and Werman): a suffix of the values before the cut, and a prefix of
// those after it. One scan backward from the cut gives the moments of every suffix, and one scan forward gives those
// of every prefix. Each window then takes one merge. The windows of eight cuts make a chunk, and go side by side
// through the SIMD routines, one cut in each lane.
//
// If the windows of a cut have many values in common, those are not scanned. They are its middle: middles.go sums them
// with a block kernel, and the backward scan starts from there. scales.go deals with values whose powers would overflow
// or underflow. This file has the steps of a chunk, which are the same for both calls.

// A series is the input and the outputs of one call.
type series struct {
	xs, ys []float64 // the same, unless a statistic of pairs is wanted
	want   lanes.Want
	out    outputs.Set
	survey survey
}

func (s *series) ofPairs() bool { return s.want&lanes.Pairs != 0 }

// of returns the moments of as much of the series from one index to another as exists.
func (s *series) of(from, to int) (m scalar.Either) {
	from, to = max(from, 0), max(to, 0)
	if s.ofPairs() {
		pairs, _ := moments.OfPairs(s.xs[from:to], s.ys[from:to]) // the lengths are equal
		m.Pairs = *scalar.Inside[scalar.CoMoments](&pairs)
	} else {
		values := moments.Of(s.xs[from:to])
		m.Values = *inside(&values)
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
	xExp, yExp int // the values are multiplied by 2 to these powers
}

// fillChunk sets the outputs for the windows of a chunk, whose middles are in w. Their values lie within some bounds.
//
// The two calls differ in how they find their windows, and so each brings two functions: classify sets w.scales, and
// run makes one pass.
func (s *series) fillChunk(w *workspace, first, end int, values bounds, classify func(), run func(*pass)) {
	p := &w.pass
	*p = pass{first: first, end: end}
	ranges, others := s.want.ByScan()
	if ranges != 0 { // their scan suits any values
		p.want = ranges
		run(p)
	}
	if others == 0 {
		return
	}
	p.want = others
	if s.inspect(p, values) {
		run(p)
		return
	}
	classify()
	w.runScaled(p, run)
}

// store sets statistic k of some windows, from an index on. A selective pass sets only those that have its scale, and
// undoes the scaling.
func (s *series) store(w *workspace, p *pass, k lanes.Statistic, index int, results []float64) {
	if !p.selective {
		s.out.Store(k, index, results)
		return
	}
	scales := w.scales[index-p.first:]
	if k == lanes.Count {
		for i, n := range results {
			if scales[i] == p.scale {
				s.out.Counts[index+i] = int64(n)
			}
		}
		return
	}
	exp := lanes.Table[k].Power*p.xExp + lanes.Table[k].YPower*p.yExp
	half := arith.Pow2(-exp / 2) // the whole factor may be beyond the range of float64
	dst := s.out.Floats[k][index:]
	for i, result := range results {
		if scales[i] == p.scale {
			dst[i] = float64(result*half*half) + 0
		}
	}
}
