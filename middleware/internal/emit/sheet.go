package emit

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Sheet collects one added stylesheet. The zero Sheet is empty.
type Sheet struct {
	// Unless switches all shapes off.
	Unless []cascaded.Test
	// Unbounded is for a sheet that many pages share. It follows every state and mirrors every colour rule.
	Unbounded bool

	seen       map[*Plan]bool
	identities map[string]bool
	// shapes have grounds, and icons have none.
	shapes, icons []*Plan
	// twins are written as an earlier plan is, but may have other classes and colours.
	twins []*Plan
	// bare have an inline bake that needs no rule of its own.
	bare []*Plan
	// added holds the serials of all.
	added []byte
}

// Add takes in what an element needs.
func (s *Sheet) Add(p *Plan) {
	if p == nil || s.seen[p] {
		return
	}
	if s.seen == nil {
		s.seen, s.identities = map[*Plan]bool{}, map[string]bool{}
	}
	s.seen[p], s.added = true, binary.LittleEndian.AppendUint64(s.added, p.serial)
	switch {
	case p.subject == "":
		s.bare = append(s.bare, p)
	case s.identities[p.identity]:
		s.twins = append(s.twins, p)
	case p.grounds == nil:
		s.icons = append(s.icons, p)
	default:
		s.shapes = append(s.shapes, p)
	}
	s.identities[p.identity] = true
	for _, companion := range p.companions {
		s.Add(companion)
	}
}

// Key is equal for sheets of the very same plans, which have the same CSS. It is far cheaper than that.
func (s *Sheet) Key() [32]byte {
	return sha256.Sum256(fmt.Appendf(slices.Clip(s.added), "%d %t %q", len(s.added), s.Unbounded, s.Unless))
}

// WantsFirstLayer reports whether the sheet should come before the author's, whose layers then beat its defaults
// and lose to its important declarations.
func (s *Sheet) WantsFirstLayer() bool {
	return len(s.bare)+len(s.icons) > 0 || slices.ContainsFunc(s.shapes, func(p *Plan) bool {
		return p.Declarations == "" || slices.Contains(p.look.Properties, paint.ImageRendering)
	})
}

// Within is for a sheet that wants the first layer, and comes too late. A layer inside the author's first ranks as low.
func Within(layer, css string) string {
	if layer == "" {
		return css
	}
	return strings.ReplaceAll(css, "@layer shapebake{", "@layer "+syntax.EscapeIdent(layer)+".shapebake{")
}

// CSS returns the stylesheet in ASCII, or "" if none is needed.
func (s *Sheet) CSS() string {
	w := newWriter()
	defer w.release()
	var lean map[string]bool
	spare := math.MaxInt
	if !s.Unbounded {
		lean, spare = afford(s.shapes)
	}
	lookOf := func(p *Plan) *Look {
		if lean[p.look.digest] && p.look.lean != nil {
			return p.look.lean
		}
		return p.look
	}
	var support []string
	for _, p := range slices.Concat(s.bare, s.icons, s.shapes) {
		support = append(support, lookOf(p).support...)
	}
	slices.Sort(support)
	w.write(slices.Compact(support)...)
	writeIcons(w, s.icons)
	// Alike looks side by side compress better.
	shapes := slices.Clone(s.shapes)
	if spare == 0 { // It would take a colour that the mirror lacks to show these.
		shapes = slices.DeleteFunc(shapes, func(p *Plan) bool { return p.look.blank })
	}
	slices.SortStableFunc(shapes, func(a, b *Plan) int {
		return cmp.Or(cmp.Compare(a.grounds.Aspects&^style.LiveColors, b.grounds.Aspects&^style.LiveColors), slices.Compare(a.has, b.has), strings.Compare(a.look.digest, b.look.digest))
	})
	for len(shapes) > 0 {
		// A stream's parts may have been baked with different stylesheets.
		catalog := shapes[0].grounds.Catalog
		isSame := func(p *Plan) bool { return p.grounds.Catalog.Digest == catalog.Digest }
		s.writeShapes(w, catalog, slices.DeleteFunc(slices.Clone(shapes), func(p *Plan) bool { return !isSame(p) }), lookOf, spare)
		shapes = slices.DeleteFunc(shapes, isSame)
	}
	return w.String()
}

func (s *Sheet) writeShapes(w *writer, catalog *cascaded.Catalog, plans []*Plan, lookOf func(*Plan) *Look, spare int) {
	g := guards{writer: w, catalog: catalog}
	all := slices.Concat(plans, slices.DeleteFunc(slices.Clone(s.twins), func(p *Plan) bool {
		return p.grounds == nil || p.grounds.Catalog.Digest != catalog.Digest || spare == 0 && p.look.blank
	}))
	colored := slices.DeleteFunc(slices.Clone(all), func(p *Plan) bool { return !p.grounds.Aspects.Has(style.LiveColors) })
	scope := scopeOf(all)
	if len(colored) > 0 {
		g.mirror = newMirror(catalog, colored, lookOf, spare)
		g.mirror.write(w, scope)
	}
	// An element inside another inherits none of its bake.
	var variables []string
	for _, p := range plans {
		for _, property := range p.look.Properties {
			if !isCustom(property) {
				variables = addMissing(variables, variableFor(property))
			}
		}
	}
	w.write(":where(", scope, "){", strings.Join(variables, ":initial;"), ":initial;")
	if len(colored) > 0 {
		g.mirror.handOver(w, true) // or the colours would transition from nothing when a guard holds again
		w.write(paint.MirroredLayers())
	}
	w.close(1)
	g.survey(all)
	used := slices.Sorted(maps.Keys(g.used))
	var kinds [][]guarded
	at := map[string]int{}
	for _, p := range plans {
		if _, known := at[p.kind]; !known {
			at[p.kind], kinds = len(kinds), append(kinds, nil)
		}
		kinds[at[p.kind]] = append(kinds[at[p.kind]], g.guard(p, lookOf(p), used))
	}
	nested := make([]guarded, len(kinds))
	for i, kind := range kinds {
		nested[i] = merge(kind)
	}
	g.shared = writeShared(w, nested)

	// Print and forced colours drop backgrounds, and need the plain border back.
	w.write("@media screen and (forced-colors:none){:is(", scope, ")")
	g.demand([]*demand{{lacks: s.Unless}})
	w.write("{")
	g.nest(nested)
	w.close(2)
}
