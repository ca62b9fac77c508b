package kernel

import (
	"runtime/debug"
	"strings"

	"golang.org/x/sys/cpu"
)

// detectFMA asks the CPU, unless the build does its floating point in software.
func detectFMA() bool {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "GOARM" && (s.Value == "5" || strings.HasSuffix(s.Value, "softfloat")) {
				return false
			}
		}
	}
	return cpu.ARM.HasVFPv4
}
