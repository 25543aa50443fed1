package settings

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/shapebake/shapebake/internal/css/selector"
)

// Option is a key of a config file that sets a flag of some command, and no field of the Config.
type Option struct {
	Key string
	// IsPath makes a relative value start from the file's folder.
	IsPath bool
}

// Options lists those keys. One file serves every command, so each passes over the ones that it has no flag for.
var Options = []Option{
	{"out", true}, {"root", true}, {"assets", true}, {"record", true},
	{Key: "base"}, {Key: "minify"}, {Key: "strict"}, {Key: "quiet"}, {Key: "undo"}, {Key: "sheet"},
	{Key: "json"}, {Key: "full"}, {Key: "id"}, {Key: "select"},
	{Key: "addr"}, {Key: "no-reload"}, {Key: "inspect"}, {Key: "upstream"}, {Key: "timeout"}, {Key: "rewrite-host"}, {Key: "trust-forwarded"},
}

// ReadFile takes the settings of a config file, in YAML or JSON, and hands each of its [Options] to setOption.
// The error names every faulty line.
func (v *Values) ReadFile(file string, setOption func(key, value string) error) error {
	top, err := parseFile(file)
	if err != nil {
		return err
	}
	r := reader{values: v, file: file, setOption: setOption, lines: map[string]int{}}
	for pair := range slices.Chunk(top.Content, 2) {
		r.entry(pair[0], pair[1])
	}
	return errors.Join(r.faults...)
}

type reader struct {
	values    *Values
	file      string
	setOption func(key, value string) error
	// lines tells where each key was first seen.
	lines  map[string]int
	faults []error
}

func (r *reader) fail(at *yaml.Node, format string, args ...any) {
	r.faults = append(r.faults, fmt.Errorf("%s:%d: %s", r.file, at.Line, fmt.Sprintf(format, args...)))
}

func (r *reader) entry(key, value *yaml.Node) {
	if s, ok := Find(key.Value); ok {
		for _, item := range r.items(s.Flag, key, value, s.IsList()) {
			r.set(key, item, s.namesPath(unaliased(item).Value), func(text string) error { return s.Set(r.values, text) })
		}
		return
	}
	var keys []string
	for _, o := range Options {
		if SameName(o.Key, key.Value) || o.Key == "out" && key.Value == "o" {
			for _, item := range r.items(o.Key, key, value, false) {
				r.set(key, item, o.IsPath, func(text string) error { return r.setOption(o.Key, text) })
			}
			return
		}
		keys = append(keys, o.Key)
	}
	// Editors look for this one in JSON.
	if key.Value != "$schema" {
		r.fail(key, "%v", Unknown(key.Value, keys))
	}
}

// items returns the values of a key. A mapping gives NAME=VALUE for each of its entries.
func (r *reader) items(name string, key, value *yaml.Node, isList bool) []*yaml.Node {
	if first, seen := r.lines[name]; seen && !isList {
		r.fail(key, "%s is already set on line %d; keep one of the two", key.Value, first)
		return nil
	}
	r.lines[name] = key.Line
	switch value = unaliased(value); {
	case value.Kind == yaml.SequenceNode && isList:
		return value.Content
	case value.Kind == yaml.MappingNode && name == "limit":
		var items []*yaml.Node
		for pair := range slices.Chunk(value.Content, 2) {
			items = append(items, &yaml.Node{Kind: yaml.ScalarNode, Line: pair[0].Line, Value: pair[0].Value + "=" + unaliased(pair[1]).Value})
		}
		return items
	}
	return []*yaml.Node{value}
}

func (r *reader) set(key, item *yaml.Node, isPath bool, set func(string) error) {
	item = unaliased(item)
	text := strings.TrimSpace(item.Value)
	// To YAML, the end of `pixel: .card #hero` is a comment.
	comment := key.LineComment + item.LineComment
	switch {
	case item.Kind != yaml.ScalarNode:
		r.fail(item, "%s takes plain text here; put it in quotes if it holds brackets or a colon", key.Value)
	case item.Style == 0 && len(comment) > 1 && !strings.ContainsAny(comment[1:2], " \t#") && takesSelector(key.Value):
		r.fail(key, "%s would be read as a comment; put the selector in quotes, or a blank after the #", comment)
	case item.Tag == "!!null" && text != "":
		// An explicit null, as programs write it, leaves the default.
	case item.Tag == "!!null":
		r.fail(key, "%s has no value; give one or remove the line", key.Value)
	case takesSelector(key.Value) && text != "" && !isSelectorList(text):
		r.fail(item, "%q is not valid for %s: write a list of CSS selectors", item.Value, key.Value)
	default:
		if isPath {
			text = r.fromFile(key.Value, text)
		}
		if err := set(text); err != nil {
			r.fail(item, "%q is not valid for %s: %v", item.Value, key.Value, err)
		}
	}
}

// fromFile makes a relative path start from the config file's folder.
func (r *reader) fromFile(key, path string) string {
	if base, dir := splitAssets(path); SameName(key, "assets") && base != "" {
		return base + "=" + r.fromFile("", dir)
	}
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(r.file), path)
}

func takesSelector(key string) bool {
	s, _ := Find(key)
	return strings.HasSuffix(s.Field, "Selector") || SameName(key, "select")
}

func isSelectorList(text string) bool {
	_, fault := selector.ParseMembers(text)
	return fault < 0
}

func unaliased(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}
