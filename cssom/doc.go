// Package cssom turns CSS text into rules and typed values. It never sees a document; package cascade does.
//
// Parsing takes two steps, because a program needs few of a framework's values:
//
//  1. [ParseStylesheet] reads a sheet down to the text of its selectors and values, and [Stylesheet.All] walks its
//     rules.
//  2. [ParseColor], [ParseLength], [ParseGradient] and [ParseShadows] read the value of a [Declaration], or any other
//     text.
//
// Values are computed as for an element with a font of 16px and a light colour scheme. What depends on a box stays
// open until the box is given to [Length.Resolve] or [Gradient.Sampler]. What depends on the element, such as var() and
// currentcolor, is an error. A program that knows the element computes its values with a [Resolver], from the component
// values of package [syntax].
//
// Nothing is changed after it is parsed, so goroutines may share it.
package cssom
