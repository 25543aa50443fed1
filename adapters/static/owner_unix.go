//go:build unix

package static

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner gives file the owner of like, so that a build run as root leaves pages that their owner can still edit.
func keepOwner(file *os.File, like fs.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(int(stat.Uid), int(stat.Gid)) // most users may not give a file away
	}
}
