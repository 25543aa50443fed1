package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/jsmodule"
	"github.com/shapebake/shapebake/icon"
)

var moduleExtensions = []string{".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"}

// importModules makes one pack of all the icons that the files export. Its error lists the faults of them all.
func importModules(files []string, piped []byte) (icon.Pack, error) {
	var reader jsmodule.Reader
	found := iconSearch{seen: map[*jsmodule.Value]bool{}, places: map[string]jsmodule.Place{}}
	for _, file := range files {
		if file == "-" {
			file = stdinName
			if err := reader.Add(file, piped); err != nil {
				found.report(err)
				continue
			}
		}
		exports, err := reader.Exports(file)
		found.report(err)
		for _, value := range exports {
			found.search(value)
		}
	}
	if len(found.faults) == 0 && len(found.icons) == 0 {
		return icon.Pack{}, fmt.Errorf("%s: no icon is exported; export an object with a grid, frames or layers", strings.Join(files, ", "))
	}
	var pack icon.Pack
	if len(found.packs) == 1 {
		text := func(key string) string { return found.packs[0].Field(key).Text() }
		pack = icon.Pack{ID: text("id"), Name: text("name"), Description: text("description"), Version: text("version"), Author: text("author")}
	}
	pack.Icons = found.icons
	return pack, errors.Join(found.faults...)
}

type iconSearch struct {
	seen   map[*jsmodule.Value]bool // an index file exports each icon both alone and in its pack
	places map[string]jsmodule.Place
	icons  []icon.Icon
	packs  []*jsmodule.Value
	faults []error
}

// report drops repeats: a fault in a shared file comes up for each file that imports it.
func (s *iconSearch) report(err error) {
	if err != nil && !slices.ContainsFunc(s.faults, func(known error) bool { return known.Error() == err.Error() }) {
		s.faults = append(s.faults, err)
	}
}

func (s *iconSearch) search(value *jsmodule.Value) {
	if s.seen[value] {
		return
	}
	s.seen[value] = true
	has := func(key string) bool { return value.Field(key) != nil }
	// An icon that lacks one of its parts is a fault to report. A lone frame, or an object with an icon called grid, is no icon.
	drawn := has("grid") || has("frames") || has("layers")
	if named := value.Field("name").Text() != ""; named && (drawn || has("size")) || drawn && has("size") {
		s.add(value)
		return
	}
	if has("icons") && has("id") {
		s.packs = append(s.packs, value)
	}
	for _, member := range value.Members {
		s.search(member)
	}
}

func (s *iconSearch) add(value *jsmodule.Value) {
	pack, err := icon.Parse(value.Place.String(), value.JSON())
	s.report(err)
	for _, ic := range pack.Icons {
		if first, taken := s.places[ic.Name]; taken {
			s.report(fmt.Errorf("%v: icon %q: the icon at %v has this name; rename one of them", value.Place, ic.Name, first))
		}
		s.places[ic.Name] = value.Place
		s.icons = append(s.icons, ic)
	}
}
