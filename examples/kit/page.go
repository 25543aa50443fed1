package main

import (
	"embed"
	"html/template"
	"io"
	"net/url"
	"strings"

	"github.com/shapebake/shapebake/icon"
)

//go:embed components templates
var sources embed.FS

var layout = template.Must(template.ParseFS(sources, "templates/index.html"))

// page is what a visitor chose to see. A real site would choose one skin.
type page struct {
	Skin, Theme string
	Unbaked     bool
}

func choose(query url.Values) page {
	p := page{Skin: "arcade", Theme: "system", Unbaked: query.Has("unbaked")}
	if skin := query.Get("skin"); skin == "bevel" || skin == "soft" {
		p.Skin = skin
	}
	if theme := query.Get("theme"); theme == "light" || theme == "dark" {
		p.Theme = theme
	}
	return p
}

func (p page) write(w io.Writer) error { return layout.Execute(w, p) }

// IsPixel reports whether the skin is one of pixel art.
func (p page) IsPixel() bool { return p.Skin != "soft" }

// Marker is the attribute of the skin's look.
func (p page) Marker() template.HTMLAttr {
	if p.IsPixel() {
		return "data-pixel"
	}
	return "data-squircle"
}

// markup reads a file under components, which is written for data-pixel.
func (p page) markup(name string) (string, error) {
	text, err := sources.ReadFile("components/" + name + ".html")
	return strings.ReplaceAll(string(text), " data-pixel>", " "+string(p.Marker())+">"), err
}

// Screen puts many of the components together.
func (p page) Screen() (template.HTML, error) {
	text, err := p.markup("screen")
	return template.HTML(text), err
}

// Icons are those of the built-in pack.
func (page) Icons() []icon.Icon { return icons.Icons }

// Groups reads the files of components, which have a title in a comment above each.
func (p page) Groups() ([]group, error) {
	var groups []group
	for _, title := range []heading{"Actions", "Forms", "Navigation", "Overlays", "Feedback", "Content"} {
		g := group{heading: title}
		text, err := p.markup(g.ID())
		if err != nil {
			return nil, err
		}
		for part := range strings.SplitSeq(text, "<!-- ") {
			if title, source, ok := strings.Cut(part, " -->"); ok {
				g.Components = append(g.Components, component{heading(title), strings.TrimSpace(source)})
			}
		}
		groups = append(groups, g)
	}
	return groups, nil
}

type heading string

// Title is the heading's text.
func (h heading) Title() string { return string(h) }

// ID is the heading's anchor.
func (h heading) ID() string { return strings.ToLower(strings.ReplaceAll(string(h), " ", "-")) }

type group struct {
	heading
	Components []component
}

type component struct {
	heading
	Source string
}

// HTML is the component itself, where Source is shown as text.
func (c component) HTML() template.HTML { return template.HTML(c.Source) }
