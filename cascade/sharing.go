package cascade

import (
	"encoding/binary"
	"slices"
	"strconv"
	"sync"

	"github.com/shapebake/shapebake/cascade/internal/sheet"
	"github.com/shapebake/shapebake/cssom"
	"github.com/shapebake/shapebake/internal/cache/recycle"
	"github.com/shapebake/shapebake/internal/cond"
	"github.com/shapebake/shapebake/internal/dom"
)

// A page repeats itself, so elements share work at three levels. Those with the same name and the same attributes,
// as far as any selector cares, have one signature. Those whose ancestors agree too have one kin, which is matched
// once for all pages. Those of a kin that also agree on the selectors that look at siblings or descendants, and on
// their inline styles, have one context, which holds the values.

// startTag is what the text of a start tag comes to.
type startTag struct {
	signature cond.Node
	// placement is that of the style attribute, until [place.isPlaced] is set.
	placement sheet.Placement
	// isMarked tells it from the same text on an element that a selector has marked, or has not.
	isMarked bool
}

// kinKey is eight bytes without padding, which a map hashes fastest.
type kinKey struct {
	// parent is the id of the parent's kin, or -1.
	parent int32
	// signature has its bits flipped where [place.mayToggle] is set.
	signature cond.Node
}

// place is what is known of one element.
type place struct {
	kin *kin
	// contexts has one for each [reading].
	contexts [withExactColors + 1]*context
	startTag
	interior interior
	// mayToggle is set on and just above marked elements. Only there is a rule like `.active {}` tried, which needs
	// nothing but a class that a script may add.
	mayToggle bool
	isPlaced  bool
}

type sharing struct {
	places []place
	// marked is how many elements were marked when the places were made.
	marked     int
	startTags  map[string]startTag
	signatures table[string]
	inlines    map[string]*inlineStyle
	// referenced tells which custom properties a value may name. It is nil until a style attribute sets one.
	referenced   map[string]bool
	declarations []cssom.Declaration
	kins         map[kinKey]*kin
	spareKins    []*kin
	contexts     map[string]*context
	attributes   map[string]*attributeUse
	key          []byte
	scratch      []matched
}

// toggledAncestors is how many generations above a marked element get [place.mayToggle].
const toggledAncestors = 2

// spareSharing keeps the tables from one page for the next.
var spareSharing = sync.Pool{New: func() any {
	return &sharing{
		startTags: map[string]startTag{}, kins: map[kinKey]*kin{}, contexts: map[string]*context{}, attributes: map[string]*attributeUse{},
		inlines: map[string]*inlineStyle{},
	}
}}

func (s *sharing) release() {
	if !recycle.IsWorthKeeping(cap(s.places), len(s.places), 2048) {
		return
	}
	for _, k := range s.kins {
		*k = kin{}
		s.spareKins = append(s.spareKins, k)
	}
	s.signatures.clear()
	s.referenced, s.declarations = nil, nil
	clear(s.inlines)
	clear(s.places)
	clear(s.startTags)
	clear(s.kins)
	clear(s.contexts)
	clear(s.attributes)
	clear(s.scratch[:cap(s.scratch)])
	spareSharing.Put(s)
}

func newSharing(doc *dom.Document) *sharing {
	s := spareSharing.Get().(*sharing)
	s.places = slices.Grow(s.places[:0], doc.Len())[:doc.Len()]
	s.marked = len(doc.Marked)
	for _, e := range doc.Marked {
		for up := 0; up <= toggledAncestors && (up == 0 || e != nil && e.Depth > 1); up, e = up+1, e.Parent {
			s.places[e.Serial].mayToggle = true
		}
	}
	return s
}

func (s *sharing) newKin() *kin {
	var k *kin
	if last := len(s.spareKins) - 1; last >= 0 {
		k, s.spareKins = s.spareKins[last], s.spareKins[:last]
	} else {
		k = new(kin)
	}
	k.id = int32(len(s.kins))
	return k
}

func appendText(key []byte, text string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(text))), text...)
}

func appendInt(key []byte, n int32) []byte { return binary.LittleEndian.AppendUint32(key, uint32(n)) }

func (r *resolver) place(e *dom.Element) *place {
	p := &r.places[e.Serial]
	if p.kin != nil {
		return p
	}
	// <html> and <body> can gather attributes from several tags.
	text, cacheable := r.doc.Source[e.Start:e.End], e.End != 0 && e.Depth > 1
	var known bool
	if p.startTag, known = r.startTags[text]; !known || !cacheable || p.isMarked != e.Marked {
		if p.startTag = r.readStartTag(e); cacheable {
			r.startTags[text] = p.startTag
		}
	}
	key := kinKey{parent: -1, signature: p.signature}
	if p.mayToggle {
		key.signature = ^key.signature
	}
	if e.Parent != nil {
		key.parent = r.place(e.Parent).kin.id
	}
	if p.kin = r.kins[key]; p.kin == nil {
		p.kin = r.newKin()
		r.kins[key] = p.kin
	}
	return p
}

func (r *resolver) readStartTag(e *dom.Element) startTag {
	r.key = r.appendSignature(r.key[:0], e)
	signature, known := r.signatures.leaves[string(r.key)]
	if !known {
		signature = r.signatures.leaf(string(r.key))
	}
	return startTag{signature, sheet.PlacementOf(r.inlineDeclarations(e)), e.Marked}
}

func (r *resolver) context(e *dom.Element) *context {
	if e == nil {
		return nil
	}
	p := r.place(e)
	if p.contexts[r.reading] != nil {
		return p.contexts[r.reading]
	}
	parent := r.context(e.Parent)
	inline, hasStandIns := r.readInline(e)
	r.matchKin(p.kin, e)
	own := r.scratch[:0]
	for _, id := range p.kin.match.positional {
		own = r.try(own, r.candidate(id, e), e)
	}
	r.scratch = own

	r.key = strconv.AppendBool(appendInt(appendInt(r.key[:0], p.kin.id), inline.serial()), hasStandIns)
	if parent != nil {
		r.key = appendInt(r.key, parent.id)
	}
	for _, m := range own {
		for _, n := range [...]int32{m.in.order, m.rule.Order, int32(m.specificity), m.distance, int32(m.when)} {
			r.key = appendInt(r.key, n)
		}
	}
	c := r.contexts[string(r.key)]
	if c == nil {
		key := string(r.key)
		c = r.newContext(e, parent, slices.Clone(own), inline)
		c.hasStandIns, r.contexts[key] = hasStandIns || parent != nil && parent.hasStandIns, c
	}
	p.contexts[r.reading] = c
	return c
}
