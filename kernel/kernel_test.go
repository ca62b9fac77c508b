package kernel

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) {
	if os.Getenv("KERNEL_TEST_REPORT") != "" {
		fmt.Print(Active(), Available())
		return
	}
	os.Exit(m.Run())
}

func TestKindsPrintTheirNames(t *testing.T) {
	assert.Equal(t, "[generic avx2 avx512 neon Kind(-1) Kind(4)]",
		fmt.Sprint([]Kind{Generic, AVX2, AVX512, NEON, -1, 4}))
}

func TestUseSwitchesOnlyToAvailableKernels(t *testing.T) {
	defer active.Store(active.Load())
	Available()[0] = 99 // must be a copy
	for k := Kind(-1); k <= 99; k++ {
		before := Active()
		if err := Use(k); k <= NEON && slices.Contains(Available(), k) {
			require.NoError(t, err)
			assert.Equal(t, k, Active())
		} else {
			require.ErrorContains(t, err, k.String()+" is not available")
			assert.Equal(t, before, Active())
		}
	}
}

func TestTheEnvironmentChoosesTheKernel(t *testing.T) {
	if runtime.GOARCH != "amd64" || testing.Short() {
		t.Skip("starts this binary again, which an emulator cannot")
	}
	all := Available()
	noAVX512 := slices.DeleteFunc(Available(), func(k Kind) bool { return k == AVX512 })
	for setting, want := range map[string]string{
		"MOMENTS_KERNEL=":         fmt.Sprint(all[0], all),
		"MOMENTS_KERNEL=generic":  fmt.Sprint(Generic, all),
		"MOMENTS_KERNEL=neon":     fmt.Sprint(all[0], all),
		"MOMENTS_KERNEL=turbo":    fmt.Sprint(all[0], all),
		"GODEBUG=cpu.avx512f=off": fmt.Sprint(noAVX512[0], noAVX512),
		"GODEBUG=cpu.avx2=off":    "generic [generic]",
		"GODEBUG=cpu.fma=off":     "generic [generic]",
	} {
		cmd := exec.Command(os.Args[0])
		cmd.Env = append(os.Environ(), "KERNEL_TEST_REPORT=1", "MOMENTS_KERNEL=", setting)
		got, err := cmd.Output()
		require.NoError(t, err)
		assert.Equal(t, want, string(got), setting)
	}
}
