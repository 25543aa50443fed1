package middleware

import (
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/text/ascii"
	"github.com/shapebake/shapebake/middleware/internal/emit"
	"github.com/shapebake/shapebake/middleware/internal/splice"
)

// The fields of a request that tell how its response will be used.
const (
	htmxHeader  = "HX-Request"
	frameHeader = "Turbo-Frame"
	turboHeader = "X-Turbo-Request-Id"
)

func clientOf(page Page) splice.Client {
	header := page.RequestHeader
	return splice.Client{
		Known: header != nil, Htmx: header.Get(htmxHeader) != "", Turbo: header.Get(turboHeader) != "", Frame: header.Get(frameHeader),
	}
}

// varyOf names the fields that counted, and those that the page's own links are likely to send.
func varyOf(page Page) []string {
	client, source := clientOf(page), view(page.HTML)
	var fields []string
	if client.Htmx || client.Known && ascii.Contains(source, "hx-") {
		fields = append(fields, htmxHeader)
	}
	if client.Frame != "" || client.Known && ascii.Contains(source, "<turbo-frame") {
		fields = append(fields, frameHeader)
	}
	if client.Turbo && strings.Contains(strings.Join(slices.Concat(page.Header[policyHeader], page.Header[reportOnlyHeader]), ""), "'nonce-") {
		fields = append(fields, turboHeader)
	}
	return fields
}

// bakedElements lists the elements that gained a bake, each with its plan.
type bakedElements struct {
	elements []*dom.Element
	plans    []*emit.Plan
}

func (b *bakedElements) add(e *dom.Element, plan *emit.Plan) {
	b.elements, b.plans = append(b.elements, e), append(b.plans, plan)
}

func (j *job) layout() *splice.Layout {
	l := &splice.Layout{Doc: j.doc, Client: clientOf(j.page), HasNonce: j.policy.nonce != "", Sent: j.sent}
	l.EndMatters = func(e *dom.Element) bool { return j.resolver == nil || j.resolver.TestsEnd(e) }
	l.Hydrated = j.stream != nil && j.stream.hydrated
	l.StandsAlone = !l.Client.Known && len(j.fragmentStylesheets) == 0 && j.stream == nil
	return l
}

// addStyles gives each part that a client may take on its own the rules of its elements. whole has the rules of all.
func (j *job) addStyles(edits *splice.Edits, whole *emit.Sheet, baked bakedElements) {
	if !j.policy.allowsSheet {
		return
	}
	layout := j.layout()
	parts := layout.Divide(baked.elements)
	if len(parts) == 1 && parts[0].Place.Found() && j.stream == nil {
		j.addStyle(edits, whole, parts[0].Place)
		return
	}
	planOf := make(map[*dom.Element]*emit.Plan, len(baked.plans))
	for i, e := range baked.elements {
		planOf[e] = baked.plans[i]
	}
	var streamed bakedElements
	for _, part := range parts {
		var plans []*emit.Plan
		for _, e := range part.Elements {
			switch plan := planOf[e]; {
			case part.Main && j.stream != nil:
				streamed.add(e, plan)
			case part.Place.Found():
				plans = append(plans, plan)
			default:
				j.warnings = append(j.warnings, j.warningAbout(e, noRoomForRules))
			}
		}
		j.addStyle(edits, j.sheetOf(plans), part.Place)
	}
	if j.stream != nil {
		j.stream.addStyle(j, edits, streamed)
	}
}

var noRoomForRules = style.Problem{
	Cause: "its fragment has no place for a <style> that selectors would not notice, so it has only the rules that the page has already",
	Cure:  "send it together with an element that holds text, such as its <label>",
}

func (j *job) sheetOf(plans []*emit.Plan) *emit.Sheet {
	rules := &emit.Sheet{Unless: j.switches}
	if j.stream != nil {
		rules.Unless = append(slices.Clip(rules.Unless), cascaded.Test{Selector: ":root" + splice.Outdated(j.stream.ended+1), Above: true})
	}
	for _, plan := range plans {
		rules.Add(plan)
	}
	return rules
}

// textOf writes rules once for all the pages and parts that have the same components.
func (j *job) textOf(rules *emit.Sheet) string {
	return j.rules.GetOrMake(rules.Key(), func() (string, int) {
		css := rules.CSS()
		return css, len(css)
	})
}

func (j *job) addStyle(edits *splice.Edits, rules *emit.Sheet, place splice.Place) {
	if j.checkAdded(edits.Added()) != nil {
		return
	}
	css := j.textOf(rules)
	if css == "" {
		return
	}
	added := splice.Style{CSS: css, Nonce: j.policy.nonce, Place: place, First: rules.WantsFirstLayer(), Unsaved: j.layout().LosesNonce()}
	if added.First && !place.MayLead() && j.resolver != nil {
		added.CSS = emit.Within(j.resolver.FirstLayer(), css)
	}
	edits.AddStyle(added)
}
