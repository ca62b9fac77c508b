package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// An x86 CPU tells its own name and caches. Of any other, the operating system must be asked.

// A cpu is as much as is known of one.
type cpu struct {
	name     string
	cacheKiB [3]int // L1 data, L2 and L3
}

func thisCPU() cpu {
	c := cpuid.CPU
	own := cpu{
		strings.TrimSpace(c.BrandName),
		[3]int{max(c.Cache.L1D, 0) >> 10, max(c.Cache.L2, 0) >> 10, max(c.Cache.L3, 0) >> 10},
	}
	switch {
	case runtime.GOARCH == "amd64" || runtime.GOARCH == "386":
		own.name += fmt.Sprintf(" (family %d, model %d)", c.Family, c.Model)
	case runtime.GOOS == "linux" || runtime.GOOS == "android":
		return linuxCPU(os.DirFS("/"))
	case runtime.GOOS == "darwin":
		return macCPU(sysctl)
	}
	return own
}

func sysctl(key string) string {
	out, _ := exec.Command("/usr/sbin/sysctl", "-n", key).Output() // for an unknown key there is no output
	return strings.TrimSpace(string(out))
}

// macCPU gives the caches of the fastest kind of core, which is where a busy program runs. The plain keys give those of
// the slowest, and serve if there is only one kind.
func macCPU(sysctl func(key string) string) cpu {
	prefix := "hw.perflevel0."
	if sysctl(prefix+"l1dcachesize") == "" {
		prefix = "hw."
	}
	c := cpu{name: sysctl("machdep.cpu.brand_string")}
	for level, key := range []string{"l1dcachesize", "l2cachesize", "l3cachesize"} {
		c.cacheKiB[level] = number(sysctl(prefix+key)) >> 10
	}
	return c
}

// number reads a decimal or a hexadecimal number. Anything else is 0.
func number(text string) int {
	n, _ := strconv.ParseInt(text, 0, 64)
	return int(n)
}

// linuxCPU reads the files under a root. If there are several kinds of core, it names all, and gives the caches of the
// fastest.
func linuxCPU(root fs.FS) cpu {
	read := func(elements ...string) string {
		data, _ := fs.ReadFile(root, path.Join(elements...)) // a missing file leaves its figure unknown
		return strings.TrimSpace(string(data))
	}
	c := cpu{name: nameInCPUInfo(read("proc/cpuinfo"))}

	const cores = "sys/devices/system/cpu"
	fastest := path.Join(cores, "cpu0")
	for _, core := range must(fs.Glob(root, cores+"/cpu[0-9]*")) {
		if number(read(core, "cpu_capacity")) > number(read(fastest, "cpu_capacity")) {
			fastest = core
		}
	}
	for _, cache := range must(fs.Glob(root, fastest+"/cache/index*")) {
		level := number(read(cache, "level"))
		if level >= 1 && level <= len(c.cacheKiB) && read(cache, "type") != "Instruction" {
			c.cacheKiB[level-1] = number(strings.TrimSuffix(read(cache, "size"), "K"))
		}
	}
	return c
}

// nameInCPUInfo returns the names of the Arm cores in the text of /proc/cpuinfo, or else the name of its model.
func nameInCPUInfo(text string) string {
	var names []string
	var model string
	var implementer int
	for line := range strings.Lines(text) {
		key, value, _ := strings.Cut(line, ":")
		value = strings.TrimSpace(value)
		switch strings.TrimSpace(key) {
		case "model name":
			model = value
		case "CPU implementer":
			implementer = number(value)
		case "CPU part":
			if name := armName(implementer, number(value)); !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return cmp.Or(strings.Join(names, " + "), model)
}
