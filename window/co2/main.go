// Co2 prints the 12-month rolling mean and standard deviation of a monthly series, such
// as the carbon dioxide at Mauna Loa. It reads CSV with a header, a month in the first
// column and a value in the third. That is the layout of co2-mm-mlo.csv, NOAA's
// measurements as packaged by github.com/datasets/co2-ppm under the ODC-PDDL-1.0.
//
//	go run ./window/co2 <co2-mm-mlo.csv
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"

	"github.com/moments/moments/kernel"
	"github.com/moments/moments/window"
)

func main() {
	log.SetFlags(0)
	log.Println("kernel:", kernel.Active())
	if err := run(os.Stdin, os.Stdout); err != nil {
		log.Fatalln("co2:", err)
	}
}

func run(in io.Reader, out io.Writer) error {
	months, xs, err := read(in)
	if err != nil {
		return err
	}
	year := window.Rolling{Size: 12}
	means, deviations := make([]float64, len(xs)), make([]float64, len(xs))
	if err := errors.Join(year.Mean(means, xs), year.StdDev(deviations, xs)); err != nil {
		return err
	}
	for i, month := range months {
		if _, err := fmt.Fprintf(out, "%q %v %v\n", month, means[i], deviations[i]); err != nil {
			return err
		}
	}
	return nil
}

func read(in io.Reader) (months []string, xs []float64, err error) {
	r := csv.NewReader(in)
	r.FieldsPerRecord = -1
	rows, err := r.ReadAll()
	if err != nil {
		return nil, nil, err
	}
	for i := 1; i < len(rows); i++ {
		if len(rows[i]) < 3 {
			return nil, nil, fmt.Errorf("row %d has no third column", i+1)
		}
		x, err := strconv.ParseFloat(rows[i][2], 64)
		if err != nil {
			return nil, nil, fmt.Errorf("row %d: %w", i+1, err)
		}
		months, xs = append(months, rows[i][0]), append(xs, x)
	}
	return months, xs, nil
}
