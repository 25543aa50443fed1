package static

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/middleware"
)

func (b *build) page(ctx context.Context, name string) error {
	original, info, err := b.read(name)
	if err != nil {
		return readError(err)
	}
	result := b.rewrite(ctx, middleware.Page{HTML: original, URL: b.source.URL(name)})
	if err := ctx.Err(); err != nil {
		return err // the bake may have been cut short
	}
	// Siblings go first: were the build interrupted after the page, the next one might see nothing to do.
	if err := b.siblings(ctx, name, result); err != nil {
		return err
	}
	if result.Changed || !b.out.inPlace {
		if err := b.out.write(name, bytes.NewReader(result.HTML), info, result.Changed); err != nil {
			return err
		}
	}
	b.locked(func() {
		if b.summary.Pages++; b.summary.Pages == 1 {
			b.unmatched = slices.Clone(result.Unmatched)
		}
		b.unmatched = slices.DeleteFunc(b.unmatched, func(selector string) bool { return !slices.Contains(result.Unmatched, selector) })
		if result.Changed {
			b.summary.Changed++
		}
		b.summary.Marked += result.Marked
		b.summary.Baked += result.Baked
		b.summary.Plain += result.Plain
		b.summary.Sampled = max(b.summary.Sampled, result.Sampled)
		for _, warning := range result.Warnings {
			b.warnings[warning] = true
		}
	})
	return nil
}

func (b *build) rewrite(ctx context.Context, page middleware.Page) middleware.Result {
	if b.options.Undo {
		return b.baker.Unbake(page)
	}
	// A page that is refused for its work goes on from what the caches hold. So whether it is baked in the end does not
	// depend on which pages came before it, or on the number of cores.
	for try := 1; ; try++ {
		if result := b.minifier.Bake(ctx, b.pageBaker, page); !result.Provisional || result.Baked > 0 || ctx.Err() != nil || try == maxTries {
			return result
		}
	}
}

const maxTries = 32

func (b *build) read(name string) ([]byte, fs.FileInfo, error) {
	file, info, err := b.open(name)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	content := make([]byte, info.Size())
	_, err = io.ReadFull(file, content)
	return content, info, err
}

func (b *build) open(name string) (*os.File, fs.FileInfo, error) {
	file, err := b.source.Root.Open(name)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return nil, nil, err
	}
	return file, info, nil
}

func (b *build) copy(_ context.Context, name string) error {
	file, info, err := b.open(name)
	if err != nil {
		return readError(err)
	}
	defer file.Close()
	if err := b.out.write(name, file, info, false); err != nil {
		return err
	}
	b.locked(func() { b.summary.Copied++ })
	return nil
}

// link copies a symbolic link. One that ends inside the site leads to the baked copy of its target, one that ends
// outside leads to the same file as before, and a broken one keeps its text.
func (b *build) link(_ context.Context, name string) error {
	text, err := b.source.Root.Readlink(name)
	if err != nil {
		return readError(err)
	}
	if target, err := filepath.EvalSymlinks(filepath.Join(b.source.Dir, name)); err == nil {
		inner, inside := site.Within(b.source.Dir, target)
		if inside {
			target = filepath.Join(b.out.dir, inner)
		}
		if rel, err := filepath.Rel(filepath.Join(b.out.dir, path.Dir(name)), target); err == nil && (inside || !filepath.IsAbs(text)) {
			text = rel
		}
		switch {
		case !inside && (site.IsPage(name) || isFolder(target)):
			b.warn(name, "this symbolic link leads out of the site, so no page behind it was baked", "replace the link with a copy")
		case site.IsPage(name) && !site.IsPage(inner):
			b.warn(name, "this symbolic link leads to "+inner+", which is not baked as it is not named .html", "replace the link with a copy")
		}
	}
	if b.out.inPlace {
		return nil
	}
	if err := b.out.symlink(name, text); err != nil {
		return err
	}
	b.locked(func() { b.summary.Copied++ })
	return nil
}

func isFolder(file string) bool {
	info, err := os.Stat(file)
	return err == nil && info.IsDir()
}

func readError(err error) error {
	return fmt.Errorf("cannot read it: %w", site.Cause(err))
}
