package icon

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"math"
	"path"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/tidwall/jsonc"

	"github.com/shapebake/shapebake/internal/text/textfile"
)

// Load reads a file of fsys with [Parse].
func Load(fsys fs.FS, name string) (Pack, error) {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return Pack{}, err
	}
	return Parse(name, data)
}

// Parse reads JSON that holds a pack, one icon or an array of icons. The error is [Faults], which name file.
// Without an ID of its own, the pack takes file's base name. Unknown fields are ignored.
// The text may be in UTF-8, UTF-16 or UTF-32, and may have comments and trailing commas.
//
// A parallax icon becomes a still one: its layers are drawn over each other, the first at the back. Each is an object
// with an icon, and an offsetX and offsetY in pixels of the grid.
func Parse(file string, data []byte) (Pack, error) {
	c := checker{at: Fault{File: file}}
	data = textfile.Decode(data)
	var whole json.RawMessage
	// ToJSON keeps every offset, so a fault is placed in the text as written.
	if err := json.Unmarshal(jsonc.ToJSON(data), &whole); err != nil {
		c.reportSyntax(data, err)
		return Pack{}, c.err()
	}

	var pack Pack
	for i, raw := range c.splitPack(whole, &pack) {
		var named Icon
		_ = json.Unmarshal(raw, &struct{ Name *string }{&named.Name}) // decodeIcon reports what is wrong
		c.enter(named, i)
		pack.Icons = append(pack.Icons, c.decodeIcon(raw, true))
	}
	if err := c.err(); err != nil {
		return Pack{}, err
	}
	if pack.ID == "" && file != "" {
		pack.ID = strings.TrimSuffix(filepath.Base(file), path.Ext(file))
	}
	return pack, nil
}

// object is a JSON object whose fields are decoded one by one, so that a wrong type hides no other fault.
type object map[string]json.RawMessage

// splitPack fills in the pack's own fields and returns the JSON of its icons.
func (c *checker) splitPack(whole json.RawMessage, pack *Pack) (icons []json.RawMessage) {
	if whole[0] == '[' && json.Unmarshal(whole, &icons) == nil {
		return icons
	}
	var fields object
	if json.Unmarshal(whole, &fields) != nil || fields["icons"] == nil {
		return []json.RawMessage{whole}
	}
	c.field(fields, "id", &pack.ID)
	c.field(fields, "name", &pack.Name)
	c.field(fields, "description", &pack.Description)
	c.field(fields, "version", &pack.Version)
	c.field(fields, "author", &pack.Author)
	c.field(fields, "icons", &icons)
	return icons
}

func (c *checker) decodeIcon(raw json.RawMessage, mayHaveLayers bool) (ic Icon) {
	var fields object
	if json.Unmarshal(raw, &fields) != nil || fields == nil {
		c.report("this is not an icon; give an object with a name, size, category, grid and palette")
		return ic
	}
	c.field(fields, "name", &ic.Name)
	c.wholeNumber(fields, "size", &ic.Size)
	c.field(fields, "category", &ic.Category)
	c.field(fields, "tags", &ic.Tags)
	c.field(fields, "author", &ic.Author)
	if mayHaveLayers && fields["layers"] != nil {
		var layers []layer
		c.field(fields, "layers", &layers)
		return c.flatten(ic, layers)
	}
	c.field(fields, "grid", &ic.Grid)
	c.field(fields, "frames", &ic.Frames)
	c.field(fields, "palette", &ic.Palette)
	c.field(fields, "frameDuration", (*number)(&ic.FrameDuration))
	c.field(fields, "loop", &ic.Loop)
	c.field(fields, "trigger", &ic.Trigger)
	c.icon(ic)
	return ic
}

func (c *checker) field(fields object, name string, into any) {
	var mismatch *json.UnmarshalTypeError
	if raw, ok := fields[name]; ok && errors.As(json.Unmarshal(raw, into), &mismatch) {
		c.report("%q has a JSON %s where %s belongs", name, mismatch.Value, jsonKind(mismatch.Type))
	}
}

// number is a JSON number, or one in quotes, as forms and spreadsheets write it.
type number float64

func (n *number) UnmarshalJSON(raw []byte) error {
	if json.Unmarshal(bytes.Trim(raw, `"`), (*float64)(n)) == nil {
		return nil
	}
	return json.Unmarshal(raw, (*float64)(n))
}

// wholeNumber also takes 8.0 and 8e0, which JSON does not tell from 8.
func (c *checker) wholeNumber(fields object, name string, into *int) {
	var n float64
	if json.Unmarshal(fields[name], (*number)(&n)) == nil && n == math.Trunc(n) && math.Abs(n) <= math.MaxInt32 {
		*into = int(n)
		return
	}
	c.field(fields, name, into)
}

func jsonKind(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "a string"
	case reflect.Int:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "an array"
	default:
		return "an object"
	}
}

func (c *checker) reportSyntax(data []byte, err error) {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		data = data[:min(int(syntax.Offset), len(data))]
	}
	line := bytes.Count(data, []byte("\n")) + 1
	column := len(bytes.Runes(data[bytes.LastIndexByte(data, '\n')+1:]))
	c.report("this is not JSON, at line %d, column %d: %v", line, max(column, 1), err)
}
