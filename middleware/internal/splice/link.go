package splice

import "html"

// Link is an added <link> to a site sheet.
type Link struct {
	Href, Nonce string
	// Name picks the rules that are for this page.
	Name  string
	Place Place
}

// AddLink adds the element. Its address is in ASCII.
func (x *Edits) AddLink(l Link) {
	x.insert(l.Place.at, `<link rel="stylesheet" href="`+html.EscapeString(l.Href)+`" data-baked="1"`, nameAttribute(l.Name))
	if l.Nonce != "" {
		x.insert(l.Place.at, ` nonce="`+l.Nonce+`"`)
	}
	x.insert(l.Place.at, ">")
}

// AddMeta tells a site sheet the name of a page whose policy would report even an empty style element.
func (x *Edits) AddMeta(name string, place Place) {
	x.insert(place.at, `<meta data-baked="1"`, nameAttribute(name), ">")
}

func nameAttribute(name string) string {
	if name == "" {
		return ""
	}
	return ` data-baked-for="` + name + `"`
}
