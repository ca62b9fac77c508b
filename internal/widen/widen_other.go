//go:build !(amd64 || arm64) || !gc || purego || noasm

package widen

func convert(c conversion, dst []float64, src *Source) { convertGeneric(c, dst, src) }
