//go:build !windows

package main

// finestClock returns the best clock that this system has.
func finestClock() clock { return goClock() }
