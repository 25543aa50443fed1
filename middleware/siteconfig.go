package middleware

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/shapebake/shapebake/cascade"
	"github.com/shapebake/shapebake/internal/cache/lru"
	"github.com/shapebake/shapebake/internal/paint"
)

// siteConfig is the part of a [Config] that is about a whole site, and not about the elements of one page.
type siteConfig struct {
	added   addedCSS
	samples samples
	sampled *lru.Cache[sampledKey, *sampled]
	// digest sums up the settings that a site sheet depends on. version1 is what sheets of that version summed up.
	digest, version1 string
}

// readSiteConfig needs the rest of the Baker to be ready.
func (b *Baker) readSiteConfig(config Config) (err error) {
	s := &b.site
	s.sampled = lru.New[sampledKey, *sampled](b.budget)
	if s.added, err = newAddedCSS(config.AddedCSS, b.limits); err != nil {
		return err
	}
	if s.samples, err = b.readSamples(config.Samples); err != nil {
		return err
	}
	if config.Skin == "" && s.added.text == "" {
		s.version1 = fmt.Sprintf("{%v %v %t}%q %q %t", float64(config.PixelSize), config.Smoothing, config.PreserveSmoothing,
			config.PixelSelector, config.SquircleSelector, config.CornerShape)
	}
	s.digest, err = digestOfSettings(config)
	return err
}

// changesEveryPage reports whether a page with no marked element gains something too.
func (s *siteConfig) changesEveryPage() bool {
	return s.added.text != "" || len(s.samples.pages)+len(s.samples.skipped) > 0
}

// curveSteps is at how many points a custom curve is compared.
const curveSteps = 64

// digestOfSettings hashes the JSON of the settings that decide how an element is drawn. Limits are not among them: they
// decide only whether it is.
func digestOfSettings(c Config) (string, error) {
	curves := map[string][]int64{}
	for name, curve := range c.Curves {
		for i := range curveSteps + 1 {
			x, y := curve(float64(i) / curveSteps)
			// The last bits differ between processors.
			curves[name] = append(curves[name], int64(math.Round(x*1e6)), int64(math.Round(y*1e6)))
		}
	}
	text, err := json.Marshal([]any{
		c.PixelSelector, c.SquircleSelector, c.CornerShape, c.Skin, c.PixelSize, c.Smoothing, c.PreserveSmoothing,
		slices.Sorted(slices.Values(c.StateClasses)), slices.Sorted(slices.Values(c.StateAttributes)), curves, slices.Concat(c.Icons),
	})
	return paint.Digest(string(text)), err
}

// withSiteCSS returns a page's own stylesheets among those that the config adds, in the browser's order. A script's come
// after the added CSS, which is in the page before any script runs.
func (j *job) withSiteCSS(own []*cascade.Link) ([]*cascade.Link, error) {
	styles := j.site.samples.before
	if j.takesAddedCSS() {
		styles = append(slices.Clip(styles), looseCSS{text: j.site.added.text, file: addedCSSFile})
	}
	styles = slices.Concat(styles, j.site.samples.after)
	if len(styles) == 0 {
		return own, nil
	}
	ctx, cancel := j.loadingContext(j.ctx)
	defer cancel()
	var links []*cascade.Link
	for _, s := range styles {
		l, err := j.linkText(ctx, s, j.pageReference(""))
		if err != nil {
			return nil, err
		}
		links = append(links, l)
	}
	return slices.Insert(links, len(j.site.samples.before), own...), nil
}

// looseCSS is a stylesheet that no element of the page holds or links.
type looseCSS struct {
	text, media, file string
	line              int
}

func (j *job) linkText(ctx context.Context, css looseCSS, from reference) (*cascade.Link, error) {
	compiled, err := j.compile(sheetKey{text: css.text}, func() string { return css.text })
	if err != nil {
		return nil, err
	}
	return j.withImports(ctx, &cascade.Link{Sheet: compiled, Media: css.media, File: css.file, FirstLine: max(css.line, 1)}, from)
}
