//go:build amd64.v3 || !(amd64 || arm)

package kernel

import "runtime"

// detectFMA knows the answer from the build alone.
func detectFMA() bool {
	switch runtime.GOARCH {
	case "amd64", "arm64", "loong64", "ppc64", "ppc64le", "riscv64", "s390x":
		return true
	}
	return false
}
