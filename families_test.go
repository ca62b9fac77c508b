package moments

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// A family is a kind of data. Its values have the same bits on every machine, so
// it uses no library function but Ldexp, and no product that could be fused.
type family struct {
	name   string
	bounds errs
	value  func(r *rand.Rand, i, n int) float64
}

func (f family) make(n int) []float64 {
	r := seeded(n)
	return generate(n, func(i int) float64 { return f.value(r, i, n) })
}

// bell is roughly normal, with mean 0, variance 1 and all 53 bits in use.
func bell(r *rand.Rand) float64 {
	return float64(float64(r.Int64()>>2+r.Int64()>>2-r.Int64()>>2-r.Int64()>>2) * (1.732 / (1 << 61)))
}

// skewed has a long tail on the right.
func skewed(r *rand.Rand) float64 {
	x := bell(r)
	return float64(x * x)
}

func pick(condition bool, yes, no float64) float64 {
	if condition {
		return yes
	}
	return no
}

func gap(r *rand.Rand) float64 {
	return [...]float64{nan, inf, -inf, math.Float64frombits(0x7ff0000000000001)}[r.IntN(4)]
}

var families = func() (all []family) {
	type value = func(r *rand.Rand, i, n int) float64
	random := func(name string, v value) { all = append(all, family{name, randomBounds, v}) }
	hard := func(name string, v value) { all = append(all, family{name, hardBounds, v}) }

	for _, offset := range []float64{0, 1, -1e3, 1e9, 1e12, 1e15} {
		random(fmt.Sprint("bell at ", offset), func(r *rand.Rand, _, _ int) float64 { return offset + bell(r) })
		random(fmt.Sprint("skewed at ", offset), func(r *rand.Rand, _, _ int) float64 { return offset + skewed(r) })
	}
	random("uniform", func(r *rand.Rand, _, _ int) float64 { return r.Float64() })
	random("tenth missing", func(r *rand.Rand, _, _ int) float64 { return pick(r.IntN(10) == 0, gap(r), 1e9+bell(r)) })

	for _, offset := range []float64{0, 1e9} {
		at := fmt.Sprint(" at ", offset)
		hard("ramp"+at, func(_ *rand.Rand, i, _ int) float64 { return offset + float64(i)/10 })
		hard("step"+at, func(r *rand.Rand, i, n int) float64 { return offset + pick(i < n/3, 0.1, 1e6) + bell(r) })
		hard("flat step"+at, func(_ *rand.Rand, i, n int) float64 { return offset + pick(i < n/2, 0.1, 0.7) })
	}
	// Blocks share a pivot while it suits them. These stop suiting it.
	hard("slow drift", func(r *rand.Rand, i, _ int) float64 { return 1e9 + float64(i)/3e4 + skewed(r) })
	hard("flat then noisy", func(r *rand.Rand, i, _ int) float64 { return pick(i < 2*blockLen, 7, 7+bell(r)) })
	hard("missing then present", func(r *rand.Rand, i, _ int) float64 { return pick(i/blockLen%3 == 0, gap(r), 1e9+bell(r)) })
	for _, size := range []float64{1e4, 9.5e7, -1e12} {
		for place, where := range []string{"first", "middle", "last"} {
			hard(fmt.Sprint("outlier of ", size, " ", where), func(r *rand.Rand, i, n int) float64 {
				return pick(i == place*(n-1)/2, size, bell(r))
			})
		}
	}
	// Each square is just under half an ulp of the outlier's, the worst case of a sum.
	hard("outlier absorbs", func(_ *rand.Rand, i, _ int) float64 { return pick(i == 8, 1<<27, pick(i/8%2 == 0, 1.41, -1.41)) })
	for _, period := range []int{2, 3, 8, 17 * 8, 128, 2048} {
		hard(fmt.Sprint("sawtooth of ", period), func(_ *rand.Rand, i, _ int) float64 { return 0.3 + float64(i%period)/7 })
		hard(fmt.Sprint("spikes every ", period), func(_ *rand.Rand, i, _ int) float64 { return pick(i%period == 0, 1e3/3, 0.1) })
	}
	for _, x := range []float64{1, 1e15, 1e-300, math.Nextafter(math.MaxFloat64, 0)} {
		next := math.Nextafter(x, inf)
		hard(fmt.Sprint("one ulp at ", x), func(r *rand.Rand, _, _ int) float64 { return pick(r.IntN(3) == 0, x, next) })
		hard(fmt.Sprint("one ulp once at ", x), func(_ *rand.Rand, i, _ int) float64 { return pick(i == 0, x, next) })
	}
	for _, exp := range []int{-1070, -1040, -600, -270, -152, 148, 260, 520, 1019} {
		hard(fmt.Sprint("scale 2^", exp), func(r *rand.Rand, _, _ int) float64 { return math.Ldexp(skewed(r)-1, exp) })
	}
	hard("both ends", func(r *rand.Rand, _, _ int) float64 { return pick(r.IntN(3) == 0, -math.MaxFloat64, math.MaxFloat64) })
	hard("mixed scales", func(r *rand.Rand, _, _ int) float64 { return math.Ldexp(bell(r), r.IntN(2090)-1070) })
	hard("growing scale", func(r *rand.Rand, i, n int) float64 { return math.Ldexp(bell(r), i*2000/n-1000) })
	hard("shrinking scale", func(r *rand.Rand, i, n int) float64 { return math.Ldexp(bell(r), 200-i*400/n) })
	hard("zeros then tiny", func(r *rand.Rand, i, n int) float64 { return pick(i < n/2, 0, math.Ldexp(bell(r), -700)) })
	hard("signed zeros", func(r *rand.Rand, _, _ int) float64 { return math.Copysign(0, bell(r)) })
	hard("constant", func(*rand.Rand, int, int) float64 { return 14.3 })
	hard("mostly missing", func(r *rand.Rand, _, _ int) float64 { return pick(r.IntN(200) > 0, gap(r), 1e12+bell(r)) })
	hard("rarely missing", func(r *rand.Rand, i, _ int) float64 { return pick(i%1500 == 77, gap(r), bell(r)) })
	hard("missing and huge", func(r *rand.Rand, _, _ int) float64 { return pick(r.IntN(2) == 0, gap(r), math.Ldexp(bell(r), 1021)) })
	hard("all missing", func(r *rand.Rand, _, _ int) float64 { return gap(r) })
	return all
}()

// lengths lie on both sides of every cut-off: a row, a run, four runs and a block.
func lengths() []int {
	if testing.Short() {
		return []int{0, 1, 2, 4, 9, 137, 2600}
	}
	return []int{0, 1, 2, 3, 4, 5, 7, 8, 9, 31, 127, 128, 137, 511, 700, 2047, 2048, 2049, 10000}
}
