package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"
)

// progress shows, once a second has passed, how much of an input has been read.
type progress struct {
	source   io.Reader
	name     string
	size     int64 // 0 if unknown
	terminal io.Writer
	enabled  bool

	mu    sync.Mutex
	read  int64
	next  time.Time
	shown int // the width of the line on show
}

// count takes note of the results of a read, and returns them.
func (p *progress) count(n int, err error) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.read += int64(n)
	if p.enabled && time.Now().After(p.next) {
		p.next = time.Now().Add(time.Second / 4)
		line := fmt.Sprintf("%s: %d MiB", printable(p.name), p.read>>20)
		if p.size > 0 {
			line += fmt.Sprintf(" (%d%%)", 100*p.read/p.size)
		}
		p.shown = displayWidth(line)
		fmt.Fprint(p.terminal, "\r", line)
	}
	return n, err
}

func (p *progress) erase() {
	if p.shown > 0 {
		fmt.Fprintf(p.terminal, "\r%*s\r", p.shown, "")
	}
}

func (p *progress) Read(buf []byte) (int, error) { return p.count(p.source.Read(buf)) }

func (p *progress) ReadAt(buf []byte, at int64) (int, error) {
	return p.count(p.source.(io.ReaderAt).ReadAt(buf, at))
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}
