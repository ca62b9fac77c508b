package window_test

import (
	"fmt"
	"log"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

func ExampleSliding() {
	w, err := window.NewSliding(3)
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []float64{1e18, 2, 4, 6} {
		w.Add(x)
	}
	s := w.State()
	fmt.Println(s.Mean(), s.Variance())
	// Output: 4 4
}

// An hour of latencies in one-second buckets takes 3600 slots, however many requests come.
func ExampleTimed_AddState() {
	hour, err := window.NewTimed(time.Hour)
	if err != nil {
		log.Fatal(err)
	}
	start := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	for second := range 2 * 3600 {
		latencies := []time.Duration{10 * time.Millisecond, 20 * time.Millisecond, 60 * time.Millisecond}
		if second == 1800 {
			latencies[2] = 30 * time.Second
		}
		if err := hour.AddState(start.Add(time.Duration(second)*time.Second), moments.Of(latencies)); err != nil {
			log.Fatal(err)
		}
		if second%3600 == 3599 {
			s := hour.State()
			fmt.Println(s.Count(), time.Duration(s.Mean()), time.Duration(s.Max()))
		}
	}
	// Output:
	// 10800 32.772222ms 30s
	// 10800 30ms 60ms
}

func ExampleDecaying() {
	d, err := window.NewDecaying(1)
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []float64{1, 4, 2, 7} {
		d.Add(x)
	}
	fmt.Printf("%.4f %.4f\n", d.State().Mean(), d.Variance())
	// Output: 4.8667 9.1857
}

func ExampleRolling() {
	xs := []float64{1, 2, 3, 4.6, 4.6, 4.6}
	dst := make([]float64, len(xs))
	if err := (window.Rolling{Size: 3}).StdDev(dst, xs); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3g\n", dst)
	// Output: [NaN NaN 1 1.31 0.924 0]
}
