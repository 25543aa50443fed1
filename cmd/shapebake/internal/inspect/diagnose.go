package inspect

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/sample"
	"github.com/shapebake/shapebake/internal/csp"
	"github.com/shapebake/shapebake/internal/settings"
	"github.com/shapebake/shapebake/middleware"
)

// maxBoxes bounds the work of one diagnosis. The script asks about the rest next.
const maxBoxes = 200

// box is a rounded box that the browser draws plain.
type box struct {
	// Path holds the index of each element among its siblings, from a child of <body> down.
	Path []int `json:"path"`
	// Pseudo is "", "::before" or "::after".
	Pseudo string `json:"pseudo"`
	// FirstClass is the element's class when the page had been parsed. It is nil if the element came later.
	FirstClass *string `json:"firstClass"`
	// HasBake is set if its start tag was baked.
	HasBake bool `json:"hasBake"`

	element, parent *sample.Element
}

// diagnosis is the answer to the script.
type diagnosis struct {
	// Verdicts are in the order of the boxes.
	Verdicts []verdict `json:"verdicts"`
	// Needs holds an @supports condition for each, or "". A browser that fails it has a cause of its own.
	Needs []string `json:"needs"`
	// Warnings are those about the whole page.
	Warnings []verdict `json:"warnings"`
}

// diagnose bakes the page as the browser has it now. What stops a box in that bake stops it for good. A box that gets
// its shape there is plain only because the server sent something else.
func (in *Inspector) diagnose(ctx context.Context, site Site, v *visit, p *post) (any, error) {
	asked, err := p.locateBoxes()
	if err != nil {
		return nil, badPost{err}
	}
	baker, err := site.Explainer()
	if err != nil {
		return nil, err
	}
	if why := v.whyUnbaked(ctx, site); why != nil {
		return refuseAll(*why, len(asked)), nil
	}
	header := http.Header{"Content-Type": {"text/html; charset=utf-8"}, policyHeader: v.header[policyHeader], "Link": v.header["Link"]}
	nonce, _ := csp.Parse(header[policyHeader]...).Nonce()
	live := newLivePage(&p.Page, asked, nonce)
	page := middleware.Page{HTML: live.html.Bytes(), URL: &v.url, Header: header, Handler: site.Unbaked}
	explanations, warnings, err := baker.ExplainMatching(ctx, page, "["+askedAttribute+"]")
	if err != nil {
		return nil, err
	}
	warnings = slices.DeleteFunc(warnings, func(w middleware.Warning) bool { return w.Element != "" })
	if explanationAt(explanations, live.lastLine, "") == nil && len(warnings) > 0 {
		return refuseAll(warnings[len(warnings)-1], len(asked)), nil
	}
	var d diagnosis
	for _, w := range warnings {
		d.Warnings = append(d.Warnings, verdictOf(refused, w))
	}
	for _, b := range p.Boxes {
		x := explanationAt(explanations, live.lines[b.element], b.Pseudo)
		if x == nil {
			d.Verdicts, d.Needs = append(d.Verdicts, site.whyUnmarked(b)), append(d.Needs, "")
			continue
		}
		here, _ := p.Browser.outcomes(x)
		d.Verdicts, d.Needs = append(d.Verdicts, in.judge(site, v, b, x, p.Browser)), append(d.Needs, here.Needs)
	}
	return d, nil
}

// locateBoxes cleans the page, and returns the element of each box.
func (p *post) locateBoxes() (elements []*sample.Element, err error) {
	if len(p.Boxes) > maxBoxes {
		return nil, fmt.Errorf("over %d boxes are asked about", maxBoxes)
	}
	if err := p.Page.Clean(); err != nil {
		return nil, err
	}
	for i := range p.Boxes {
		b := &p.Boxes[i]
		b.parent, b.element = p.Page.Root, p.Page.Root.Children[0]
		for _, index := range b.Path {
			if index < 0 || index >= len(b.element.Children) {
				return nil, errors.New("a box is not in the page")
			}
			b.parent, b.element = b.element, b.element.Children[index]
		}
		elements = append(elements, b.element)
	}
	return elements, nil
}

// whyUnbaked tells why the page was sent without a bake. It returns nil if it has one, or had nothing to bake.
func (v *visit) whyUnbaked(ctx context.Context, site Site) *middleware.Warning {
	if why, skips := site.Baker.Skips(v.header); skips {
		return &why
	}
	if v.unbaked == nil {
		return nil
	}
	result := site.Baker.Bake(ctx, middleware.Page{HTML: v.unbaked, URL: &v.url, Header: v.header, Handler: site.Unbaked})
	if result.Changed {
		return &middleware.Warning{Cause: "the page was sent without its bake, for a passing cause that is in the command's log", Cure: "reload it"}
	}
	isRefused := result.Plain > 0 || result.Provisional || len(v.unbaked) > site.Baker.Limits().BodyBytes
	if last := len(result.Warnings) - 1; isRefused && last >= 0 && result.Warnings[last].Element == "" {
		return &result.Warnings[last]
	}
	return nil
}

func refuseAll(why middleware.Warning, boxes int) diagnosis {
	d := diagnosis{Verdicts: slices.Repeat([]verdict{verdictOf(refused, why)}, boxes)}
	if boxes == 0 {
		d.Warnings = []verdict{verdictOf(refused, why)}
	}
	return d
}

func explanationAt(explanations []middleware.Explanation, line int, pseudo string) *middleware.Explanation {
	for i, x := range explanations {
		isPseudo := strings.HasSuffix(x.Element, "::before") || strings.HasSuffix(x.Element, "::after")
		if x.Line == line && isPseudo == (pseudo != "") && strings.HasSuffix(x.Element, pseudo) {
			return &explanations[i]
		}
	}
	return nil
}

func verdictOf(why reason, w middleware.Warning) verdict {
	return verdict{why, settings.InFlagTerms.Replace(w.Cause), settings.InFlagTerms.Replace(w.Cure)}
}
