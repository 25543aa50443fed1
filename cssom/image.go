package cssom

import (
	"strings"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// Image is one layer of background-image, or a border-image-source. The zero Image is `none`.
type Image struct {
	// Text is the computed CSS of the image, which a browser can paint as it stands.
	Text string
	// Gradient is nil for url() and other images that only a browser can paint.
	Gradient *Gradient
	// Relative marks an image with a URL that means something else outside its stylesheet.
	Relative bool
}

func (i Image) String() string {
	if i.Text == "" {
		return "none"
	}
	return i.Text
}

// Image computes an <image> or `none`.
func (r *Resolver) Image(v syntax.Value) (Image, bool) {
	name := v.FunctionName()
	switch name {
	case "":
		if v.Kind != syntax.URL {
			return Image{}, v.IsIdent("none")
		}
	case "url":
		if args := syntax.Trim(v.Children); len(args) != 1 || args[0].Kind != syntax.String {
			return Image{}, false
		}
	case "light-dark":
		if chosen, other, ok := r.lightDark(v); ok {
			if _, ok := new(Resolver).Image(other); ok {
				return r.Image(chosen)
			}
		}
		return Image{}, false
	case "image-set", "-webkit-image-set", "image", "-webkit-cross-fade", "paint", "-webkit-gradient",
		"-webkit-linear-gradient", "-webkit-radial-gradient",
		"-webkit-repeating-linear-gradient", "-webkit-repeating-radial-gradient":
		if len(syntax.Trim(v.Children)) == 0 {
			return Image{}, false
		}
	default:
		return r.gradient(name, v.Children)
	}
	return Image{Text: syntax.Rewrite([]syntax.Value{v}, r.computeInImage), Relative: hasRelativeURL(v)}, true
}

// computeInImage computes the lengths and colours in an image whose grammar we leave to the browser.
func (r *Resolver) computeInImage(v syntax.Value) (css string, ok bool) {
	switch {
	case v.Kind == syntax.Dimension:
		_, css, ok = r.Length(v, AllowNegative)
	case v.IsIdent("currentcolor"), v.FunctionName() == "light-dark":
		_, css, ok = r.Color(v)
	}
	return css, ok
}

// hasRelativeURL counts `/a.png` as relative, since the sheet may be on another host.
func hasRelativeURL(v syntax.Value) bool {
	if v.Kind == syntax.URL || v.Kind == syntax.String {
		end := strings.IndexAny(v.Text, ":/?#")
		return !strings.HasPrefix(v.Text, "//") && (end <= 0 || v.Text[end] != ':')
	}
	for _, child := range v.Children {
		if child.FunctionName() != "type" && hasRelativeURL(child) {
			return true
		}
	}
	return false
}
