//go:build !(amd64 || arm64) || !gc || purego || noasm

package meanvar

import "github.com/moments/moments"

// addVectors adds nothing in a build without assembly.
func addVectors[F moments.Number](*State, []F) (done int) { return 0 }
