package lanes

import (
	"math"
	"unsafe"
)

// A frame describes some values in each lane. There is a type of frame for each amount of work, and most start
// with a smaller one. So a statistic can be read from any frame that starts with the type that it needs.
// The assembly gets the offsets of these fields by name, as in sumFrame_n.
type (
	// A sumFrame has the count of the values, and their sum in two words. So no pivot is needed, and the
	// sum of a constant is exact.
	sumFrame struct{ n, sum, sumLo Row }

	squareFrame struct {
		sumFrame
		m2 Row
	}

	powerFrame struct {
		squareFrame
		m3, m4 Row
	}

	// A BatchFrame serves every statistic of values.
	BatchFrame struct {
		powerFrame
		min, max Row
	}

	// A pairFrame has the sum and the M2 of x in its squareFrame.
	pairFrame struct {
		squareFrame
		ySum, ySumLo, yy, xy Row
	}

	rangeFrame struct{ n, min, max Row }
)

// A frameType names one of the types that a scan stores.
type frameType int

const (
	sumFrames frameType = iota
	squareFrames
	powerFrames
	pairFrames
	rangeFrames
)

// frameRows holds the length of each type, in rows.
var frameRows = [...]int{
	sumFrames:    int(unsafe.Sizeof(sumFrame{}) / rowBytes),
	squareFrames: int(unsafe.Sizeof(squareFrame{}) / rowBytes),
	powerFrames:  int(unsafe.Sizeof(powerFrame{}) / rowBytes),
	pairFrames:   int(unsafe.Sizeof(pairFrame{}) / rowBytes),
	rangeFrames:  int(unsafe.Sizeof(rangeFrame{}) / rowBytes),
}

// MaxFrameRows is the length of the longest frame that a scan stores.
const MaxFrameRows = int(unsafe.Sizeof(pairFrame{}) / rowBytes)

// framesIn views the first n frames in some rows.
func framesIn[Frame any](rows []Row, n int) []Frame {
	var frame Frame
	rows = rows[:n*int(unsafe.Sizeof(frame)/rowBytes)]
	return unsafe.Slice((*Frame)(unsafe.Pointer(unsafe.SliceData(rows))), n)
}

// The frames of no values, which nothing writes to.
var (
	emptyFrame      [MaxFrameRows]Row
	emptyRangeFrame = rangeFrame{min: spread(math.Inf(1)), max: spread(math.Inf(-1))}
)

// EmptyFrame returns the frame that a scan for the wanted statistics has before its first value.
func EmptyFrame(want Want) []Row {
	if want.frameType() == rangeFrames {
		return unsafe.Slice(&emptyRangeFrame.n, frameRows[rangeFrames])
	}
	return emptyFrame[:want.FrameRows()]
}
