//go:build !unix

package saved

import (
	"io/fs"
	"os"
)

// These systems have no owners to keep, or folders to sync.

func keepOwner(*os.File, fs.FileInfo) {}

func syncFolder(string) error { return nil }
