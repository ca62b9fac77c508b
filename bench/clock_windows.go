package main

import (
	"syscall"
	"time"
	"unsafe"
)

// finestClock returns the performance counter, if it answers. Here the clock of package time moves in steps of 0.5 to
// 15.6 ms, which would need samples of 25 to 780 ms.
func finestClock() clock {
	system := syscall.NewLazyDLL("kernel32.dll")
	counter, frequency := system.NewProc("QueryPerformanceCounter"), system.NewProc("QueryPerformanceFrequency")
	if counter.Find() != nil || frequency.Find() != nil {
		return goClock()
	}
	start, perSecond := query(counter), query(frequency)
	if perSecond <= 0 {
		return goClock()
	}
	return func() time.Duration {
		return time.Duration(float64(query(counter)-start) / float64(perSecond) * float64(time.Second))
	}
}

// query calls a function that stores one number. If it fails, that stays 0.
func query(function *syscall.LazyProc) (n int64) {
	_, _, _ = function.Call(uintptr(unsafe.Pointer(&n)))
	return n
}
