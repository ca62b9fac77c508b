// Example is a Beam pipeline that summarizes the readings of three sensors.
//
//	go run -C beam ./example
//
// It runs on Prism, in this process, unless Beam's --runner flag names another.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/moments/moments"
	momentsbeam "github.com/moments/moments/beam"
)

func init() {
	register.Function2x0(read)
	register.Emitter2[int, []float64]()
	register.Function2x0(show)
}

// read stands in for a source. It emits a million readings, in batches.
func read(sensor int, emit func(int, []float64)) {
	r := rand.New(rand.NewPCG(uint64(sensor), 0))
	for range 100 {
		batch := make([]float64, 10_000)
		for i := range batch {
			batch[i] = 1e9 + float64(sensor)*r.ExpFloat64()
		}
		emit(sensor, batch)
	}
}

func show(sensor int, s moments.State) {
	fmt.Printf("sensor %d: %v\n", sensor, s)
}

func main() {
	flag.Parse()
	beam.Init()

	p, s := beam.NewPipelineWithRoot()
	batches := beam.ParDo(s, read, beam.Create(s, 1, 2, 3))
	beam.ParDo0(s, show, momentsbeam.CombinePerKey(s, batches))

	if err := beamx.Run(context.Background(), p); err != nil {
		log.Fatal(err)
	}
}
