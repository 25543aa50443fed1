package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/shapebake/shapebake/icon"
)

func importIcon(args []string, stdin io.Reader, stdout io.Writer) error {
	c := newCommandLine("Usage: shapebake icon import FILE.png\n\nTurn a small PNG into an icon's JSON. With - it reads standard input.",
		"  shapebake icon import ship.png -o ship.json\n  shapebake icon import ship@4x.png --name ship --size 16")
	name := c.String("name", "", "the icon's `NAME` (default: from the file's name)")
	category := c.String("category", "imported", "the icon's `CATEGORY`")
	size := c.Int("size", 0, "`N` rows and columns: 8, 16, 24, 32, 48 or 64 (default: the smallest that fits)")
	out := c.String("o", "", "write to `FILE`, not to standard output")
	file, err := c.parseOne(args, stdout, "a PNG file")
	if err != nil {
		return err
	}
	var data []byte
	if file == "-" {
		data, err = io.ReadAll(stdin)
	} else {
		data, err = os.ReadFile(file)
	}
	if err != nil {
		return err
	}
	if *name == "" {
		*name = iconNameOf(file)
	}
	ic, err := icon.FromPNG(*name, *size, data)
	if err == nil {
		ic.Category = *category
		err = ic.Validate()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(ic); err != nil {
		return err
	}
	return writeIconFile(*out, text.Bytes(), stdout)
}

var notInIconName = regexp.MustCompile(`[^a-z0-9]+`)

// iconNameOf makes a valid name of a file's: "My Ship.png" gives my-ship, and "1up.png" gives icon-1up.
func iconNameOf(file string) string {
	name := strings.ToLower(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
	name = strings.Trim(notInIconName.ReplaceAllString(name, "-"), "-")
	if name == "" || name[0] < 'a' {
		name = strings.TrimSuffix("icon-"+name, "-")
	}
	return name
}
