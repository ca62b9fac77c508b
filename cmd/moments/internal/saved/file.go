package saved

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// WriteFile writes a finished sheet to a file, whole or not at all.
func WriteFile(path string, s *sheet.Sheet) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("this is not a regular file")
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".moments-%x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err = cmp.Or(err, Write(file, s), file.Sync(), file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}

// IsFile reports whether a file starts as a saved one does.
func IsFile(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it was only read
	start := make([]byte, len(Magic))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == Magic
}
