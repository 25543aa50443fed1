package static

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"time"

	"github.com/shapebake/shapebake/internal/site"
)

// output is the folder that a build writes to. Every change to it is one rename.
type output struct {
	root *os.Root
	// label is the folder as the user named it, and dir its resolved path.
	label, dir string
	inPlace    bool
	// sheets are the site sheets that earlier builds left in it.
	sheets []string
}

func openOutput(source *site.Site, out string) (*output, error) {
	label := out
	out = cmp.Or(out, source.Dir)
	if err := os.MkdirAll(out, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the output folder %s: %w", out, site.Cause(err))
	}
	dir, err := site.Resolve(out)
	if err != nil {
		return nil, err
	}
	inPlace := sameFile(dir, source.Dir)
	if inner, ok := site.Within(dir, source.Dir); ok && !inPlace {
		if _, err := source.Root.Lstat(inner); err == nil {
			return nil, fmt.Errorf("the copy of %s in %s would overwrite the site itself; choose another output folder", inner, out)
		}
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	return &output{root: root, label: label, dir: dir, inPlace: inPlace}, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// prepareFolder makes a folder, or clears an existing one of what a killed build left.
func (o *output) prepareFolder(name string, perm fs.FileMode) error {
	info, err := o.root.Lstat(name)
	if err == nil && info.IsDir() {
		o.sweep(name)
		return nil
	}
	if err == nil && info.Mode()&fs.ModeSymlink != 0 {
		// Writing through the link would change the files of another folder.
		if err := o.root.Remove(name); err != nil {
			return o.writeError(name, err)
		}
	}
	// The owner must be able to write, even where the site is read-only.
	return o.writeError(name, o.root.Mkdir(name, perm|0o700))
}

func (o *output) sweep(folder string) {
	dir, err := o.root.Open(folder)
	if err != nil {
		return
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(-1)
	for _, name := range names {
		if site.IsTemporary(name) {
			_ = o.root.Remove(path.Join(folder, name)) // a leftover does no harm
		} else if sheetName.MatchString(name) {
			o.sheets = append(o.sheets, path.Join(folder, name))
		}
	}
}

// write gives the file name the bytes of content and the mode of like. Unless the content is new, it also gets the
// date of like.
func (o *output) write(name string, content io.ReadSeeker, like fs.FileInfo, isNew bool) error {
	if o.holds(name, content, like.Mode().Perm()) {
		return nil
	}
	if _, err := content.Seek(0, io.SeekStart); err != nil {
		return readError(err)
	}
	return o.replace(name, func(temporary string) error {
		file, err := o.root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, like.Mode().Perm())
		if err != nil {
			return err
		}
		if o.inPlace {
			keepOwner(file, like)
		}
		_ = file.Chmod(like.Mode().Perm()) // undoes the umask, on file systems that have modes
		_, err = io.Copy(file, content)
		if err := cmp.Or(err, file.Close()); err != nil || isNew {
			return err
		}
		return o.root.Chtimes(temporary, time.Time{}, like.ModTime())
	})
}

func (o *output) holds(name string, content io.Reader, perm fs.FileMode) bool {
	if info, err := o.root.Lstat(name); err != nil || !info.Mode().IsRegular() || info.Mode().Perm() != perm {
		return false
	}
	file, err := o.root.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	return sameBytes(file, content)
}

func (o *output) symlink(name, text string) error {
	if old, err := o.root.Readlink(name); err == nil && old == text {
		return nil
	}
	return o.replace(name, func(temporary string) error { return o.root.Symlink(text, temporary) })
}

// replace has create make a file beside name, and moves it over name.
func (o *output) replace(name string, create func(temporary string) error) error {
	temporary := path.Join(path.Dir(name), site.TemporaryName())
	err := create(temporary)
	if err == nil {
		err = o.root.Rename(temporary, name)
	}
	if err != nil {
		_ = o.root.Remove(temporary) // it may not exist
	}
	return o.writeError(name, err)
}

func (o *output) writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", filepath.Join(o.label, name), site.Cause(err))
}

// sameBytes compares two streams in constant memory. One that fails equals nothing.
func sameBytes(a, b io.Reader) bool {
	const chunk = 16 << 10
	chunkA, chunkB := make([]byte, chunk), make([]byte, chunk)
	for {
		n, errA := a.Read(chunkA)
		if _, err := io.ReadFull(b, chunkB[:n]); err != nil || !bytes.Equal(chunkA[:n], chunkB[:n]) {
			return false
		}
		if errA != nil {
			_, errB := io.ReadFull(b, chunkB[:1])
			return errors.Is(errA, io.EOF) && errors.Is(errB, io.EOF)
		}
	}
}
