package main

import (
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

// A linux is some system files.
type linux map[string]string

// withCore adds a core with an L1 for data, one for instructions, and then an L2 and an L3 if they are given.
func (l linux) withCore(implementer, part string, capacity int, caches ...string) linux {
	core := len(must(l.files().Glob("sys/devices/system/cpu/cpu*")))
	l["proc/cpuinfo"] += fmt.Sprintf("processor\t: %d\nBogoMIPS\t: 50.00\nFeatures\t: fp asimd\n"+
		"CPU implementer\t: %s\nCPU architecture: 8\nCPU variant\t: 0x3\nCPU part\t: %s\nCPU revision\t: 1\n\n",
		core, implementer, part)
	folder := fmt.Sprint("sys/devices/system/cpu/cpu", core)
	l[folder+"/cpu_capacity"] = fmt.Sprintln(capacity)
	for i, size := range caches {
		cache := fmt.Sprint(folder, "/cache/index", i)
		l[cache+"/level"] = fmt.Sprintln(max(i, 1))
		l[cache+"/type"] = []string{"Data\n", "Instruction\n", "Unified\n"}[min(i, 2)]
		l[cache+"/size"] = size + "\n"
	}
	return l
}

func (l linux) files() fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range l {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestCPUsOnLinux(t *testing.T) {
	for name, c := range map[string]struct {
		system linux
		want   cpu
	}{
		"a server": {
			linux{}.withCore("0x41", "0xd0c", 1024, "64K", "48K", "1024K", "32768K").withCore("0x41", "0xd0c", 1024),
			cpu{"Arm Neoverse N1", [3]int{64, 1024, 32768}},
		},
		"two kinds of core": {
			linux{}.withCore("0x41", "0xd05", 414, "32K", "32K", "128K").
				withCore("0x41", "0xd0b", 1024, "64K", "64K", "512K"),
			cpu{"Arm Cortex-A55 + Arm Cortex-A76", [3]int{64, 512, 0}},
		},
		"an unknown part":        {linux{}.withCore("0x61", "0x023", 1024), cpu{name: "Apple part 0x023"}},
		"an unknown implementer": {linux{}.withCore("0x7f", "0xd0c", 1024), cpu{name: "implementer 0x7f part 0xd0c"}},
		"not Arm":                {linux{"proc/cpuinfo": "model name\t: Loongson\n"}, cpu{name: "Loongson"}},
		"no files":               {linux{}, cpu{}},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, linuxCPU(c.system.files())) })
	}
}

func TestCPUsOnMacOS(t *testing.T) {
	keys := map[string]string{
		"machdep.cpu.brand_string": "Apple M1", "hw.l1dcachesize": "65536", "hw.l2cachesize": "4194304",
	}
	sysctl := func(key string) string { return keys[key] }
	assert.Equal(t, cpu{"Apple M1", [3]int{64, 4096, 0}}, macCPU(sysctl))
	keys["hw.perflevel0.l1dcachesize"], keys["hw.perflevel0.l2cachesize"] = "131072", "12582912"
	assert.Equal(t, cpu{"Apple M1", [3]int{128, 12288, 0}}, macCPU(sysctl))
}
