package cascade

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/css/query"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
)

// Sheet is a compiled stylesheet. It depends on no page and is safe for concurrent use, so it can be cached.
type Sheet struct {
	compiled *sheet.Sheet
	by       *Cascade
	imports  []Import
	err      error
}

// Import is an @import rule.
type Import struct {
	// URL is as it was written.
	URL string
	// Line is the rule's line in its sheet, from 1.
	Line int
}

// Compile indexes a stylesheet for this Cascade's pages. What a browser would drop is dropped; see [Sheet.Err].
func (c *Cascade) Compile(css string) *Sheet {
	if c.toggles == nil {
		return &Sheet{compiled: new(sheet.Sheet), err: errNoCascade}
	}
	parsed, err := cssom.Parser{MaxNesting: c.options.MaxNesting}.Parse(css)
	s := &Sheet{compiled: sheet.Compile(parsed, css, c.toggles), by: c}
	for _, rule := range s.compiled.Imports {
		s.imports = append(s.imports, Import{rule.URL, rule.Line})
	}
	if fault, isBroken := errors.AsType[*syntax.Fault](err); isBroken && fault.TooDeep {
		s.err = fmt.Errorf("cascade: css: %w", ErrNesting)
	} else if isBroken {
		s.err = fmt.Errorf("cascade: css: %w", fault)
	}
	return s
}

// Err returns [ErrNesting], or else the line and column of the first broken syntax, or nil. The sheet works either way.
func (s *Sheet) Err() error { return s.err }

// Text returns the CSS that was compiled.
func (s *Sheet) Text() string { return s.compiled.Text }

// Imports returns the @import rules that count, in order.
func (s *Sheet) Imports() []Import { return slices.Clone(s.imports) }

// Bytes estimates the memory that the sheet holds, for a cache.
func (s *Sheet) Bytes() int { return s.compiled.Bytes() }

// Link is a stylesheet as one page uses it. Only Sheet is required.
type Link struct {
	Sheet *Sheet
	// File names the sheet in a [Source]. Its text starts on FirstLine of that file; 0 is taken for 1.
	File      string
	FirstLine int
	// Media is a media query list, as in the attribute of that name.
	Media string
	// Owner is the <style> or <link>. An @scope without a selector applies to its parent.
	Owner Element
	// Imports has the sheet for each of [Sheet.Imports]. One that is nil or missing is skipped. The rule gives its
	// media, and the importing sheet its owner.
	Imports []*Link
}

// linked is a [Link] that has been checked.
type linked struct {
	Sheet     *sheet.Sheet
	File      string
	FirstLine int
	When      query.Query
	Owner     *dom.Element
	// Imports is as long as the sheet's.
	Imports []*linked
	// memory is the sheet as caches count it.
	memory lru.Shared
}

// check reads a link that importers lead to. The error says what is wrong with it.
func (c *Cascade) check(l *Link, importers []*Link) (*linked, error) {
	switch {
	case l.Sheet == nil || l.Sheet.by != c:
		return nil, fmt.Errorf("the Sheet of %q was not compiled by this Cascade", l.File)
	case slices.Contains(importers, l):
		return nil, fmt.Errorf("%q imports itself", l.File)
	}
	checked := &linked{
		Sheet: l.Sheet.compiled, File: l.File, FirstLine: max(l.FirstLine, 1), Owner: sealed.Open(l.Owner),
		Imports: make([]*linked, len(l.Sheet.imports)), memory: l.Sheet,
	}
	if l.Media != "" {
		checked.When = query.Media(syntax.ParseValues(l.Media))
	}
	for i, imported := range l.Imports[:min(len(l.Imports), len(checked.Imports))] {
		if imported == nil {
			continue
		}
		var err error
		if checked.Imports[i], err = c.check(imported, append(importers, l)); err != nil {
			return nil, err
		}
	}
	return checked, nil
}
