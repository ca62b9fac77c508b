package main

import "math"

// These are the loops that people write in place of this library. Most are kept from being inlined, so that each
// is compiled the same way for every trial. The loops for windows are beside their trials.

const (
	welfordLoop = "Welford loop"
	twoPasses   = "two passes"
	integerLoop = "integer loop"
	sumLoop     = "sum loop"
)

// popWelford is the loop that most programs have. Like PopMeanVariance, it skips NaN.
//
//go:noinline
func popWelford(xs []float64) (mean, variance float64) {
	var n, m2 float64
	for _, x := range xs {
		if math.IsNaN(x) {
			continue
		}
		n++
		delta := x - mean
		mean += delta / n
		m2 += delta * (x - mean)
	}
	return mean, m2 / n
}

// popTwoPasses is the loop for those who have a slice. It skips nothing, and sums in float64.
//
//go:noinline
func popTwoPasses[T float32 | float64](xs []T) (mean, variance float64) {
	n := float64(len(xs))
	for _, x := range xs {
		mean += float64(x)
	}
	mean /= n
	for _, x := range xs {
		d := float64(x) - mean
		variance += d * d
	}
	return mean, variance / n
}

// plainMean is the first of those passes. It is so short that it is inlined, as a user's would be.
func plainMean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += x
	}
	return sum / float64(len(xs))
}

// fourInTwoPasses gives the sample variance, and the population forms of the shape.
//
//go:noinline
func fourInTwoPasses(xs []float64) (mean, variance, skewness, kurtosis float64) {
	n, mean := float64(len(xs)), plainMean(xs)
	var m2, m3, m4 float64
	for _, x := range xs {
		d := x - mean
		square := d * d
		m2 += square
		m3 += square * d
		m4 += square * square
	}
	return mean, m2 / (n - 1), math.Sqrt(n) * m3 / (m2 * math.Sqrt(m2)), n*m4/(m2*m2) - 3
}

// covarianceInTwoPasses fills the upper triangle of the sample covariance matrix of some rows.
//
//go:noinline
func covarianceInTwoPasses(dst, data []float64, columns int) {
	rows := len(data) / columns
	means, deviations := make([]float64, columns), make([]float64, columns)
	for row := range rows {
		for c, x := range data[row*columns:][:columns] {
			means[c] += x
		}
	}
	for c := range means {
		means[c] /= float64(rows)
	}
	clear(dst)
	for row := range rows {
		for c, x := range data[row*columns:][:columns] {
			deviations[c] = x - means[c]
		}
		for i, d := range deviations {
			sums := dst[i*columns+i:][:columns-i]
			for j, other := range deviations[i:][:len(sums)] {
				sums[j] += d * other
			}
		}
	}
	for i := range dst {
		dst[i] /= float64(rows - 1)
	}
}

// A plainState is what a database keeps for the variance of a group. Its methods are inlined.
type plainState struct {
	n        int64
	mean, m2 float64
}

func (w *plainState) add(x float64) {
	if math.IsNaN(x) {
		return
	}
	w.n++
	d := x - w.mean
	w.mean += d / float64(w.n)
	w.m2 += d * (x - w.mean)
}

// merge is Chan's formula.
func (w *plainState) merge(other plainState) {
	n := w.n + other.n
	if n == 0 {
		return
	}
	d, share := other.mean-w.mean, float64(other.n)/float64(n)
	w.m2 += other.m2 + d*d*share*float64(w.n)
	w.mean += d * share
	w.n = n
}

func (w *plainState) variance() float64 { return w.m2 / float64(w.n-1) }

//go:noinline
func welfordRow[T float32 | float64](states []plainState, row []T) {
	states = states[:len(row)]
	for i, x := range row {
		states[i].add(float64(x))
	}
}

//go:noinline
func welfordGroups(states []plainState, xs []float64, groups []int32) {
	for i, x := range xs[:len(groups)] {
		states[groups[i]].add(x)
	}
}

//go:noinline
func welfordValidGroups(states []plainState, xs []float64, groups []int32, validity []byte) {
	for i, x := range xs[:len(groups)] {
		if validity[i>>3]>>(i&7)&1 != 0 {
			states[groups[i]].add(x)
		}
	}
}

// popIntegers is the usual loop for pixels and samples.
//
//go:noinline
func popIntegers[T uint8 | int16](xs []T) (mean, variance float64) {
	var sum, squares int64
	for _, x := range xs {
		sum += int64(x)
		squares += int64(x) * int64(x)
	}
	n := float64(len(xs))
	mean = float64(sum) / n
	return mean, float64(squares)/n - mean*mean
}

// integerSums are Σx and Σx² of one channel.
type integerSums struct{ sum, squares int64 }

func (s integerSums) plus(x int64) integerSums { return integerSums{s.sum + x, s.squares + x*x} }

//go:noinline
func sumRGBA(pix []uint8) (r, g, b, a integerSums) {
	for ; len(pix) >= 4; pix = pix[4:] {
		r, g = r.plus(int64(pix[0])), g.plus(int64(pix[1]))
		b, a = b.plus(int64(pix[2])), a.plus(int64(pix[3]))
	}
	return r, g, b, a
}

//go:noinline
func sumStereo(samples []int16) (left, right integerSums) {
	for ; len(samples) >= 2; samples = samples[2:] {
		left, right = left.plus(int64(samples[0])), right.plus(int64(samples[1]))
	}
	return left, right
}
