package window_test

import (
	"encoding/json"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

// This is PromQL's avg_over_time(x[1m]) and count_over_time(x[1m]), at steps of 30 seconds.
func ExampleOverTime() {
	times := []int64{0, 14, 31, 44, 118} // in seconds
	xs := []float64{10, 20, 30, 40, 7}
	at := []int64{30, 60, 90, 120}

	dst := moments.Summaries{Count: make([]int64, len(at)), Mean: make([]float64, len(at))}
	if err := window.OverTime(dst, times, xs, at, 60); err != nil {
		log.Fatal(err)
	}
	fmt.Println(dst.Count, dst.Mean)
	// Output: [2 3 2 1] [15 30 35 7]
}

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

// A service keeps the last five minutes of latencies from several goroutines, and survives a
// restart. A real one would pass time.Now().
func ExampleBucketed() {
	type service struct {
		lock      sync.Mutex
		Latencies *window.Bucketed
	}
	serve := func(s *service, from time.Time, latency time.Duration) {
		var workers sync.WaitGroup
		for range 4 {
			workers.Add(1)
			go func() {
				defer workers.Done()
				for second := range 180 { // each at its own pace, so the times come out of order
					s.lock.Lock()
					err := s.Latencies.Add(from.Add(time.Duration(second)*time.Second), latency.Seconds())
					s.lock.Unlock()
					if err != nil {
						log.Print(err) // it matches window.ErrLate
					}
				}
			}()
		}
		workers.Wait()
		state := s.Latencies.State()
		fmt.Printf("%d requests, mean %.3f s\n", state.Count(), state.Mean())
	}

	latencies, err := window.NewBucketed(5*time.Minute, time.Second)
	if err != nil {
		log.Fatal(err)
	}
	before, start := &service{Latencies: latencies}, time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	serve(before, start, 10*time.Millisecond)
	saved, err := json.Marshal(before)
	if err != nil {
		log.Fatal(err)
	}

	after := new(service)
	if err := json.Unmarshal(saved, after); err != nil {
		log.Fatal(err)
	}
	serve(after, start.Add(3*time.Minute), 20*time.Millisecond)
	// Output:
	// 720 requests, mean 0.010 s
	// 1200 requests, mean 0.016 s
}

func ExampleDecaying() {
	d, err := window.NewDecaying(1)
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []float64{1, 4, 2, 7} {
		d.Add(x)
	}
	fmt.Printf("%.4f %.4f\n", d.Mean(), d.Variance())
	// Output: 4.8667 9.1857
}

func ExampleEMA() {
	e, err := window.NewEMA(0.25)
	if err != nil {
		log.Fatal(err)
	}

	// Catch up on a stored series, and then go on with live values.
	history := moments.Summaries{Mean: make([]float64, 2)}
	if err := e.Fill(history, []float64{10, 20}); err != nil {
		log.Fatal(err)
	}
	e.Add(30)
	fmt.Println(history.Mean, e.Mean(), e.Variance())
	// Output: [10 12.5] 16.875 122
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
