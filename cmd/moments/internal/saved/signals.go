package saved

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"time"
)

// A guard holds back the signals that would end the program, so that a half-written file can be removed first.
type guard struct{ signals chan os.Signal }

var errInterrupted = errors.New("a signal stopped the saving, and the file is unchanged")

func holdSignals() guard {
	g := guard{make(chan os.Signal, 1)}
	for _, s := range endingSignals() {
		if !signal.Ignored(s) { // as SIGHUP is under nohup
			signal.Notify(g.signals, s)
		}
	}
	return g
}

// check returns an error once a signal has come.
func (g guard) check() error {
	if len(g.signals) > 0 {
		return errInterrupted
	}
	return nil
}

// release lets any signal that has come end the program, so that its caller sees the usual status.
func (g guard) release() {
	signal.Stop(g.signals)
	if len(g.signals) == 0 {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(<-g.signals) == nil {
		time.Sleep(time.Second) // another thread may be the one to get it
	}
}

// A guardedWriter fails once a signal has come.
type guardedWriter struct {
	io.Writer
	guard guard
}

func (w guardedWriter) Write(data []byte) (int, error) {
	if err := w.guard.check(); err != nil {
		return 0, err
	}
	return w.Writer.Write(data)
}
