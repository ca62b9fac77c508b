package saved

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// Replaceable returns the file at a path, or nil if there is none. It is an error if that is
// read-only, or neither empty nor a saved file.
func Replaceable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("this is not a regular file")
	case info.Mode().Perm()&0o200 == 0:
		return nil, errors.New("this file is read-only")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	start, err := io.ReadAll(io.LimitReader(file, int64(len(Magic))))
	if err == nil && len(start) > 0 && string(start) != Magic {
		err = errors.New(
			"this would overwrite an input or other file that is not a saved one; give -save a name of its own")
	}
	return info, err
}

// WriteFile writes a finished sheet to a file, whole or not at all. old is what Replaceable returned. Symbolic links to
// the file stay, and so do its mode and, where the system allows, its owner. If keepOld is set, it returns the name
// under which it has kept the old file.
//
// A signal that would end the program does so only after the temporary file is gone.
func WriteFile(path string, old fs.FileInfo, s *sheet.Sheet, keepOld bool) (backup string, err error) {
	g := holdSignals()
	defer g.release()
	folder, name := followLinks(path)
	path, temporary := filepath.Join(folder, name), filepath.Join(folder, fmt.Sprintf(".moments-%x", rand.Uint64()))
	err = cmp.Or(writeNew(temporary, old, s, g), g.check())
	if err == nil && keepOld {
		backup, err = backUp(path)
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return backup, err
	}
	if dir, err := os.Open(folder); err == nil {
		_, _ = dir.Sync(), dir.Close() // so that the rename survives a loss of power, where the system allows
	}
	return backup, nil
}

// writeNew writes a sheet to a new file, which gets the owner and the mode of an old one, if there is one.
func writeNew(path string, old fs.FileInfo, s *sheet.Sheet, g guard) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // until it has the old file's owner
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if old != nil {
		keepOwner(file, old)
		err = file.Chmod(old.Mode().Perm())
	}
	return cmp.Or(err, Write(guardedWriter{file, g}, s), file.Sync(), file.Close())
}

// backUp keeps a file as NAME.bak, and returns that name. An earlier backup
// moves to the first of NAME.bak.1, NAME.bak.2 and so on that is free.
func backUp(path string) (string, error) {
	backup := path + ".bak"
	free := backup
	for i := 1; exists(free); i++ {
		free = fmt.Sprint(backup, ".", i)
	}
	if free != backup {
		if err := os.Rename(backup, free); err != nil {
			return "", err
		}
	}
	if os.Link(path, backup) == nil {
		return backup, nil
	}
	if err := os.Rename(path, backup); err != nil { // some file systems have no hard links
		return "", err
	}
	return backup, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// followLinks returns where a path leads, even if nothing is there yet. Stat has shown that the
// links do not loop.
func followLinks(path string) (folder, name string) {
	folder, name = filepath.Split(path)
	if resolved, err := filepath.EvalSymlinks(cmp.Or(folder, ".")); err == nil {
		folder = resolved
	}
	target, err := os.Readlink(path)
	switch {
	case err != nil:
		return folder, name
	case filepath.IsAbs(target):
		return followLinks(target)
	}
	return followLinks(folder + string(filepath.Separator) + target)
}
