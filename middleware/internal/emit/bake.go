package emit

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
)

// Bake is all that one element adds to a page. It is never changed once made.
type Bake struct {
	// Declarations are for the style attribute, and IDs for data-baked. Either may be empty.
	Declarations, IDs string

	shapes []*shape
	// kinds holds a digest for each id, of which that may be only the start.
	kinds    []string
	identity string
}

// Browsers is which of them a drawing is for.
type Browsers uint8

// The kinds of browser.
const (
	AllBrowsers Browsers = iota
	WithBorderShape
	WithoutBorderShape
)

// Part is a drawing, with where and while what it applies.
type Part struct {
	Drawing *Drawing
	In      Browsers
	// Grounds is nil for an icon, which always holds.
	Grounds *cascaded.Grounds
	// IsRule keeps it out of the style attribute.
	IsRule bool
}

// shape is a part on its element.
type shape struct {
	Part
	// serial differs between any two that were made apart.
	serial uint64
	// subject selects the element. It is zero if the inline bake needs no rule.
	subject   cascaded.Selector
	selection *Selection
	pseudo    string
	// direct holds the properties that its rules set themselves.
	direct []paint.Property
	// has and lacks are the element's own tests, and words what they look for in its style attribute.
	has, lacks []cascaded.Test
	words      []string
	// kind is equal for shapes that differ only in their guards, and identity for those that do not even in that.
	kind, identity string
}

var serials atomic.Uint64

// idLength keeps data-baked short. Where two bakes on a page would share an id, one takes a longer.
const idLength = 4

// Host is the element that a bake is for.
type Host struct {
	// Inline is set if the bake may go into its style attribute.
	Inline bool
	// Selection is nil if the element may have an id in data-baked.
	Selection *Selection
	// LongID is for a bake that [IDs.Claim] has turned down.
	LongID bool
	// While is a selector that it must match, unless it is zero.
	While cascaded.Selector
	// Pseudo is "::before" or "::after" if the bake is for that.
	Pseudo string
	// Tag and Markers, the values of its marker attributes, are what no guard tests.
	Tag     string
	Markers [2]string
	// Styles holds its style attribute, and then those of its ancestors. Only those that [Bake.Watches] names count.
	Styles []string
}

// NewBake puts drawings on an element.
func NewBake(host Host, parts ...Part) *Bake {
	b, inline := new(Bake), inlineProperties(host, parts)
	b.Declarations = printDeclarations(inlineDeclarations(inline, host, parts))
	var identity record
	for _, part := range parts {
		part.IsRule = part.IsRule || !host.Inline
		s := &shape{Part: part, serial: serials.Add(1), selection: host.Selection, pseudo: host.Pseudo}
		s.direct = slices.DeleteFunc(slices.Clone(part.Drawing.direct), func(p paint.Property) bool { return slices.Contains(inline, p) })
		s.kind = s.kindOn(host).digest()
		if host.Selection != nil {
			s.subject = host.Selection.subject()
		} else if part.IsRule || part.Grounds != nil || len(part.Drawing.states) > 1 {
			id := "_" + s.kind[:idLength]
			if host.LongID {
				id = "_" + s.kind
			}
			s.subject, b.kinds = cascaded.AttributeValue("data-baked", cascaded.HasWord, id), append(b.kinds, s.kind)
			b.IDs = strings.TrimSpace(b.IDs + " " + id)
		}
		s.addTests(host, inline)
		s.identity = s.record().digest()
		b.shapes, identity = append(b.shapes, s), identity.text(s.identity)
	}
	b.identity = identity.digest()
	return b
}

func (s *shape) kindOn(host Host) record {
	kind := record(nil).text(host.Tag, host.Markers[0], host.Markers[1], host.Pseudo, host.While.CSS, s.Drawing.digest)
	kind = kind.number(uint64(s.In)).flag(s.IsRule).count(len(s.direct))
	for _, p := range s.direct {
		kind = kind.text(string(p))
	}
	if host.Selection != nil {
		kind = kind.text(host.Selection.subject().CSS)
	}
	if g := s.Grounds; g != nil {
		// A sheet made from other stylesheets must not find the element, as its guard knows nothing of these.
		kind = kind.settings(g.OwnColors).number(g.Catalog.ColorsSum)
	}
	return kind
}

// needsAppliers reports whether a variable must be handed to its property by a rule.
func (s *shape) needsAppliers() bool {
	return s.IsRule && slices.ContainsFunc(s.Drawing.Properties, func(p paint.Property) bool { return !isCustom(p) && !slices.Contains(s.direct, p) })
}

func inlineProperties(host Host, parts []Part) (properties []paint.Property) {
	for _, part := range parts {
		for _, p := range part.Drawing.Properties {
			if host.Inline && !part.IsRule && !isCustom(p) && !slices.Contains(part.Drawing.direct, p) {
				properties = addMissing(properties, p)
			}
		}
	}
	slices.Sort(properties)
	return properties
}

func inlineDeclarations(properties []paint.Property, host Host, parts []Part) (declarations []declaration) {
	for _, p := range properties {
		declarations = append(declarations, declaration{string(p), "var(" + variableFor(p) + ",revert-layer)", true})
	}
	for _, part := range parts {
		if host.Inline && part.Drawing.always {
			declarations = append(declarations, part.Drawing.states[0].declarations...)
		}
	}
	return declarations
}

func (s *shape) addTests(host Host, inline []paint.Property) {
	if s.Grounds != nil {
		s.has, s.lacks = slices.Clone(s.Grounds.Has), slices.Concat(s.Grounds.Lacks, s.Drawing.PlainIf)
		if host.While.CSS != "" {
			s.has = append(s.has, own(host.While))
		}
		s.watchStyleAttributes(host.Styles, inline)
		s.watchDescendants()
	}
	if s.selection != nil {
		for _, lacked := range s.selection.Lacks {
			s.lacks = append(s.lacks, own(lacked))
		}
	}
}

var (
	holdsElement = cascaded.Selector{CSS: ":has(>:not(style))", IsSimple: true}
	holdsFixed   = cascaded.Selector{CSS: ":has([style*=fixed])", IsSimple: true}
)

// watchDescendants notices what a script puts inside. A clip would cut off a menu that it makes fixed, and without a clip
// a new child would show in the corners.
func (s *shape) watchDescendants() {
	switch clips := slices.Contains(s.Drawing.Properties, paint.ClipPath); {
	case clips && s.pseudo == "":
		s.lacks = append(s.lacks, own(holdsFixed))
	case !clips && s.Grounds.MayCutChildren:
		s.lacks = append(s.lacks, own(holdsElement))
	}
}

// record is equal for shapes that are written alike.
func (s *shape) record() record {
	r := record(nil).text(s.kind).tests(s.has).tests(s.lacks)
	if s.selection != nil {
		r = r.text(s.selection.Context.CSS)
	}
	if g := s.Grounds; g != nil {
		r = r.count(len(g.Triggers))
		for _, trigger := range g.Triggers {
			r = r.text(g.Catalog.Triggers[trigger].CSS)
		}
		for _, near := range g.NearColors {
			r = r.tests([]cascaded.Test{near.Test}).count(int(near.Rule))
		}
	}
	return r
}

// With returns the bake together with another for the same element, such as that of its pseudo-element.
func (b *Bake) With(other *Bake) *Bake {
	return &Bake{
		Declarations: b.Declarations, IDs: strings.TrimSpace(b.IDs + " " + other.IDs),
		shapes: slices.Concat(b.shapes, other.shapes), kinds: slices.Concat(b.kinds, other.kinds),
		identity: record(nil).text(b.identity, other.identity).digest(),
	}
}

// IDs holds the kind of bake that has each short id on a page.
type IDs map[string]string

// Claim reports false if a bake has the id of another kind. Their guards may not tell them apart.
func (ids IDs) Claim(b *Bake) bool {
	return !slices.ContainsFunc(b.kinds, func(kind string) bool {
		short := kind[:idLength]
		if ids[short] == "" {
			ids[short] = kind
		}
		return ids[short] != kind
	})
}

// IsShape is false for an icon.
func (b *Bake) IsShape() bool { return b.shapes[0].Grounds != nil }

// PinsClasses reports whether the bake holds only where the class attribute some levels up is spelt as it is for its host.
func (b *Bake) PinsClasses(up int) bool {
	return slices.ContainsFunc(b.shapes, func(s *shape) bool { return s.Grounds != nil && slices.Contains(s.Grounds.PinnedClasses, up) })
}

// Identity is equal for bakes that are written alike, in any process.
func (b *Bake) Identity() string { return b.identity }

// Bytes estimates the memory that the bake holds beside its drawings.
func (b *Bake) Bytes() int {
	size := 128 + len(b.Declarations)
	for _, s := range b.shapes {
		size += 512 + 200*(len(s.has)+len(s.lacks)) + 16*len(s.words)
		if g := s.Grounds; g != nil {
			size += 96*len(g.NearColors) + 4*(len(g.Triggers)+len(g.Colors)) + len(g.Classes) + len(g.ClassesAbove)
		}
	}
	return size
}
