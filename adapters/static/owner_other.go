//go:build !unix

package static

import (
	"io/fs"
	"os"
)

func keepOwner(*os.File, fs.FileInfo) {}
