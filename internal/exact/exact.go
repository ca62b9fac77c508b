// Package exact is the oracle for tests and benchmarks. It computes moments from
// power sums in arithmetic that never rounds, shares no code with the library, and
// measures errors in the units of docs/accuracy.md.
package exact

import (
	"math"
	"math/big"
)

const (
	// exactBits holds a product of eight numbers that span all of float64.
	exactBits = 1 << 15
	// finalBits is the precision of the last divisions and square roots.
	finalBits = 192
)

func zero() *big.Float { return new(big.Float).SetPrec(exactBits) }

func number(x float64) *big.Float { return zero().SetFloat64(x) }

func add(a, b *big.Float) *big.Float { return zero().Add(a, b) }

func sub(a, b *big.Float) *big.Float { return zero().Sub(a, b) }

func mul(factors ...*big.Float) *big.Float {
	product := number(1)
	for _, f := range factors {
		product.Mul(product, f)
	}
	return product
}

// quo returns a/b, or nil for undefined if b is zero.
func quo(a, b *big.Float) *big.Float {
	if b.Sign() == 0 {
		return nil
	}
	return new(big.Float).SetPrec(finalBits).Quo(a, b)
}

func sqrt(a *big.Float) *big.Float {
	if a == nil {
		return nil
	}
	return new(big.Float).SetPrec(finalBits).Sqrt(a)
}

func larger(a, b *big.Float) *big.Float {
	a, b = zero().Abs(a), zero().Abs(b)
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// A Value is an exact statistic and the scale on which its error counts. The zero
// Value is undefined.
type Value struct{ value, scale *big.Float }

// Float returns the nearest float64, or NaN if v is undefined.
func (v Value) Float() float64 {
	if v.value == nil {
		return math.NaN()
	}
	f, _ := v.value.Float64()
	return f
}

// Error returns the error of got in units of 2^−52 times the scale, or of the
// smallest subnormal if that is larger. An infinity stands for every number beyond
// the largest float64. NaN is either right or infinitely wrong.
func (v Value) Error(got float64) float64 {
	want := v.Float()
	switch {
	case got == want && !finite(got), math.IsNaN(got) && math.IsNaN(want):
		return 0
	case math.IsNaN(got), math.IsNaN(want), v.scale.Sign() == 0 && got != want:
		return math.Inf(1)
	}
	got = max(-math.MaxFloat64, min(got, math.MaxFloat64))
	unit := larger(mul(v.scale, number(0x1p-52)), number(math.SmallestNonzeroFloat64))
	e, _ := quo(sub(number(got), v.value), unit).Float64()
	return math.Abs(e)
}

func relative(v *big.Float) Value { return Value{v, v} }

// Sums holds Σw·x^k for k from 0 to 4. The zero value is empty.
type Sums struct {
	// Terms with the same exponents of x and w are summed as integers.
	groups     map[[2]int]*[5]big.Int
	x, term, t big.Int
}

// split returns m and e with x = m·2^e.
func split(x float64) (m int64, e int) {
	f, e := math.Frexp(x)
	return int64(f * (1 << 53)), e - 53
}

// Add adds x with the weight w, unless x is not finite.
func (s *Sums) Add(x, w float64) {
	if finite(x) {
		m, e := split(x)
		s.add(s.x.SetInt64(m), e, w)
	}
}

// AddInt adds x with the weight 1.
func (s *Sums) AddInt(x *big.Int) {
	s.add(x, 0, 1)
}

func (s *Sums) add(x *big.Int, xExp int, w float64) {
	m, wExp := split(w)
	group := s.groups[[2]int{xExp, wExp}]
	if group == nil {
		if s.groups == nil {
			s.groups = map[[2]int]*[5]big.Int{}
		}
		group = new([5]big.Int)
		s.groups[[2]int{xExp, wExp}] = group
	}
	term, next := s.term.SetInt64(m), &s.t
	for k := range group {
		group[k].Add(&group[k], term)
		term, next = next.Mul(term, x), term
	}
}

// power returns Σw·x^k.
func (s *Sums) power(k int) *big.Float {
	sum := zero()
	for exps, group := range s.groups {
		term := zero().SetInt(&group[k])
		sum.Add(sum, term.SetMantExp(term, k*exps[0]+exps[1]))
	}
	return sum
}

// Stats holds the statistics of some values.
type Stats struct {
	Weight, Sum, Mean          Value
	Variance, StdDev, StdErr   Value
	PopVariance, PopStdDev     Value
	Skewness, ExKurtosis       Value
	PopSkewness, PopExKurtosis Value
}

// Of returns the statistics of the finite values in xs.
func Of(xs []float64) Stats {
	return OfWeighted(xs, nil)
}

// OfWeighted is Of with weights, which are all 1 if ws is nil.
func OfWeighted(xs, ws []float64) Stats {
	var s Sums
	for i, x := range xs {
		s.Add(x, weightAt(ws, i))
	}
	return s.Stats()
}

func weightAt(ws []float64, i int) float64 {
	if ws == nil {
		return 1
	}
	return ws[i]
}

// Reliability returns M2/(W − Σw²/W) of the finite values in xs.
func Reliability(xs, ws []float64) Value {
	var s, squares Sums
	for i, x := range xs {
		if finite(x) {
			s.Add(x, ws[i])
			squares.Add(ws[i], 1)
		}
	}
	n, s1 := s.power(0), s.power(1)
	return relative(quo(sub(mul(n, s.power(2)), mul(s1, s1)), sub(mul(n, n), squares.power(2))))
}

// reaches reports whether the total weight n is k or more, give or take the rounding of
// the weights.
func reaches(n *big.Float, k float64) bool {
	return n.Cmp(number(k*(1-0x1p-46))) >= 0
}

// Stats returns the statistics of the values added.
func (s *Sums) Stats() Stats {
	n, s1, s2, s3, s4 := s.power(0), s.power(1), s.power(2), s.power(3), s.power(4)
	r := Stats{Weight: relative(n), Sum: relative(s1)}
	if n.Sign() == 0 {
		return r
	}
	less := func(k float64) *big.Float { return sub(n, number(k)) }

	// ck is Mk·n^(k−1).
	c2 := sub(mul(n, s2), mul(s1, s1))
	c3 := add(sub(mul(n, n, s3), mul(number(3), n, s1, s2)), mul(number(2), s1, s1, s1))
	c4 := sub(add(mul(n, n, n, s4), mul(number(6), n, s1, s1, s2)),
		add(mul(number(4), n, n, s1, s3), mul(number(3), s1, s1, s1, s1)))

	mean, variance := quo(s1, n), quo(c2, mul(n, n))
	r.Mean = Value{mean, larger(mean, sqrt(variance))}
	r.Sum.scale = mul(n, r.Mean.scale)
	r.PopVariance, r.PopStdDev = relative(variance), relative(sqrt(variance))
	if reaches(n, 2) {
		sample := quo(c2, mul(n, less(1)))
		r.Variance, r.StdDev, r.StdErr = relative(sample), relative(sqrt(sample)), relative(sqrt(quo(sample, n)))
	}
	if c2.Sign() == 0 {
		return r
	}

	// The sample forms multiply the error of the population forms, and its scale.
	g1, kurtosis := quo(c3, mul(c2, sqrt(c2))), quo(c4, mul(c2, c2))
	g2 := sub(kurtosis, number(3))
	r.PopSkewness, r.PopExKurtosis = Value{g1, sqrt(kurtosis)}, Value{g2, kurtosis}
	if reaches(n, 3) {
		k := quo(sqrt(mul(n, less(1))), less(2))
		r.Skewness = Value{mul(g1, k), mul(sqrt(kurtosis), k)}
	}
	if reaches(n, 4) {
		k := quo(less(1), mul(less(2), less(3)))
		r.ExKurtosis = Value{mul(add(mul(less(-1), g2), number(6)), k), mul(less(-1), kurtosis, k)}
	}
	return r
}
