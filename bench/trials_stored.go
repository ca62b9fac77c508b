package main

import "github.com/moments/moments"

// storedContenders handle one state of a hundred values, as the reduce step of a map-reduce does.
func storedContenders([]float64) []contender {
	xs := make([]float64, 100)
	makeData(xs, "random")
	s, total := moments.Of(xs), moments.Of(xs[:50])
	stored, buf := must(s.MarshalBinary()), make([]byte, 0, 256)
	return []contender{
		timing("Merge", func() { total.Merge(s) }),
		timing("AppendBinary", func() { buf = must(s.AppendBinary(buf[:0])) }),
		timing("UnmarshalBinary", func() { check(kept.UnmarshalBinary(stored)) }),
	}
}
