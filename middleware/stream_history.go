package middleware

import (
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// history tracks what a stream has baked, which later content may prove wrong. Bytes that have been sent cannot be
// changed, so their rules hold only until a later <style> says that they have ended.
type history struct {
	// names holds the types, ids, classes and attributes of the baked elements and their ancestors.
	names map[cascaded.Name]bool
	// clipped holds a hash of the start tag of each element that has a clip only as nothing overlaps it.
	clipped map[uint64]bool
	// overlapped is set once that has proved wrong. No more such clips are sent, as their rules would serve the old ones.
	overlapped bool
	// twins holds the neighbours that rules have been sent for. Two looks for one selector would mix.
	twins twins
	// ended counts the times that the bakes have ended. untold is set until the page says so.
	ended  int
	untold bool
}

func (h *history) note(e *dom.Element) {
	if h.names == nil {
		h.names = map[cascaded.Name]bool{{}: true}
	}
	add := func(kind selector.Kind, name string) {
		if !h.names[cascaded.Name{Kind: kind, Name: name}] {
			h.names[cascaded.Name{Kind: kind, Name: strings.Clone(name)}] = true // The page's bytes do not last.
		}
	}
	for ; e != nil && len(h.names) <= maxRemembered; e = e.Parent {
		add(selector.Type, e.Tag)
		add(selector.ID, e.Value("id"))
		for class := range dom.Words(e.Value("class")) {
			add(selector.Class, class)
		}
		for _, a := range e.Attrs() {
			add(selector.Attribute, a.Name)
		}
	}
}

func (h *history) mayBeRestyledBy(j *job, late []*cascade.Link) bool {
	page, err := j.cascade.NewPage(sealed.Seal[cascade.Document](cascaded.Document{Document: j.doc}), late...)
	if err != nil || len(late) > 0 && len(h.names) > maxRemembered {
		return true
	}
	if h.twins != nil {
		return sealed.Open(*page).Sheets().MayStyle(nil) // Rules also find the elements that are yet to come.
	}
	return sealed.Open(*page).Sheets().MayStyle(h.names)
}

// noteLateSheets ends the earlier bakes if a stylesheet in this part may apply to them.
func (s *Stream) noteLateSheets(j *job) {
	isLate := func(e *dom.Element) bool {
		return e != nil && e.Start >= s.outline.Len() && e.IsStylesheet()
	}
	// A component may bring its <style> each time.
	isNew := func(e *dom.Element) bool {
		return isLate(e) && !slices.ContainsFunc(j.doc.Metadata, func(old *dom.Element) bool {
			return old.Start < s.outline.Len() && old.Text == e.Text && j.doc.Source[old.Start:old.End] == j.doc.Source[e.Start:e.End]
		})
	}
	if s.names == nil || !slices.ContainsFunc(j.doc.Metadata, isNew) {
		return
	}
	j.recognizeFragment()
	look := *j
	err := look.readPolicy()
	var linked []*cascade.Link
	if err == nil {
		linked, err = look.stylesheets()
	}
	j.loads = look.loads // An outage may end the bakes, and the result has to say so.
	late := slices.DeleteFunc(linked, func(l *cascade.Link) bool { return l == nil || !isNew(sealed.Open(l.Owner)) })
	firstLine := j.doc.Line(j.doc.Metadata[slices.IndexFunc(j.doc.Metadata, isNew)].Start)
	isUnread := slices.ContainsFunc(look.warnings[len(j.warnings):], func(w Warning) bool { return w.File != j.file() || w.Line >= firstLine })
	if err != nil || look.incomplete && isUnread || s.mayBeRestyledBy(j, late) {
		s.endBakes(Warning{
			File: j.file(), Line: firstLine,
			Cause: "a stylesheet came after a flush, and may restyle the elements that were sent before it", Cure: "send it before them",
		}, j)
	}
}

// keepTwins gives a part's twins the neighbours that an earlier part has settled on, and remembers the others.
func (h *history) keepTwins(part twins) {
	if part == nil {
		return
	}
	if h.twins == nil || len(h.twins) > maxRemembered {
		h.twins = twins{}
	}
	for key, around := range part {
		if earlier, known := h.twins[key]; known {
			around = earlier
		} else if h.overlapped {
			around.Overlap = style.NearOverlap
		}
		part[key], h.twins[key] = around, around
	}
}

// endBakes switches off the shapes that have been sent. An icon has no plain look to go back to.
func (s *Stream) endBakes(why Warning, j *job) {
	s.history = history{ended: s.ended + 1, untold: true, overlapped: s.overlapped}
	s.owed = slices.DeleteFunc(s.owed, (*emit.Bake).IsShape)
	j.warnings = append(j.warnings, why)
}

// noteSent adds the baked elements of a part.
func (h *history) noteSent(b *batch) error {
	for _, box := range b.boxes {
		if box.bake == nil {
			continue
		}
		if h.note(box.Originating()); !box.painting.clips() {
			continue
		}
		key := box.painting.key
		key.Content.Overlap = style.NearOverlap
		overlapped, err := b.paintingFor(box.Element, key)
		if err != nil {
			return err
		}
		if overlapped.equals(box.painting) {
			continue
		}
		if h.clipped == nil || len(h.clipped) > maxRemembered {
			h.clipped = map[uint64]bool{}
		}
		h.clipped[b.startTagHash(box.Originating())] = true
	}
	return nil
}

func (j *job) startTagHash(e *dom.Element) uint64 {
	return xxhash.Sum64String(j.doc.Source[e.Start:e.End])
}

// sentClips finds the elements in the outline that [history] has as clipped.
func (h *history) sentClips(j *job) (found []*dom.Element) {
	if h.clipped == nil {
		return nil
	}
	for e := range j.doc.Elements() {
		if e.Start < j.sent && h.clipped[j.startTagHash(e)] {
			found = append(found, e)
		}
	}
	return found
}

// noteLateOverlap ends the earlier bakes if this part may lie over one of their clips.
func (s *Stream) noteLateOverlap(j *job, clips []*dom.Element) error {
	for _, e := range clips {
		around, err := j.resolver.Neighbours(e)
		if err != nil {
			return err
		}
		if around.Overlap == style.NearOverlap {
			s.overlapped = true
			s.endBakes(Warning{
				File: j.file(), Element: e.Label(),
				Cause: "a box that may overlap it came after a flush, so the elements that were sent before are plain",
				Cure:  "give it position: relative, and that box a z-index",
			}, j)
			break
		}
	}
	return nil
}
