package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/cmd/moments/internal/sheet"
	"github.com/moments/moments/kernel"
)

// demo summarizes data whose true statistics are known, and times that. With JSON or CSV,
// the prose goes to standard error.
func demo(c *config, stdout, stderr io.Writer) error {
	prose := stdout
	if c.json || c.csv {
		prose = stderr
	}
	r := rand.New(rand.NewPCG(1, 2))
	xs := make([]float64, 1<<23)
	for i := range xs {
		xs[i] = 1e9 + r.ExpFloat64()
		if r.IntN(100) == 0 {
			xs[i] = math.NaN()
		}
	}
	fmt.Fprintf(prose, "%d values of 1e9 plus exponential noise, 1%% of them missing.\n", len(xs))
	fmt.Fprint(prose, "The true mean is 1000000001, variance 1, skewness 2 and excess kurtosis 6.\n\n")
	rows := []sheet.Row{{Column: "demo", State: moments.Of(xs)}}
	if err := c.write(stdout, nil, slices.Values(rows)); err != nil {
		return err
	}
	_, err := fmt.Fprintf(prose, "\nkernel %v, one core: %.1f GB/s over 64 MiB, %.1f GB/s over 512 KiB in cache\n",
		kernel.Active(), speed(xs), speed(xs[:1<<16]))
	return err
}

// speed returns the GB/s of Of over a tenth of a second.
func speed(xs []float64) float64 {
	start, bytes := time.Now(), 0.0
	for time.Since(start) < time.Second/10 {
		moments.Of(xs)
		bytes += 8 * float64(len(xs))
	}
	return bytes / float64(time.Since(start).Nanoseconds())
}
