package main

import (
	"fmt"
	"html/template"
	"io/fs"
	"regexp"
	"strings"

	"github.com/shapebake/shapebake/icon"
)

// section is a folder of looks.
type section struct {
	ID, Title, Marker, Intro string
	Looks                    []look
	Icons                    []icon.Icon
}

// look is a file under looks/: a comment with a title and a note, a <style>, and markup.
type look struct {
	ID, Title, Note string
	CSS, HTML       string
}

var (
	lookName   = regexp.MustCompile(`^looks/(\w+)/\d+-([\w-]+)\.html$`)
	lookFormat = regexp.MustCompile(`(?s)^<!-- ([^\n]+)\n(.+?) -->\n<style>\n(.*?)</style>\n(.+)$`)
	marker     = regexp.MustCompile(` data-(?:pixel|squircle)[\w-]*(?:="[^"]*")?`)
)

func loadSections() ([]section, error) {
	sections := []section{
		{ID: "pixel", Title: "Pixel art", Marker: "data-pixel",
			Intro: "Corners become staircases, and borders, shadows and gradients become whole blocks, on a box of any size."},
		{ID: "squircle", Title: "Smooth corners", Marker: "data-squircle",
			Intro: "Figma’s curve and every CSS corner-shape, in every browser. Borders and shadows follow the outline."},
		{ID: "icons", Title: "Pixel icons", Marker: "data-pixel-icon", Icons: icon.Builtin().Icons,
			Intro: "An empty span becomes a crisp icon, still or animated, with no image request and no script."},
	}
	for i := range sections {
		names, err := fs.Glob(files, "looks/"+sections[i].ID+"/*.html")
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			l, err := loadLook(name)
			if err != nil {
				return nil, err
			}
			sections[i].Looks = append(sections[i].Looks, l)
		}
	}
	return sections, nil
}

func loadLook(name string) (look, error) {
	text, err := files.ReadFile(name)
	if err != nil {
		return look{}, err
	}
	id := lookName.FindStringSubmatch(name)
	parts := lookFormat.FindStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"))
	if id == nil || parts == nil {
		return look{}, fmt.Errorf("%s is not named and laid out like the other looks", name)
	}
	return look{ID: id[1] + "-" + id[2], Title: parts[1], Note: parts[2], CSS: parts[3], HTML: parts[4]}, nil
}

// loadCard returns the look of the gallery's first screen.
func loadCard() (look, error) { return loadLook("looks/hero/10-card.html") }

// with returns the look with the marker that the settings ask for.
func (l look) with(s settings) look {
	l.HTML = s.remark(l.HTML)
	return l
}

// Source is all of the look, as it is shown and copied.
func (l look) Source() string { return "<style>\n" + l.CSS + "</style>\n" + l.HTML }

// Style is the look's CSS for the gallery, which shows each look with class names of its own.
func (l look) Style() template.CSS { return template.CSS(l.CSS) }

// After is the look's markup, which the middleware bakes on its way out.
func (l look) After() template.HTML { return template.HTML(l.HTML) }

// Before is the same markup without its markers.
func (l look) Before() template.HTML { return template.HTML(marker.ReplaceAllString(l.HTML, "")) }

var highlighted = regexp.MustCompile(`(data-(?:pixel|squircle)[\w-]*(?:="[^"]*")?)|(</?\w+|/?>)|("[^"]*")|([\w-]+:) `)

// highlight marks up a look's source: markers, tags, strings and property names.
func highlight(source string) template.HTML {
	classes := []string{"marker", "tag", "string", "property"}
	var out strings.Builder
	done := 0
	for _, match := range highlighted.FindAllStringSubmatchIndex(source, -1) {
		for i, class := range classes {
			if start, end := match[2*i+2], match[2*i+3]; start >= 0 {
				fmt.Fprintf(&out, `%s<span class="code-%s">%s</span>`,
					template.HTMLEscapeString(source[done:start]), class, template.HTMLEscapeString(source[start:end]))
				done = end
			}
		}
	}
	return template.HTML(out.String() + template.HTMLEscapeString(source[done:]))
}
