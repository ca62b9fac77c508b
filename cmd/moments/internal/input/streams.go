package input

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// untilEnd never reads again after an end of input. A terminal would wait for more, and
// take a second Ctrl-D.
type untilEnd struct {
	r   io.Reader
	err error
}

func (u *untilEnd) Read(buf []byte) (n int, _ error) {
	if u.err == nil {
		n, u.err = u.r.Read(buf)
	}
	return n, u.err
}

const gzipMagic = "\x1f\x8b\x08"

// An unzipper reads gzip. It rewords errors, lest a cut stream pass for a short input.
type unzipper struct {
	source *bufio.Reader
	r      gzip.Reader
	open   bool // a member is being read
}

func (u *unzipper) Read(buf []byte) (n int, err error) {
	for n == 0 && err == nil && len(buf) > 0 {
		if !u.open {
			err = u.nextMember()
			continue
		}
		n, err = u.r.Read(buf)
		if errors.Is(err, io.EOF) {
			u.open, err = false, nil
		}
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return n, errors.New("the gzip data is cut short")
	case err != nil && !errors.Is(err, io.EOF):
		return n, fmt.Errorf("the gzip data cannot be read: %w", err)
	}
	return n, err
}

// nextMember passes over the zeros with which a file may be padded.
func (u *unzipper) nextMember() error {
	for {
		if c, err := u.source.ReadByte(); err != nil {
			return err
		} else if c != 0 {
			break
		}
	}
	err := cmp.Or(u.source.UnreadByte(), u.r.Reset(u.source))
	u.r.Multistream(false)
	u.open = err == nil
	return err
}
