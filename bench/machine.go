package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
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
	c, cpu := cpuid.CPU, thisCPU()
	relevant := []string{"AVX", "AVX2", "FMA3", "AVX512F", "ASIMD", "SVE"}
	return machine{
		CPU:      cmp.Or(cpu.name, runtime.GOARCH+" CPU"),
		Cores:    runtime.GOMAXPROCS(0),
		Features: slices.DeleteFunc(c.FeatureSet(), func(f string) bool { return !slices.Contains(relevant, f) }),
		CacheKiB: cpu.cacheKiB,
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

// commit returns the commit of this program's source, with a + if that has changes, or "" if it is unknown. go build
// records it, but go run does not.
func commit() string {
	const shortLen = 7
	hash, changed := setting("vcs.revision"), setting("vcs.modified") == "true"
	if _, file, _, ok := runtime.Caller(0); ok && hash == "" && filepath.IsAbs(file) {
		git := func(args ...string) string {
			command := exec.Command("git", args...)
			command.Dir = filepath.Dir(file)
			out, _ := command.Output() // without git or a repository, there is no output
			return string(out)
		}
		hash, changed = git("rev-parse", "--verify", "HEAD"), git("status", "--porcelain") != ""
	}
	switch {
	case len(hash) < shortLen:
		return ""
	case changed:
		return hash[:shortLen] + "+"
	}
	return hash[:shortLen]
}

// hardware describes the CPU.
func (m machine) hardware() string {
	caches := make([]string, len(m.CacheKiB))
	for i, size := range m.CacheKiB {
		caches[i] = fmt.Sprintf("L%d %d KiB", i+1, size)
		if size == 0 {
			caches[i] = fmt.Sprintf("L%d unknown", i+1)
		}
	}
	return fmt.Sprintf("%s, %s, %s", m.CPU, m.cores(), strings.Join(caches, ", "))
}

func (m machine) cores() string {
	if m.Cores == 1 {
		return "1 core"
	}
	return fmt.Sprint(m.Cores, " cores")
}

// shortCPU returns the name of the CPU without what many names have in common.
func (m machine) shortCPU() string {
	filler := regexp.MustCompile(`\(.*?\)|@.*|\d+-Core|\bProcessor\b|\bCPU\b`)
	return strings.Join(strings.Fields(filler.ReplaceAllString(m.CPU, " ")), " ")
}

// kernelName returns the name by which people know a kernel.
func kernelName(k string) string {
	names := map[string]string{"avx512": "AVX-512", "avx2": "AVX2", "neon": "NEON", "generic": "pure Go"}
	return cmp.Or(names[k], printable(k))
}
