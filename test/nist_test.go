package test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// TestNIST reads the univariate sets of NIST's Statistical Reference Datasets.
func TestNIST(t *testing.T) {
	dir := fixture.PublicData(t)
	// The certified figures have 15 digits and describe the decimal text. Parsing it
	// moves the exact standard deviation by these relative amounts.
	const printed = 5e-15
	parsed := map[string]float64{
		"Lew": 0, "Lottery": 0, "Mavro": 7.6e-14, "Michelso": 1.5e-14, "PiDigits": 0,
		"NumAcc1": 0, "NumAcc2": 0, "NumAcc3": 3.5e-10, "NumAcc4": 5.6e-9,
	}
	fixture.EachKernel(t, func(t *testing.T) {
		for name, margin := range parsed {
			lines := strings.Split(string(fixture.Must(os.ReadFile(filepath.Join(dir, "nist", name+".dat")))), "\n")
			certified := func(line int) float64 {
				_, figure, _ := strings.Cut(lines[line-1], ":")
				return fixture.Must(strconv.ParseFloat(strings.Fields(figure)[0], 64))
			}
			fields := strings.Fields(strings.Join(lines[60:], " "))
			xs := fixture.Generate(len(fields), func(i int) float64 {
				return fixture.Must(strconv.ParseFloat(fields[i], 64))
			})
			for _, r := range routes {
				s := r.of(xs)
				assertWithin(t, fixture.RandomBounds, exact.Of(xs), s, name, r.name)
				assert.InEpsilon(t, certified(41), s.Mean(), printed, name)
				assert.InEpsilon(t, certified(42), s.StdDev(), printed+margin, name)
			}
		}
	})
}
