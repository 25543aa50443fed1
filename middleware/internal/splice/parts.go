package splice

import (
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Client is what a request tells about how the response will be used. The zero Client may be anything.
type Client struct {
	// Known is set if there is a request.
	Known bool
	// Htmx takes the body, or whatever hx-select picks of it. Turbo takes the body, and the head without its nonces.
	Htmx, Turbo bool
	// Frame is the id of the one <turbo-frame> that Turbo takes.
	Frame string
}

// Layout finds the places for added style elements.
type Layout struct {
	Doc    *dom.Document
	Client Client
	// HasNonce is set if the elements need one.
	HasNonce bool
	// EndMatters reports whether a selector may notice a new last child of an element.
	EndMatters func(*dom.Element) bool
	// Sent is how much of the source a stream has sent already.
	Sent int
	// Hydrated is set for a stream whose framework refuses elements that it did not render.
	Hydrated bool
	// MayMount is set for a stream in which a framework may take over any element that has an id, such as
	// <div id="app">, and compare all inside it with its own rendering.
	MayMount bool
	// StandsAlone is set if nothing suggests that a fragment will be swapped into another page.
	StandsAlone bool
}

// Place is where a style element goes. The zero Place is nowhere.
type Place struct {
	at, earliest  int
	found, inHead bool
	// alone is set inside an element that is :empty without it.
	alone bool
}

// Found reports whether p is a place.
func (p Place) Found() bool { return p.found }

// MayLead reports whether a style element there can come before all the stylesheets of its page.
func (p Place) MayLead() bool { return p.inHead && p.earliest == 0 }

// Part is a set of baked elements that a client takes or leaves together, and that share a style element.
type Part struct {
	Elements []*dom.Element
	Place    Place
	// Main is set for what remains of the response once the other parts are cut out.
	Main bool
}

// maxGuessedParts bounds the copies of rules that go to parts which the client may not cut out at all.
const maxGuessedParts = 32

// Divide sorts baked elements into parts.
func (l *Layout) Divide(baked []*dom.Element) []Part {
	if len(baked) == 0 {
		return nil
	}
	parts := l.divide(baked)
	main := slices.IndexFunc(parts, func(p Part) bool { return p.Main })
	if main < 0 || l.Doc.Fragment || l.LosesNonce() {
		return parts
	}
	// Back brings a part of this page into whichever page was loaded last, so that part gets a copy of the rules. The
	// first copy stays, as a swap may remove the second.
	if restored := l.restoredWithout(parts[main].Place); restored != nil {
		if place := l.within(restored, nil); place.found && place != parts[main].Place {
			parts = append(parts, Part{Elements: parts[main].Elements, Place: place})
		}
	}
	return parts
}

// restoredWithout returns the element that htmx's Back button restores, if that may leave a place behind.
func (l *Layout) restoredWithout(place Place) *dom.Element {
	if ascii.Contains(l.Doc.Source, "x-history-elt") {
		for e := range l.Doc.Elements() {
			if hasHtmx(e, "hx-history-elt") {
				return e
			}
		}
	}
	if place.inHead && l.pushesURLs() {
		return l.Doc.Root.LastChild
	}
	return nil
}

func (l *Layout) divide(baked []*dom.Element) []Part {
	guesses := l.guesses()
	if len(guesses) == 0 && l.Client.Frame == "" && !l.Doc.Fragment {
		return []Part{{Elements: baked, Place: l.MainPlace(baked), Main: true}}
	}
	var groups []group
	for _, mayBeCut := range append(guesses, func(*dom.Element) bool { return false }) {
		if groups = l.group(baked, mayBeCut); len(groups) <= maxGuessedParts {
			break
		}
	}
	var parts []Part
	byPlace := map[Place]int{}
	for _, g := range groups {
		part := l.place(g)
		if i, shared := byPlace[part.Place]; shared && part.Place.found {
			parts[i].Elements, parts[i].Main = append(parts[i].Elements, part.Elements...), parts[i].Main && part.Main
			continue
		}
		byPlace[part.Place], parts = len(parts), append(parts, part)
	}
	return parts
}

// guesses lists ways to tell what the client may cut out, finest first. No request names what hx-select picks.
func (l *Layout) guesses() []func(*dom.Element) bool {
	hasName := func(e *dom.Element) bool { return e.Has("id") || e.Is(atom.Main) }
	isFrame := func(e *dom.Element) bool { return e.Tag == "turbo-frame" }
	switch source := l.Doc.Source; {
	case l.Client.Htmx && !l.Doc.Fragment:
		return []func(*dom.Element) bool{func(*dom.Element) bool { return true }, hasName}
	case l.Client.Htmx, !l.Client.Known && ascii.Contains(source, "x-select"):
		return []func(*dom.Element) bool{hasName}
	case (!l.Client.Known || l.Doc.Fragment) && ascii.Contains(source, "<turbo-frame"):
		return []func(*dom.Element) bool{isFrame}
	}
	return nil
}

// isCut reports whether the client is sure to take e, or its contents, apart from what is around it.
func (l *Layout) isCut(e *dom.Element) bool {
	switch {
	case e.Tag == "turbo-frame":
		return l.Client.Frame != "" && (e.Value("id") == l.Client.Frame || dom.HasWord(e.Value("recurse"), l.Client.Frame))
	case e.Is(atom.Template):
		return e.Holder.Tag == "turbo-stream"
	}
	return e.Tag == "hx-partial" || hasHtmx(e, "hx-swap-oob")
}

func hasHtmx(e *dom.Element, attribute string) bool {
	return slices.ContainsFunc(e.Attrs(), func(a dom.Attr) bool { return strings.TrimPrefix(a.Name, "data-") == attribute })
}

// group is the baked elements within root, which is nil for the main part.
type group struct {
	root     *dom.Element
	elements []*dom.Element
}

func (l *Layout) group(baked []*dom.Element, mayBeCut func(*dom.Element) bool) []group {
	var groups []group
	index := map[*dom.Element]int{}
	for _, e := range baked {
		root := e
		for root != nil && !l.isCut(root) && (root.Depth < 2 || root.Inert || !mayBeCut(root)) {
			root = root.Holder
		}
		i, known := index[root]
		if !known {
			i, index[root], groups = len(groups), len(groups), append(groups, group{root: root})
		}
		groups[i].elements = append(groups[i].elements, e)
	}
	return groups
}

// place widens a guessed part until it has room for the style element.
func (l *Layout) place(g group) Part {
	for root := g.root; root != nil && root.Depth > 1; root = root.Holder {
		if place := l.within(root, g.elements); place.found || l.isCut(root) {
			return Part{Elements: g.elements, Place: place}
		}
	}
	return Part{Elements: g.elements, Place: l.MainPlace(g.elements), Main: true}
}

// MainPlace finds a place for the rules of the main part, near its elements if it is in the body.
func (l *Layout) MainPlace(elements []*dom.Element) Place {
	doc, head := l.Doc, l.Doc.Root.FirstChild
	var inHead Place
	// A fragment has no head, but what starts with a stylesheet of its own is as good as one.
	startsWithMetadata := slices.ContainsFunc(doc.Metadata, func(e *dom.Element) bool { return e.Holder == head })
	if doc.HeadEnd >= l.Sent && (!doc.Fragment || startsWithMetadata && head.End == 0) {
		inHead = Place{at: doc.HeadEnd, earliest: l.Sent, found: true, inHead: true}
		if l.MayMount || ascii.Contains(doc.Source, "<script") {
			// React 18 compares a whole document with its own rendering, and passes over only what ends the head.
			inHead.earliest = doc.HeadEnd
		}
	}
	if inHead.found && !l.losesHead() {
		return inHead
	}
	if l.Hydrated {
		return l.junction()
	}
	// The first text of a page is in its header as a rule, which is parsed early and is seldom replaced on its own.
	if place := l.within(doc.Root.LastChild, nil); place.found && !doc.Fragment {
		return place
	}
	if place := l.within(doc.Root.LastChild, elements); place.found {
		return place
	}
	if l.MayMount && !inHead.found {
		return l.junction()
	}
	if l.StandsAlone {
		return Place{at: doc.HeadEnd, found: true, inHead: true}
	}
	return inHead
}

// losesHead reports whether a style element in the head would be left behind, or lose its nonce on the way.
func (l *Layout) losesHead() bool {
	if l.HasNonce && l.Client.Known {
		// The head of the first page stays in any case, while what htmx saves of a body has no nonces.
		return l.Client.Htmx || l.Client.Turbo || ascii.Contains(l.Doc.Source, "data-turbo")
	}
	return l.isForHtmx()
}

func (l *Layout) isForHtmx() bool {
	return l.Client.Htmx || ascii.Contains(l.Doc.Source, "x-boost")
}

// pushesURLs reports whether htmx may keep or fetch the body for the Back button, though no link is boosted.
func (l *Layout) pushesURLs() bool {
	return ascii.Contains(l.Doc.Source, "x-push-url") || ascii.Contains(l.Doc.Source, "x-replace-url")
}

// LosesNonce reports whether htmx would save the page for the Back button, which takes the nonces out of it.
func (l *Layout) LosesNonce() bool {
	return l.HasNonce && l.Client.Known && !l.Doc.Fragment && (l.isForHtmx() || l.pushesURLs())
}

func (l *Layout) junction() Place {
	for e := range l.Doc.Elements() {
		if at := e.Junction(); at > 0 && at >= l.Sent {
			return Place{at: at, found: true}
		}
	}
	return Place{}
}

// AtEnd is the last resort of a stream: after all that has come, where it shifts whatever follows.
func (l *Layout) AtEnd() Place { return Place{at: len(l.Doc.Source), found: true} }
