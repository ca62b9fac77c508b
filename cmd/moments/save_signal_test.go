//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// The test takes the signals too, so that they do not end it. It sends one as soon as it sees the temporary file.
func TestASignalWhileSavingLeavesNothingBehind(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow under emulation")
	}
	t.Chdir(t.TempDir())
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "k%d,1\n", i)
	}
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		received := make(chan os.Signal, 2)
		signal.Notify(received, s)
		summaries(t, twoColumns, "-save", "t.moments")
		before := fixture.Must(os.ReadFile("t.moments"))

		var stdout, stderr bytes.Buffer
		done := make(chan int, 1)
		go func() {
			args := []string{"-header=false", "-by", "1", "-stats", "count", "-save", "t.moments"}
			done <- run(args, strings.NewReader(text.String()), &stdout, &stderr)
		}()
		for len(done) == 0 && fixture.Must(filepath.Glob(".moments-*")) == nil {
			time.Sleep(time.Millisecond)
		}
		require.NoError(t, syscall.Kill(os.Getpid(), s))
		status := <-done
		<-received
		signal.Stop(received)

		assert.Equal(t, []string{"t.moments"}, fixture.Must(filepath.Glob("*")), s)
		if status != 0 { // or else the signal came too late
			assert.Contains(t, stderr.String(), "the file is unchanged")
			assert.Equal(t, before, fixture.Must(os.ReadFile("t.moments")))
		}
	}
}
