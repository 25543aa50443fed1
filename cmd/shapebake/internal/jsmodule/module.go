// Package jsmodule reads the data that JavaScript and TypeScript modules export, without running them.
//
// Data is made of literals, and of the names of constants that hold data, here or in a file that a relative path imports.
package jsmodule

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/shapebake/shapebake/internal/text/textfile"
)

// Place is a line of a file.
type Place struct {
	File string
	Line int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

func (p Place) errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// Reader reads each file once, so a constant is the same *Value however it is reached. The zero Reader works.
type Reader struct {
	modules map[string]*module // by absolute path
	depth   int
}

// Exports returns the values that a file exports, in the order of its text. Functions and types are left out.
func (r *Reader) Exports(file string) ([]*Value, error) {
	m, err := r.open(file)
	if err != nil {
		return nil, err
	}
	exports, err := m.allExports(map[*module]bool{})
	if err != nil {
		return nil, err
	}
	var values []*Value
	for _, export := range exports {
		value, err := export.value()
		if err != nil {
			return nil, err
		}
		if value != nil {
			values = append(values, value)
		}
	}
	return values, nil
}

// Add makes source the content of file, which then need not exist.
func (r *Reader) Add(file string, source []byte) error {
	_, err := r.add(file, source)
	return err
}

func (r *Reader) open(file string) (*module, error) {
	if m := r.modules[absolute(file)]; m != nil {
		return m, nil
	}
	source, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	return r.add(file, source)
}

func (r *Reader) add(file string, source []byte) (*module, error) {
	tokens, err := tokenize(file, textfile.Decode(source))
	if err != nil {
		return nil, err
	}
	m := &module{reader: r, file: file, names: map[string]lazy{}}
	for c := (&cursor{file: file, tokens: tokens}); !c.done(); {
		if err := m.statement(c); err != nil {
			return nil, err
		}
	}
	if r.modules == nil {
		r.modules = map[string]*module{}
	}
	r.modules[absolute(file)] = m
	return m, nil
}

func absolute(file string) string {
	if path, err := filepath.Abs(file); err == nil {
		return path
	}
	return file
}

// lazy works a value out when it is needed, so that code which no export uses is no fault.
// The value of a function or a type is nil.
type lazy func() (*Value, error)

func noValue() (*Value, error) { return nil, nil }

type module struct {
	reader  *Reader
	file    string
	names   map[string]lazy
	exports []export
	// starred are the sources of: export * from "./more"
	starred []source
}

type export struct {
	name  string
	value lazy
}

// source is the path in an import, and where it is written.
type source struct {
	path string
	at   Place
}

// once remembers a value, and notices one that needs itself.
func once(name string, at Place, compute lazy) lazy {
	var value *Value
	var err error
	started := false
	return func() (*Value, error) {
		if !started {
			started, err = true, at.errorf("%s is defined by itself", name)
			value, err = compute()
		}
		return value, err
	}
}

// load finds a file as bundlers do: the extension may be missing, or be that of the compiled file.
func (m *module) load(from source) (*module, error) {
	if !strings.HasPrefix(from.path, ".") {
		return nil, from.at.errorf("%q is not a relative path; name that module's file, or copy the value here", from.path)
	}
	path := filepath.Join(filepath.Dir(m.file), filepath.FromSlash(from.path))
	candidates := []string{path}
	for _, stem := range []string{path, strings.TrimSuffix(path, filepath.Ext(path)), filepath.Join(path, "index")} {
		for _, extension := range []string{".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs"} {
			candidates = append(candidates, stem+extension)
		}
	}
	for _, file := range candidates {
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			return m.reader.open(file)
		}
	}
	return nil, from.at.errorf("there is no file for %q", from.path)
}

func (m *module) allExports(seen map[*module]bool) ([]export, error) {
	if seen[m] {
		return nil, nil
	}
	seen[m] = true
	all := append([]export(nil), m.exports...)
	for _, from := range m.starred {
		other, err := m.load(from)
		if err != nil {
			return nil, err
		}
		more, err := other.allExports(seen)
		if err != nil {
			return nil, err
		}
		all = append(all, more...)
	}
	return all, nil
}

// imported is an export of another module. The name "*" is an object of them all.
func (m *module) imported(name string, from source) lazy {
	return once(name, from.at, func() (*Value, error) {
		other, err := m.load(from)
		if err != nil {
			return nil, err
		}
		exports, err := other.allExports(map[*module]bool{})
		if err != nil {
			return nil, err
		}
		all := &Value{Place: from.at, kind: object}
		for _, export := range exports {
			if export.name == name {
				return export.value()
			}
			if name == "*" {
				value, err := export.value()
				if err != nil {
					return nil, err
				}
				all.set(export.name, value)
			}
		}
		if name != "*" {
			return nil, from.at.errorf("%s does not export %s", other.file, name)
		}
		return all, nil
	})
}
