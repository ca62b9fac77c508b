package main

import (
	"cmp"
	"fmt"
)

// An Arm core tells only two numbers, from its register MIDR_EL1: who made it, and which of their parts it is.

const armLimited = 0x41

var armImplementers = map[int]string{
	armLimited: "Arm", 0x42: "Broadcom", 0x43: "Cavium", 0x46: "Fujitsu", 0x48: "HiSilicon", 0x4e: "NVIDIA",
	0x51: "Qualcomm", 0x53: "Samsung", 0x61: "Apple", 0x6d: "Microsoft", 0xc0: "Ampere",
}

var armParts = map[int]map[int]string{
	armLimited: {
		0xd0c: "Neoverse N1", 0xd49: "Neoverse N2", 0xd8e: "Neoverse N3",
		0xd40: "Neoverse V1", 0xd4f: "Neoverse V2", 0xd84: "Neoverse V3",

		0xd03: "Cortex-A53", 0xd05: "Cortex-A55", 0xd07: "Cortex-A57", 0xd08: "Cortex-A72", 0xd09: "Cortex-A73",
		0xd0a: "Cortex-A75", 0xd0b: "Cortex-A76", 0xd0d: "Cortex-A77", 0xd41: "Cortex-A78", 0xd46: "Cortex-A510",
		0xd80: "Cortex-A520", 0xd47: "Cortex-A710", 0xd4d: "Cortex-A715", 0xd81: "Cortex-A720", 0xd87: "Cortex-A725",
		0xd44: "Cortex-X1", 0xd48: "Cortex-X2", 0xd4e: "Cortex-X3", 0xd82: "Cortex-X4", 0xd85: "Cortex-X925",
	},
	0x43: {0x0af: "ThunderX2"},
	0x46: {0x001: "A64FX"},
	0x48: {0xd01: "Kunpeng 920"},
	0x51: {0x001: "Oryon"},
	0x6d: {0xd49: "Cobalt 100"},
	0xc0: {0xac3: "AmpereOne", 0xac4: "AmpereOne A"},
}

// armName returns the name by which people know a core. What it does not know, it gives in hexadecimal, as they will
// find it in lists.
func armName(implementer, part int) string {
	return cmp.Or(armImplementers[implementer], fmt.Sprintf("implementer %#02x", implementer)) + " " +
		cmp.Or(armParts[implementer][part], fmt.Sprintf("part %#03x", part))
}
