//go:build 386 || wasm || mips || mipsle || mips64 || mips64le

package arith

// MulAdd returns x·y + z with the product unrounded, for factors below 2^996. These
// architectures have no instruction for it, and Dekker's product is far faster than
// math.FMA in software.
func MulAdd(x, y, z float64) float64 {
	xHi, xLo := halves(x)
	yHi, yLo := halves(y)
	p := x * y
	return (p + z) + (xHi*yHi - p + xHi*yLo + xLo*yHi + xLo*yLo)
}

// halves splits x into two numbers of 26 bits (Veltkamp).
func halves(x float64) (hi, lo float64) {
	c := float64(x * (1<<27 + 1))
	hi = c - (c - x)
	return hi, x - hi
}
