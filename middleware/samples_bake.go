package middleware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/middleware/internal/emit"
)

// The samples are baked with the stylesheets of the page, in jobs of their own. Rules cannot tell a sample's element from
// its twin on the page, so the two share their neighbours. Pages with the same stylesheets mostly share all the work.

// sampled is what came of the samples under one list of stylesheets.
type sampled struct {
	twins twins
	// outcomes has one for each marked box. It is empty if only the twins were asked for.
	outcomes []outcome
	// unmatched holds the marking selectors that no sample matches.
	unmatched []string
	warnings  []Warning
	// sheets are what the bakes keep alive, and bytes is what they hold themselves.
	sheets []lru.Shared
	bytes  int
}

type sampledKey struct {
	sheets                   uint64
	allowsImages, incomplete bool
	// stricter lists the twins to which the page adds neighbours.
	stricter string
	isBaked  bool
}

// joinSampleTwins gives around the neighbours that the samples have.
func (j *job) joinSampleTwins(around twins) error {
	if len(j.site.samples.pages) == 0 {
		return nil
	}
	survey, err := j.sample(nil, "")
	if err == nil {
		around.join(survey.twins)
	}
	return err
}

// bakeSamples returns the outcome of each box of the samples. around has been through [job.joinSampleTwins].
func (j *job) bakeSamples(around twins) (*sampled, error) {
	if len(j.site.samples.pages) == 0 {
		return &sampled{unmatched: j.unmatched}, nil
	}
	survey, err := j.sample(nil, "")
	if err != nil {
		return nil, err
	}
	var stricter []string
	for key, own := range survey.twins {
		if !around[key].bakesAs(own) {
			stricter = append(stricter, fmt.Sprint(key, around[key].Neighbours, around[key].forks().identity()))
		}
	}
	slices.Sort(stricter)
	return j.sample(around, strings.Join(stricter, ""))
}

// noteSamples adds what the samples have to tell to the page's result.
func (j *job) noteSamples(s *sampled) {
	j.warnings = slices.Concat(j.warnings, j.site.samples.skipped, s.warnings)
	j.unmatched = slices.DeleteFunc(j.unmatched, func(selector string) bool { return !slices.Contains(s.unmatched, selector) })
	for _, o := range s.outcomes {
		if o.bake != nil {
			j.sampled++
		}
	}
}

// sample finds the twins of the samples, and bakes them unless around is nil.
func (j *job) sample(around twins, stricter string) (*sampled, error) {
	key := sampledKey{j.resolver.Sheets().Digest(), j.policy.allowsImages, j.incomplete, stricter, around != nil}
	if known, ok := j.site.sampled.Get(key); ok {
		return known, nil
	}
	j.endTurn() // Each of the jobs below takes its own.
	s, links := &sampled{twins: twins{}}, withoutOwners(j.allLinks)
	for _, l := range links {
		s.sheets = append(s.sheets, l.Sheet)
	}
	for _, rule := range j.marking {
		s.unmatched = append(s.unmatched, rule.text)
	}
	for _, page := range j.site.samples.pages {
		sub := j.newJob(j.ctx, page)
		sub.turnBy, sub.incomplete = j.turnBy, j.incomplete
		sub.policy = policy{allowsSheet: true, allowsImages: j.policy.allowsImages}
		err := sub.guard(func() error { return s.add(sub, links, around) })
		j.hasCached = j.hasCached || sub.hasCached
		if sub.result(err).Provisional {
			return nil, err
		}
		if err != nil {
			s.warnings = append(s.warnings, j.skippedSample(sub.file(), err))
		}
	}
	for _, around := range s.twins {
		s.bytes += 128 + 2048*around.len()
	}
	j.site.sampled.Add(key, s, s.bytes+32*len(s.outcomes)+512*len(s.warnings))
	return s, nil
}

func (s *sampled) add(j *job, links []*cascade.Link, around twins) error {
	if err := j.parse(nil); err != nil {
		return err
	}
	if err := j.useStyles(links); err != nil {
		return err
	}
	marked, err := j.findBoxes(false)
	if err != nil {
		return err
	}
	s.unmatched = slices.DeleteFunc(s.unmatched, func(selector string) bool { return !slices.Contains(j.unmatched, selector) })
	b := j.newRulesBatch()
	defer b.edits.Release()
	own, err := b.twinsOf(marked)
	if s.twins.join(own); err != nil || around == nil {
		return err
	}
	if err := b.bake(marked, around); err != nil {
		return err
	}
	b.write()
	for _, placed := range b.placesMet {
		if placed.bake != nil {
			s.bytes += placed.bake.Bytes()
		}
	}
	s.bytes += b.paintedBytes
	s.outcomes, s.warnings = append(s.outcomes, b.outcomes()...), append(s.warnings, j.warnings...)
	return nil
}

// withoutOwners frees stylesheets from the page that links them.
func withoutOwners(links []*cascade.Link) (copies []*cascade.Link) {
	for _, l := range links {
		free := *l
		free.Owner = cascade.Element{}
		copies = append(copies, &free)
	}
	return copies
}

// bakes returns each once.
func (s *sampled) bakes() (distinct []*emit.Bake) {
	seen := map[*emit.Bake]bool{nil: true}
	for _, o := range s.outcomes {
		if !seen[o.bake] {
			seen[o.bake], distinct = true, append(distinct, o.bake)
		}
	}
	return distinct
}

// Holds implements [lru.Holder].
func (s *sampled) Holds() []lru.Shared { return s.sheets }
