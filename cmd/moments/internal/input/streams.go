package input

import (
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
	source io.Reader
	r      *gzip.Reader
}

func (u *unzipper) Read(buf []byte) (n int, err error) {
	if u.r == nil {
		u.r, err = gzip.NewReader(u.source)
	}
	if err == nil {
		n, err = u.r.Read(buf)
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return n, errors.New("the gzip data is cut short")
	case err != nil && !errors.Is(err, io.EOF):
		return n, fmt.Errorf("the gzip data cannot be read: %w", err)
	}
	return n, err
}
