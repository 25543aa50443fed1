package settings

import (
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/site"
)

func setSamplesDir(v *Values, dir string) error {
	v.SamplesDir = dir
	return nil
}

func setAddedCSSFile(v *Values, file string) error {
	v.AddedCSSFile = file
	return nil
}

// namesPath reports whether a value of the setting is the path of a file or folder.
func (s Setting) namesPath(value string) bool {
	return s.Field == "Samples" || s.Field == "AddedCSS" || s.Field == "Icons" && !isBuiltin(value)
}

// Files lists the files that [Values.Config] reads, for a server to watch.
func (v *Values) Files() []string {
	if v.AddedCSSFile == "" {
		return v.IconFiles
	}
	return append(slices.Clip(v.IconFiles), v.AddedCSSFile)
}

func openSamples(dir string) (fs.FS, error) {
	if dir == "" {
		return nil, nil
	}
	switch info, err := os.Stat(dir); {
	case err != nil:
		return nil, fmt.Errorf("cannot read the samples in %s: %w; name a folder of HTML files, such as --record writes", dir, site.Cause(err))
	case !info.IsDir():
		return nil, fmt.Errorf("%s is a file; name the folder that holds the samples", dir)
	}
	return os.DirFS(dir), nil
}

func readAddedCSS(file string) (string, error) {
	if file == "" {
		return "", nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return "", fmt.Errorf("cannot read the added CSS in %s: %w; name a CSS file on this machine", file, site.Cause(err))
	}
	text, _ := syntax.Decode(string(data), "", "")
	return text, nil
}
