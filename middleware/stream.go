package middleware

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// Stream bakes a page part by part, each in the context of the elements that are still open. What later content can
// change is left to the browser. It remembers an outline of the page, which does not grow with the page's length.
// A Stream is not safe for concurrent use.
type Stream struct {
	baker *Baker
	page  Page

	cutter  dom.Cutter
	outline dom.Outline
	// pending is what has come since the last whole part. Its first bytes may have been sent.
	pending []byte
	sent    int
	// lines counts the line breaks before pending.
	lines int
	// hydrated is set once the page shows that React will compare it with its own rendering.
	hydrated bool
	// stopped is set once the rest goes out unbaked.
	stopped bool
	text    fontPart
	site    sitePart

	delivery
	history
	outlook
	stats Stats
}

// NewStream starts a page whose HTML is yet to come. It reads page.Header for as long as it is in use.
func (b *Baker) NewStream(page Page) *Stream {
	page.HTML = nil
	return &Stream{baker: b, page: page, stats: Stats{Path: addressOf(page).Path}}
}

// Bake takes the next bytes of the page, which may end anywhere. The result holds all that can be sent by now, and counts
// the elements in it. An unfinished tag waits for the next call. Warnings are logged as by [Baker.Bake].
func (s *Stream) Bake(ctx context.Context, html []byte) Result { return s.next(ctx, html, false) }

// End is [Stream.Bake] for the last bytes, which may be none.
func (s *Stream) End(ctx context.Context, html []byte) Result {
	result := s.next(ctx, html, true)
	s.remember()
	if s.baker.onBake != nil && (s.stats.Marked > 0 || s.stats.Warnings > 0) {
		s.baker.onBake(s.stats)
	}
	return result
}

// largestPart keeps one long write from counting as a page that is too large.
const largestPart = 256 << 10

func (s *Stream) next(ctx context.Context, html []byte, isLast bool) Result {
	start := time.Now()
	var result Result
	for rest, more := html, true; more; more = len(rest) > 0 {
		n := min(len(rest), largestPart, max(1, s.baker.limits.BodyBytes/2))
		s.pending, rest = append(s.pending, rest[:n]...), rest[n:]
		s.drain(ctx, isLast && len(rest) == 0, &result)
	}
	for _, w := range result.Warnings {
		s.baker.Warn(w)
	}
	s.stats.Marked, s.stats.Baked = s.stats.Marked+result.Marked, s.stats.Baked+result.Baked
	s.stats.BytesIn, s.stats.BytesOut = s.stats.BytesIn+len(html), s.stats.BytesOut+len(result.HTML)
	s.stats.Warnings, s.stats.Duration = s.stats.Warnings+len(result.Warnings), s.stats.Duration+time.Since(start)
	return result
}

// drain adds to the result what can be sent of the pending bytes.
func (s *Stream) drain(ctx context.Context, isLast bool, result *Result) {
	if !s.stopped {
		whole, ready := s.cutter.Cut(view(s.pending))
		if s.outline.Len()+len(s.pending)-whole > s.baker.limits.BodyBytes {
			whole = len(s.pending) // The job refuses it.
		}
		if isLast && !strings.Contains(view(s.pending[whole:]), "<") {
			whole = len(s.pending) // The text has ended.
		}
		if whole > 0 || isLast && len(s.pending) == 0 && s.owes() {
			s.bakePart(ctx, whole, isLast, result)
		}
		if ready -= whole; !isLast && !s.stopped {
			result.HTML = append(result.HTML, s.pending[min(s.sent, ready):ready]...)
			s.sent = max(s.sent, ready)
			return
		}
	}
	result.HTML = append(result.HTML, s.pending[s.sent:]...)
	s.pending, s.sent = s.pending[:0], 0
}

// bakePart bakes the first pending bytes, after the outline.
func (s *Stream) bakePart(ctx context.Context, length int, isLast bool, result *Result) {
	part, page, before := s.pending[:length], s.page, s.outline.Len()
	page.HTML = append(append(make([]byte, 0, before+length), s.outline.Source...), part...)
	s.baker.learnLinks(page)
	s.hydrated = s.hydrated || strings.Contains(view(part), "<!--$") || strings.Contains(view(part), "/_next/")
	s.isLast = isLast
	outlineLines := strings.Count(s.outline.Source, "\n")

	j := s.baker.newJob(ctx, page)
	if j.sent = before + min(s.sent, length); s.isPromised {
		j.turnBy = time.Time{}
	}
	baked, err := j.run(func() error { return s.bake(j) })
	s.stopped = err != nil
	s.noteOutcome(j, baked)

	result.HTML = append(result.HTML, baked.HTML[j.sent:]...)
	result.Changed, result.Provisional = result.Changed || baked.Changed, result.Provisional || baked.Provisional
	result.Marked, result.Baked, result.Plain = result.Marked+baked.Marked, result.Baked+baked.Baked, result.Plain+baked.Plain
	result.Sampled += baked.Sampled
	for _, field := range varyOf(page) {
		if !slices.Contains(result.Vary, field) {
			result.Vary = append(result.Vary, field)
		}
	}
	for _, w := range baked.Warnings {
		if w.File == j.file() && w.Line > outlineLines {
			w.Line += s.lines - outlineLines
		}
		result.Warnings = append(result.Warnings, w)
	}
	s.lines += strings.Count(view(part), "\n")
	s.pending, s.sent = append(s.pending[:0], s.pending[length:]...), max(0, s.sent-length)
}

func (s *Stream) bake(j *job) error {
	if encodingOf(j.page).isWide() {
		return &refusal{"it is streamed in UTF-16", "save the page as UTF-8"}
	}
	if err := j.parse(&s.outline); err != nil {
		return err
	}
	if !s.isPromised {
		j.waitEnds = time.Now().Add(s.wait())
	}
	s.noteLinks(j.doc)
	s.noteLateSheets(j)
	err := s.bakeBoxes(j)
	if err != nil {
		s.site.finishUnbaked(j)
	}
	if j.resolver == nil || err != nil {
		s.settle(j)
	}
	s.outline = j.doc.Outline()
	return err
}

// bakeBoxes is [job.bakePage] for a part, which must agree with those before it.
func (s *Stream) bakeBoxes(j *job) error {
	clips := s.sentClips(j)
	s.text.from, s.site.from = s.outline.Len(), s.outline.Len()
	marked, err := j.findBoxes(clips != nil || j.needsFont(&s.text) || s.site.needsStyles(j))
	if err != nil || j.resolver == nil {
		return err
	}
	if err := s.noteLateOverlap(j, clips); err != nil {
		return err
	}
	b := j.newBatch()
	defer b.edits.Release()
	b.overlapped = s.overlapped
	around, err := b.twinsOf(marked)
	if err != nil {
		return err
	}
	s.site.hasEnded = s.ended > 0
	if err := s.site.begin(j, around); err != nil {
		return err
	}
	s.keepTwins(around)
	if err := b.bake(marked, around); err != nil {
		return err
	}
	if err := s.noteSent(b); err != nil {
		return err
	}
	out := s.newOutlet(j, b.edits)
	s.addStyles(out, s.site.write(b))
	out.addFont(&s.text)
	s.site.finish(out)
	return j.finish(b.edits)
}

// settle adds what earlier parts still need to one that has no bake of its own.
func (s *Stream) settle(j *job) {
	if !s.owes() || j.readPolicy() != nil || !j.policy.allowsSheet {
		return
	}
	edits := splice.New(j.doc)
	defer edits.Release()
	if s.addStyle(s.newOutlet(j, edits), bakedElements{}); !edits.Empty() {
		j.output, _ = edits.Apply()
	}
}

// shortestWait is the least time for which a part waits for its stylesheets.
const shortestWait = 500 * time.Millisecond

func (s *Stream) wait() time.Duration { return max(s.baker.limits.HoldTime, shortestWait) }
