package arith_test

import (
	"fmt"

	"github.com/moments/moments/internal/arith"
)

// A float64 cannot hold 2^53 + 1, but two can.
func ExampleTwoSum() {
	sum := arith.TwoSum(1<<53, 1)
	fmt.Printf("%.0f %v\n", sum.Hi, sum.Lo)
	// Output: 9007199254740992 1
}

// (2^27 + 1)² is 2^54 + 2^28 + 1.
func ExampleTwoProduct() {
	product := arith.TwoProduct(1<<27+1, 1<<27+1)
	fmt.Println(product.Hi == 1<<54+1<<28, product.Lo)
	// Output: true 1
}

// AddExact keeps small terms beside large ones that cancel. A plain sum would give 0.
func ExampleDoubleDouble_AddExact() {
	var total arith.DoubleDouble
	for _, x := range []float64{1, 1e100, 1, -1e100} {
		total = total.AddExact(x)
	}
	fmt.Println(total.Float())
	// Output: 2
}

// Only the final result needs to fit a float64. This is the hypotenuse of 3·2^600 and 4·2^600.
func ExampleWide() {
	a, b := arith.WideOf(0x3p600), arith.WideOf(0x4p600)
	square := a.Mul(a).Add(b.Mul(b))
	fmt.Println(square.Float(), square.Sqrt().Scaled(-600).Float())
	// Output: +Inf 5
}

// Extreme values are divided by a power of two, which changes no digit.
func ExampleExponentOf() {
	const huge = 0x1.8p900
	scaled := arith.Ldexp(huge, -arith.ExponentOf(huge))
	fmt.Printf("%v %v %x\n", arith.IsExtreme(huge), arith.IsExtreme(scaled), scaled)
	// Output: true false 0x1.8p+63
}

// Converting 2^53 + 1 first would round it, and then the quotient would end in 330.5.
func ExampleQuotient() {
	fmt.Printf("%.1f\n", arith.Quotient(1<<53+1, 3))
	// Output: 3002399751580331.0
}
