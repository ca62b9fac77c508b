//go:build !(amd64 || arm64) || !gc || purego || noasm

package kernel

// detect finds nothing in a build without assembly.
func detect() []Kind {
	return nil
}
