package inspect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/middleware"
)

// reason sorts the causes of a plain box. The script has a heading for each.
type reason string

const (
	unmarked    reason = "unmarked"
	scripted    reason = "scripted"
	changed     reason = "changed"
	refused     reason = "refused"
	unsupported reason = "unsupported"
	// intended is for a box that is right as it is.
	intended reason = "intended"
)

type verdict struct {
	Reason reason `json:"reason"`
	Cause  string `json:"cause"`
	Cure   string `json:"cure"`
}

// browser is what the script has found out about its browser.
type browser struct {
	HasBorderShape bool `json:"hasBorderShape"`
	// ReadsBakes is false in a browser that is too old for all of them.
	ReadsBakes   bool `json:"readsBakes"`
	ForcesColors bool `json:"forcesColors"`
}

// outcomes returns what this browser gets of an element, and what the other kind does.
func (viewer browser) outcomes(x *middleware.Explanation) (here, elsewhere middleware.Outcome) {
	if viewer.HasBorderShape {
		return x.WithBorderShape, x.WithoutBorderShape
	}
	return x.WithoutBorderShape, x.WithBorderShape
}

// judge tells why a marked box is plain. x is how it would be baked as it is now.
func (in *Inspector) judge(site Site, v *visit, b box, x *middleware.Explanation, viewer browser) verdict {
	here, elsewhere := viewer.outcomes(x)
	switch {
	case !here.Baked && len(here.Warnings) == 0 && elsewhere.Baked && !viewer.HasBorderShape:
		return verdict{unsupported, "without border-shape, it keeps the browser's own arcs", "none is needed; browsers such as Chrome show its shape"}
	case !here.Baked && len(here.Warnings) == 0:
		return verdict{Reason: intended, Cause: "its own CSS already draws it as a bake would"}
	case !here.Baked && elsewhere.Baked:
		return verdictOf(unsupported, here.Warnings[0])
	case !here.Baked:
		return verdictOf(refused, here.Warnings[0])
	case viewer.ForcesColors:
		return verdict{unsupported, "bakes are off while the browser forces its own colours", "leave the system's contrast theme to see them"}
	case !viewer.ReadsBakes:
		return verdict{unsupported, "this browser lacks CSS that every bake needs", "look at the page in a newer browser"}
	}
	warnings := here.Warnings
	isClipped := slices.ContainsFunc(x.States, func(s middleware.State) bool { return s.Baked["clip-path"] != "" })
	if isClipped && !viewer.HasBorderShape && site.Config.Samples != nil && warnings == nil {
		// x was worked out without the samples, whose elements share one look with their twins in the page.
		warnings = []middleware.Warning{{
			Cause: "without border-shape it needs a clip, which it does not get if an element like it in the samples cannot have one",
			Cure:  "follow the warning about that element in the command's log; position: relative often does it",
		}}
	}
	return in.whyUnforeseen(v, b, warnings)
}

// whyUnforeseen tells how a box that can be baked differs from what was. Its warnings may be about the state that it is in.
func (in *Inspector) whyUnforeseen(v *visit, b box, warnings []middleware.Warning) verdict {
	wasServed := b.HasBake || b.FirstClass != nil && v.elements[lineage(b.parent.Tag, b.element.Tag, *b.FirstClass)]
	wasInSamples, classes := in.BakesRecording && in.Recordings() == v.recordings, changedClasses(b)
	switch {
	case !wasInSamples && !wasServed:
		return verdict{scripted, "it is not in the HTML that the server sent", in.howToRecord()}
	case !wasInSamples && classes != nil:
		return verdict{changed, "a script has changed its classes (" + strings.Join(classes, ", ") + ")", in.howToRecord() + "; or name them with --state-class"}
	case len(warnings) > 0:
		return verdictOf(refused, warnings[0])
	case !wasInSamples:
		return verdict{changed, "a script has changed its attributes, its ancestors or the page's CSS", in.howToRecord()}
	}
	return verdict{
		changed, "it is in the samples, but its state, its style attribute or its siblings are not those that were baked",
		"move its inline styles to a class, and let no rule change its shape by a distant sibling",
	}
}

func (s Site) whyUnmarked(b box) verdict {
	for _, marker := range []string{"data-pixel", "data-squircle"} {
		if value := strings.ToLower(b.element.Attributes[marker]); value == "off" || value == "false" {
			return verdict{Reason: intended, Cause: "it has " + marker + `="` + value + `"`}
		}
	}
	marksAll := slices.Contains(strings.Split(strings.ReplaceAll(s.Config.PixelSelector+","+s.Config.SquircleSelector, " ", ""), ","), "*")
	switch {
	case b.Pseudo != "":
		return verdict{unmarked, "no selector matches this pseudo-element", "add ::before and ::after to --pixel or --squircle, as in '*, ::before, ::after'"}
	case marksAll:
		return verdict{unmarked, "* does not match it, as no stylesheet that was read gives it a radius", "see the warnings about the page, or add its class to the selector"}
	}
	return verdict{unmarked, "it has no marker, and no selector matches it", "give it data-pixel or data-squircle, or use a selector such as --pixel '*'"}
}

func (in *Inspector) howToRecord() string {
	dir := cmp.Or(in.RecordDir, "samples")
	switch {
	case in.BakesRecording:
		return "reload the page, as it is recorded now"
	case in.RecordDir != "":
		return "add --samples " + dir + ", as it is recorded now"
	}
	return "add --record " + dir + " --samples " + dir + ", come back here, and reload"
}

// changedClasses returns those that an element has gained or lost.
func changedClasses(b box) (classes []string) {
	if b.FirstClass == nil {
		return nil
	}
	first, now := strings.Fields(*b.FirstClass), strings.Fields(b.element.Attributes["class"])
	for _, class := range slices.Concat(now, first) {
		if slices.Contains(first, class) != slices.Contains(now, class) {
			classes = append(classes, class)
		}
	}
	return classes
}
