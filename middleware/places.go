package middleware

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// placedBake is a painting with the grounds that it has at one place in a page.
type placedBake struct {
	lru.Holding
	// bake is nil if all ways are left out.
	bake    *emit.Bake
	inline  splice.Declarations
	leftOut []leftOutWay
}

// leftOutWay is one that cannot be used there.
type leftOutWay struct {
	in  emit.Browsers
	why style.Problem
}

type placeKey struct {
	paintingKey
	lineage        digest.Sum
	inline, longID bool
	// isOpen is set if the element may gain children later in a stream.
	isOpen bool
	// selection sums up how rules find the element, and attributes joins those that its guard holds whole.
	selection, attributes string
}

func (b *batch) place(box bakedBox, inline bool) (placed *placedBake, err error) {
	e, p := box.Element, box.painting
	key, host := placeKey{paintingKey: p.key, inline: inline, isOpen: e.Unseen != 0}, emit.Host{Inline: inline, Pseudo: box.Pseudo(), Styles: noStyles}
	if !p.isIcon {
		key.lineage = box.match.Lineage
	}
	if b.asRules {
		if host.Selection, err = b.selection(box); err != nil {
			return nil, err
		}
		key.selection = host.Selection.Identity()
	} else if box.pending {
		host.While, key.selection = cascaded.Selector{CSS: box.rule.css}, box.rule.css
	}
	if placed, err = b.placeFor(e, p, key, host); err != nil || placed.bake == nil {
		return placed, err
	}
	if host.Styles, key.attributes = watchedAttributes(e.Originating(), placed.bake); key.attributes == "" {
		return placed, nil
	}
	return b.placeFor(e, p, key, host)
}

var noStyles = []string{""}

// watchedAttributes returns the style attributes for [emit.Host.Styles], and a key that is empty unless some attribute
// makes a difference to the bake.
func watchedAttributes(e *dom.Element, bake *emit.Bake) (styles []string, key string) {
	styles = noStyles
	for at, up := e, 0; at != nil; at, up = at.Parent, up+1 {
		if bake.PinsClasses(up) {
			key += "c" + strconv.FormatBool(at.Has("class")) + strconv.Quote(at.Value("class"))
		}
		text := at.Value("style")
		if text == "" || !bake.Watches(text, at == e) {
			continue
		}
		if text = strings.Clone(text); at == e {
			styles, key = []string{text}, key+"o"+strconv.Quote(text)
		} else {
			styles, key = append(styles[:len(styles):len(styles)], text), key+"s"+strconv.Quote(text)
		}
	}
	return styles, key
}

func (b *batch) placeFor(e *dom.Element, p *painting, key placeKey, host emit.Host) (placed *placedBake, err error) {
	if placed = b.placesMet[key]; placed != nil {
		return placed, nil
	}
	if placed, err = b.sharedPlace(e, p, key, host); err == nil && placed.bake != nil && !b.ids.Claim(placed.bake) {
		longer := key
		longer.longID, host.LongID = true, true
		placed, err = b.sharedPlace(e, p, longer, host)
	}
	b.placesMet[key] = placed
	return placed, err
}

// sharedPlace takes no turn and waits for no other page. The work is light, and a page whose style attributes change
// with each response needs it each time.
func (j *job) sharedPlace(e *dom.Element, p *painting, key placeKey, host emit.Host) (placed *placedBake, err error) {
	if j.progress != nil {
		if placed = j.progress.places[key]; placed != nil {
			return placed, nil
		}
		defer func() { j.progress.places[key] = placed }()
	}
	if placed, known := j.places.Get(key); known {
		return placed, nil
	}
	if placed, err = j.newPlace(e, p, host); err != nil {
		return nil, err
	}
	placed.Holding = j.holds()
	for _, part := range p.Holding { // Another page may have made the painting.
		if !slices.Contains(placed.Holding, part) {
			placed.Holding = append(placed.Holding, part)
		}
	}
	size := 256 + placed.inline.Bytes() + p.bytes + len(key.selection) + len(key.attributes)
	if placed.bake != nil {
		size += placed.bake.Bytes()
	}
	j.places.Add(key, placed, size)
	j.hasCached = j.hasCached || j.limits.CacheBytes > 0
	return placed, nil
}

func (j *job) newPlace(e *dom.Element, p *painting, host emit.Host) (*placedBake, error) {
	placed := new(placedBake)
	var parts []emit.Part
	for i, w := range p.ways {
		part := emit.Part{Drawing: w.drawing, In: w.in, IsRule: w.needsRule || !host.Inline}
		var obstacle *style.Problem
		if !p.isIcon {
			var err error
			if part.Grounds, err = j.resolver.Grounds(e, p.key.Key, w.drawing.RestsOn); err != nil {
				return nil, err
			}
			obstacle = part.Grounds.Obstacle
		}
		if obstacle == nil && part.IsRule {
			obstacle = obstacleToRules(w)
		}
		if obstacle != nil {
			placed.leftOut = append(placed.leftOut, leftOutWay{w.in, *obstacle})
			continue
		}
		if parts = append(parts, part); p.transitions != nil && p.liveIn() == &p.ways[i] {
			grounds, err := j.resolver.Grounds(e, p.key.Key, style.Transitions)
			if err != nil {
				return nil, err
			}
			parts = append(parts, emit.Part{Drawing: p.transitions, In: w.in, Grounds: grounds, IsRule: true})
		}
	}
	if left := placed.leftOut; len(left) == 2 && left[0].why == left[1].why {
		placed.leftOut = []leftOutWay{{emit.AllBrowsers, left[0].why}}
	}
	if parts != nil {
		host.Tag, host.Markers = e.Originating().Tag, [...]string{e.Value("data-pixel"), e.Value("data-squircle")}
		placed.bake = emit.NewBake(host, parts...)
		placed.inline = splice.Escape(placed.bake.Declarations)
	}
	return placed, nil
}
