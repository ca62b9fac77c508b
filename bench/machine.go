package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"github.com/moments/moments/kernel"
)

// A machine says where a run was made.
type machine struct {
	CPU      string   `json:"cpu"`
	Cores    int      `json:"cores"`
	Features []string `json:"features"`
	CacheKiB [3]int   `json:"cache_kib"` // L1 data, L2 and L3; 0 if the CPU does not say
	Go       string   `json:"go"`
	Platform string   `json:"platform"`
	Level    string   `json:"level,omitempty"` // GOAMD64
	Kernel   string   `json:"kernel"`          // the default
}

func thisMachine() machine {
	c := cpuid.CPU
	name := strings.TrimSpace(c.BrandName)
	if name == "" {
		name = runtime.GOARCH + " CPU"
	}
	if c.Family != 0 {
		name += fmt.Sprintf(" (family %d, model %d)", c.Family, c.Model)
	}
	relevant := []string{"AVX", "AVX2", "FMA3", "AVX512F", "ASIMD", "SVE"}
	return machine{
		CPU:      name,
		Cores:    runtime.GOMAXPROCS(0),
		Features: slices.DeleteFunc(c.FeatureSet(), func(f string) bool { return !slices.Contains(relevant, f) }),
		CacheKiB: [3]int{max(c.Cache.L1D, 0) >> 10, max(c.Cache.L2, 0) >> 10, max(c.Cache.L3, 0) >> 10},
		Go:       runtime.Version(),
		Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Level:    setting("GOAMD64"),
		Kernel:   kernel.Active().String(),
	}
}

func setting(key string) string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == key {
				return s.Value
			}
		}
	}
	return ""
}

func (m machine) String() string {
	caches := make([]string, len(m.CacheKiB))
	for i, size := range m.CacheKiB {
		caches[i] = fmt.Sprintf("L%d %d KiB", i+1, size)
		if size == 0 {
			caches[i] = fmt.Sprintf("L%d unknown", i+1)
		}
	}
	return fmt.Sprintf("%s, %d cores, %s; %s; %s %s; kernel %s",
		m.CPU, m.Cores, strings.Join(m.Features, " "), strings.Join(caches, ", "), m.Go,
		strings.TrimSpace(m.Platform+" "+m.Level), m.Kernel)
}
