package moments

import (
	"runtime"
	"sync"
	"sync/atomic"
)

const (
	// minPerWorker is the number of values that repays waking a thread.
	minPerWorker = 8 * segmentLen

	// roundLen limits how many states of segments wait to be merged in order.
	roundLen = 2048 * segmentLen
)

// OfParallel is [Of] on up to workers goroutines, the caller's included. If workers
// is zero or negative it is GOMAXPROCS. The result has the same bits as Of for any
// number of workers.
//
// Slices too short to repay starting a thread are summed by the caller alone.
// OfParallel only reads xs and is safe for concurrent use.
func OfParallel[T Number](xs []T, workers int) (s State) {
	ofParallel(&s, xs, workers)
	return s
}

func ofParallel[T Number](total *State, xs []T, workers int) {
	if len(xs) < 2*minPerWorker || workers == 1 {
		of(&total.m, xs, powers)
		return
	}
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	for len(xs) > 0 {
		n := min(len(xs), roundLen)
		for _, s := range ofEachSegment(xs[:n], min(workers, n/minPerWorker)) {
			total.Merge(s)
		}
		xs = xs[n:]
	}
}

// ofEachSegment returns the state of each segment of xs. Workers take segments as
// they become free, and the caller waits for the segments, not the workers, so a
// thread that wakes late costs nothing.
func ofEachSegment[T Number](xs []T, workers int) []State {
	states := make([]State, (len(xs)+segmentLen-1)/segmentLen)
	var next atomic.Int32
	var pending sync.WaitGroup
	pending.Add(len(states))
	work := func() {
		for i := int(next.Add(1) - 1); i < len(states); i = int(next.Add(1) - 1) {
			states[i] = Of(xs[i*segmentLen : min((i+1)*segmentLen, len(xs))])
			pending.Done()
		}
	}
	for range workers - 1 {
		go work()
	}
	go func() {}() // the newest goroutine is held for this thread; let that not be a worker
	work()
	pending.Wait()
	return states
}
