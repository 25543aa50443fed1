package site

import (
	"cmp"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
	"strings"
)

const temporaryPrefix, temporarySuffix = ".shapebake-", ".tmp"

// TemporaryName returns a new name for a file that is written beside another, and then moved over it.
func TemporaryName() string { return temporaryPrefix + rand.Text() + temporarySuffix }

// IsTemporary reports whether name is from [TemporaryName].
func IsTemporary(name string) bool {
	return strings.HasPrefix(name, temporaryPrefix) && strings.HasSuffix(name, temporarySuffix)
}

// ReplaceFile gives a file all of content, or leaves it as it was. The file keeps its mode, and a symbolic link to it
// stays a link. A device or a pipe is just written to.
func ReplaceFile(file string, content io.Reader) error {
	old, err := os.Stat(file)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return writeFile(file, os.O_TRUNC, content)
	}
	if target, err := filepath.EvalSymlinks(file); err == nil {
		file = target
	}
	temporary := filepath.Join(filepath.Dir(file), TemporaryName())
	if err = writeFile(temporary, os.O_CREATE|os.O_EXCL, content); err == nil {
		if exists {
			_ = os.Chmod(temporary, old.Mode().Perm()) // Some file systems have no modes.
		}
		err = os.Rename(temporary, file)
	}
	if err != nil {
		_ = os.Remove(temporary) // It may not exist.
	}
	return err
}

func writeFile(name string, flags int, content io.Reader) error {
	file, err := os.OpenFile(name, os.O_WRONLY|flags, 0o666) //nolint:gosec // A web server has to read it.
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return cmp.Or(err, file.Close())
}
