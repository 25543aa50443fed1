package middleware

import (
	"context"
	"slices"
	"time"

	"golang.org/x/net/html/atom"

	"github.com/shapebake/shapebake/internal/cache/digest"
	"github.com/shapebake/shapebake/internal/dom"
)

// A stream's header goes out with its first part. It may let caches keep the page only if no later part will be plain
// for a passing reason. Nothing tells that but the last stream of the same page.

// outlook is what a stream knows about that.
type outlook struct {
	// links joins the stylesheet links that came before the question. It grows no more once key is set.
	links []byte
	key   *digest.Sum
	loads []load
	// isPromised is set once the answer was yes. No part gives up waiting then.
	isPromised, wasProvisional bool
}

// Dependable reports whether the rest of the page is expected to bake with no [Result.Provisional], so that caches may
// keep it. That is so if the last stream with this path and these links did, and all that it read is still at hand.
// Call it once, after the first [Stream.Bake]. After a yes, a part that finds the server busy waits, rather than
// going out plain. It is for adapters.
func (s *Stream) Dependable(ctx context.Context) bool {
	address := addressOf(s.page)
	s.key = new(digest.Of(append(s.links, address.Host+address.Path...)))
	loads, known := s.baker.streamed.Get(*s.key)
	if !known || s.wasProvisional {
		return false
	}
	ctx, cancel := context.WithDeadline(ctx, time.Now().Add(s.wait()))
	defer cancel()
	site := siteOf(s.page, graceFor(s.page))
	s.isPromised = !slices.ContainsFunc(loads, func(l load) bool { return outcomeOf(s.baker.loader.Load(ctx, site, l.url)).isPassing })
	return s.isPromised
}

func (o *outlook) noteLinks(doc *dom.Document) {
	if o.key != nil {
		return
	}
	o.links = o.links[:0] // Each part starts with the links of those before it.
	for _, e := range doc.Metadata {
		if e.Is(atom.Link) && e.IsStylesheet() {
			o.links = append(append(o.links, e.Value("href")...), 0)
		}
	}
}

func (o *outlook) noteOutcome(j *job, part Result) {
	if o.wasProvisional = o.wasProvisional || part.Provisional; len(j.loads) > 0 {
		o.loads = j.loads
	}
}

// remember leaves the outcome for the next stream of the page. One that failed leaves the stylesheets that it lacked,
// if any, and is otherwise no guide.
func (s *Stream) remember() {
	if s.key != nil && (!s.wasProvisional || slices.ContainsFunc(s.loads, func(l load) bool { return l.outcome.isPassing })) {
		s.baker.streamed.Add(*s.key, s.loads, bytesOfLoads(s.loads))
	}
}
