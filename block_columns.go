package moments

import (
	"slices"
	"sync"
	"unsafe"
)

// A matrix is read in bands of one block of rows. Each band is cut into groups of four
// columns, which are gathered into buffers and go on as any other blocks do.

// A workspace is what that takes. It is too large for a stack, and for clearing at each call.
type workspace struct {
	space    [(gatherWidth+1)*(blockLen+lanes) + lanes]float64 // the columns, and one widened
	segments []segment                                         // one for each column
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// addColumns adds so many rows of data to the states of their columns.
func addColumns[T Number](states []State, data []T, stride, rows int) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	for start := 0; start < rows; start += min(segmentLen, rows-start) {
		addSegments(w, states, data[start*stride:], stride, min(segmentLen, rows-start))
	}
}

// addSegments is addColumns for one segment of each column.
func addSegments[T Number](w *workspace, states []State, data []T, stride, rows int) {
	const pitch = gatherPitch / 8
	space := aligned(w.space[:], (gatherWidth+1)*pitch)
	buf := space[gatherWidth*pitch:]
	lone := rows <= blockLen
	if !lone {
		w.segments = slices.Grow(w.segments[:0], len(states))[:len(states)]
		clear(w.segments)
	}
	for top := 0; top < rows; top += blockLen {
		n := min(blockLen, rows-top)
		for left := 0; left < len(states); left += gatherWidth {
			width := min(gatherWidth, len(states)-left)
			gather(space, data[top*stride+left:], stride, n, width)
			for c := range width {
				column := series[T]{xs: cast[T](space[c*pitch:][:pitch])[:n]}
				if lone {
					var s State
					column.ofLoneBlock(&s.m, buf)
					states[left+c].m.Merge(&s.m)
				} else {
					column.addTo(&w.segments[left+c], buf, false)
				}
			}
		}
	}
	for c := 0; c < len(states) && !lone; c++ {
		states[c].m.Merge(&w.segments[c].drain().values)
	}
}

// gather copies the first rows of the first columns of data into the buffers in space.
func gather[T Number](space []float64, data []T, stride, rows, width int) {
	size := int(unsafe.Sizeof(data[0]))
	src := source{at: unsafe.Pointer(&data[0]), stride: stride * size, columns: width}
	done := 0
	if size >= 4 && len(data) >= gatherWidth { // the kernel takes the rows that have four values to read
		done = min(rows, (len(data)-gatherWidth)/stride+1) &^ (lanes - 1)
	}
	switch {
	case done == 0:
	case size == 8:
		convert(gather64, space[:done], &src)
	default:
		convert(gather32, space[:done], &src)
	}
	if done < rows {
		src.at = unsafe.Pointer(&data[done*stride])
		gatherGeneric[T](unsafe.Add(unsafe.Pointer(&space[0]), done*size), rows-done, &src)
	}
}
