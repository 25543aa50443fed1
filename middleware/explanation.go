package middleware

// Explanation tells what one marked element resolved to, and what was baked.
type Explanation struct {
	// ID is the element's id attribute, or empty.
	ID string `json:"id"`
	// Element is a short form of the element, such as button#save.btn.
	Element string `json:"element"`
	Line    int    `json:"line"`
	// Look is "pixel", "squircle" or "icon", and "none" from [Baker.ExplainUnmarked].
	Look string `json:"look"`
	// Style maps longhands to computed CSS at rest, on a 1280x800 light screen with a mouse.
	Style map[string]string `json:"style"`
	// Sources maps each longhand that a rule sets to the rule that wins at rest.
	Sources map[string]Source `json:"sources,omitempty"`
	// Unknown maps each longhand that could not be resolved to the reason. Style lacks those.
	Unknown map[string]string `json:"unknown,omitempty"`
	// States lists the distinct bakes, the resting one first.
	States   []State   `json:"states"`
	Warnings []Warning `json:"warnings,omitempty"`
	// WithBorderShape and WithoutBorderShape sum up what browsers get, by whether they have border-shape.
	WithBorderShape    Outcome `json:"withBorderShape"`
	WithoutBorderShape Outcome `json:"withoutBorderShape"`
}

// Outcome is what one kind of browser gets of an element.
type Outcome struct {
	// Baked is set if the element has a bake at rest.
	Baked bool `json:"baked"`
	// Needs is an @supports condition without which that bake does not show, or empty.
	Needs string `json:"needs,omitempty"`
	// Warnings tell what stays plain there, at rest or in another state.
	Warnings []Warning `json:"warnings,omitempty"`
}

// Source is where a value comes from.
type Source struct {
	// Selector is the rule's selector, or "style attribute".
	Selector string `json:"selector"`
	// File is as in [Warning], or "browser defaults".
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
}

// State is one distinct bake of an element.
type State struct {
	// When is "rest", or the condition in CSS terms.
	When string `json:"when"`
	// Technique says in a few words how the element is drawn.
	Technique string `json:"technique"`
	// Baked maps properties to baked values. It is empty where the element keeps its plain look.
	Baked map[string]string `json:"baked"`
}
