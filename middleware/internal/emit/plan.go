package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/style"
)

// Plan is all that one element adds to a page. It is never changed once made.
type Plan struct {
	// serial differs between any two plans that were made apart.
	serial uint64

	// Declarations are for the style attribute, and IDs for data-baked. Either may be empty.
	Declarations, IDs string

	look *Look
	// grounds is nil for a look that always holds.
	grounds *cascaded.Grounds
	// subject selects the element, and has and lacks are its own tests.
	subject string
	has     []string
	lacks   []cascaded.Test
	// kind is equal for plans that differ only in their guards, and identity for those that do not even in that.
	kind, identity string
	selection      *Selection
	pseudo         string
	// companions are plans for the same element or its pseudo-elements, with grounds of their own.
	companions []*Plan
}

var serials atomic.Uint64

// idLength keeps data-baked short. Where two plans on a page would share an id, one takes a longer.
const idLength = 4

// Host is the element that a plan is for.
type Host struct {
	// Inline is set if the bake may go into its style attribute.
	Inline bool
	// Selection is nil if the element may have an id in data-baked.
	Selection *Selection
	// LongID is for a plan that [IDs.Claim] has turned down.
	LongID bool
	// While is a selector that it must match, or "".
	While string
	// Pseudo is "::before" or "::after" if the plan is for that.
	Pseudo string
	// Kind is its tag and its marker, which no guard tests.
	Kind string
	// Styles holds its style attribute, and then those of its ancestors. Only those that the plan [Plan.Watches] count.
	Styles []string
}

// NewPlan joins a look and its grounds.
func NewPlan(look *Look, grounds *cascaded.Grounds, host Host) *Plan {
	p := &Plan{serial: serials.Add(1), look: look, grounds: grounds, selection: host.Selection, pseudo: host.Pseudo}
	if host.Inline {
		p.Declarations = look.declarations()
	}
	kind := fmt.Sprint(host.Kind, host.Pseudo, look.digest, look.RestsOn, p.Declarations)
	if grounds != nil {
		p.has, p.lacks = slices.Clone(grounds.Has), slices.Clone(grounds.Lacks)
		if host.While != "" {
			p.has, kind = append(p.has, ":is("+host.While+")"), kind+host.While
		}
		p.watchStyleAttributes(host)
		// A mirror made from other stylesheets must not find the element, as its guard knows nothing of these.
		kind += fmt.Sprint(grounds.OwnColors, grounds.Catalog.ColorsSum)
		p.identity = strconv.FormatBool(look.blank) + p.guardText()
	}
	if s := p.selection; s != nil {
		for _, selector := range s.Lacks {
			p.lacks = append(p.lacks, cascaded.Test{Selector: selector})
		}
		kind, p.identity = kind+s.Subject, p.identity+fmt.Sprint(s.Lacks, s.Context)
	}
	p.kind = paint.Digest(kind)
	p.identity = paint.Digest(p.identity + p.kind)
	if p.selection != nil {
		p.subject = p.selection.Subject
	} else if grounds != nil || !host.Inline || len(look.rules) > 1 {
		if p.IDs = "_" + p.kind[:idLength]; host.LongID {
			p.IDs = "_" + p.kind
		}
		p.subject = "[data-baked~=" + p.IDs + "]"
	}
	return p
}

// guardText is equal for plans whose guards are made of the same tests.
func (p *Plan) guardText() string {
	text := []byte(strings.Join(p.has, "\n"))
	addTest := func(t cascaded.Test) { text = strconv.AppendBool(append(append(text, '\n'), t.Selector...), t.Above) }
	for _, key := range p.grounds.Triggers {
		text = append(append(text, '\t'), p.grounds.Catalog.Triggers[key].Selector...)
	}
	for _, test := range slices.Concat(p.lacks, p.look.unless) {
		addTest(test)
	}
	for _, near := range p.grounds.NearColors {
		addTest(near.Test)
		text = strconv.AppendInt(text, int64(near.Rule), 10)
	}
	return string(text)
}

// With returns the plan together with another for the same element, or for a pseudo-element of it.
func (p *Plan) With(companion *Plan) *Plan {
	both := *p
	both.companions, both.IDs = append(slices.Clip(p.companions), companion), strings.TrimSpace(p.IDs+" "+companion.IDs)
	return &both
}

// IDs holds the kind of plan that has each short id on a page.
type IDs map[string]string

// Claim reports false if a plan, or a companion, has the id of another kind. Their guards may not tell them apart.
func (ids IDs) Claim(p *Plan) bool {
	short := p.kind[:idLength]
	if ids[short] == "" {
		ids[short] = p.kind
	}
	return (p.IDs == "" || ids[short] == p.kind) && !slices.ContainsFunc(p.companions, func(companion *Plan) bool { return !ids.Claim(companion) })
}

// IsShape is false for an icon.
func (p *Plan) IsShape() bool { return p.grounds != nil }

// Identity is equal for plans that are written alike, in any process.
func (p *Plan) Identity() string { return p.identity }

// Bytes estimates the memory that the plan holds beside its look.
func (p *Plan) Bytes() int {
	size := 256 + len(p.Declarations) + 64*len(p.has) + 160*len(p.lacks)
	if p.grounds != nil {
		size += 64*len(p.grounds.NearColors) + 4*len(p.grounds.Triggers)
	}
	for _, companion := range p.companions {
		size += companion.Bytes()
	}
	return size
}

// inlineWords are what a style attribute holds once a script has set something of an aspect.
var inlineWords = []struct {
	aspects style.Aspects
	words   []string
}{
	{style.Geometry, strings.Fields(`background border: border-top border-right border-bottom border-left border-block border-inline
		border-width border-style border-color border-radius border-image box-shadow corner- clip-path`)},
	{style.OutlineLine, []string{"outline"}},
	{style.BoxSize, []string{"width", "height"}},
	{style.Transitions, []string{"transition"}},
}

// Watches reports whether a style attribute, the element's own or an ancestor's, makes a difference to the plan.
func (p *Plan) Watches(text string, isOwn bool) bool {
	if p.grounds == nil {
		return false
	}
	holds := func(word string) bool { return strings.Contains(text, word) }
	for _, group := range inlineWords {
		if isOwn && p.grounds.Aspects&group.aspects != 0 && slices.ContainsFunc(group.words, holds) {
			return true
		}
	}
	return isOwn && p.grounds.OwnProperties || slices.ContainsFunc(p.grounds.Inputs, holds) ||
		slices.ContainsFunc(p.companions, func(companion *Plan) bool { return companion.Watches(text, isOwn) })
}

// watchStyleAttributes notices what a script sets through element.style. Setting a property that the inline bake has
// replaces the bake's declaration, and setting any makes the browser write the author's own declarations anew.
func (p *Plan) watchStyleAttributes(host Host) {
	own, isPinned := host.Styles[0], p.grounds.OwnProperties
	holds := func(text string) string { return "[style*=" + quoted(text) + "]" }
	for _, group := range inlineWords {
		for _, word := range group.words {
			switch {
			case p.grounds.Aspects&group.aspects == 0 || p.pseudo != "" || strings.Contains(p.Declarations, word):
			case strings.Contains(own, word):
				isPinned = true
			default:
				p.lacks = append(p.lacks, cascaded.Test{Selector: holds(word)})
			}
		}
	}
	for _, property := range p.look.Properties {
		if host.Inline && !isCustom(property) {
			p.has = append(p.has, holds(variableFor(property)))
		}
	}
	for _, name := range p.grounds.Inputs {
		p.watchInput(name+":", host.Styles)
	}
	switch {
	case !isPinned || own == "":
	case p.selection != nil:
		p.has = append(p.has, "[style="+quoted(own)+"]")
	default:
		p.has = append(p.has, "[style^="+quoted(own)+"]")
	}
}

// watchInput notices when a style attribute gains or changes an inherited value.
func (p *Plan) watchInput(word string, styles []string) {
	selector, holds := "[style*="+quoted(word)+"]", func(text string) bool { return strings.Contains(text, word) }
	if word == "color:" { // and not border-color
		selector, holds = `:is([style^="color:"],[style*=" color:"])`, func(text string) bool { return strings.Contains(" "+text, " color:") }
	}
	if !holds(styles[0]) {
		p.lacks = append(p.lacks, cascaded.Test{Selector: selector})
	}
	var pinned, oneMore string
	for _, text := range styles[1:] {
		if holds(text) {
			pinned, oneMore = "[style^="+quoted(text)+"] "+pinned, oneMore+selector+" "
		}
	}
	if pinned != "" {
		p.has = append(p.has, ":is("+pinned+"*)")
	}
	p.lacks = append(p.lacks, cascaded.Test{Selector: oneMore + selector, Above: true})
}

// quoted writes the value of an attribute selector.
func quoted(text string) string {
	if syntax.EscapeIdent(text) == text && strings.Trim(text, "-") != "" {
		return text
	}
	return syntax.Quote(text)
}
