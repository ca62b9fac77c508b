package rolling

import "math"

// findBounds finds the windows that end at some times.
func (q *query) findBounds(windows []bounds, at []int64) {
	times, span, start, end := q.times, q.span, q.last.start, q.last.end
	for i, t := range at[:len(windows)] {
		switch {
		case t < math.MinInt64+span: // the window reaches back beyond every time
			end = firstAfter(times, end, t)
		case end < len(times)-3 && times[end+3] > t && times[start+3] > t-span:
			// Both ends move by three at most. Without the two calls, short windows are a sixth quicker.
			start += countUpTo((*[3]int64)(times[start:start+3]), t-span)
			end += countUpTo((*[3]int64)(times[end:end+3]), t)
		default:
			start = firstAfter(times, start, t-span)
			end = firstAfter(times, end, t)
		}
		windows[i] = bounds{start, end}
	}
	q.last = bounds{start, end}
}

// firstAfter returns the index of the first time after t, which is not before i. It takes four at a step.
func firstAfter(times []int64, i int, t int64) int {
	for ; i < len(times)-3; i += 4 {
		if times[i+3] > t {
			return i + countUpTo((*[3]int64)(times[i:i+3]), t)
		}
	}
	for i < len(times) && times[i] <= t {
		i++
	}
	return i
}

// countUpTo returns how many times are not after t. It has no branch: with jitter, no CPU could predict one.
func countUpTo(times *[3]int64, t int64) int {
	return oneIf(times[0] <= t) + oneIf(times[1] <= t) + oneIf(times[2] <= t)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
