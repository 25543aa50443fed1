package main

import (
	"net/http"
	"slices"

	"github.com/shapebake/shapebake/adapters/nethttp"
	"github.com/shapebake/shapebake/middleware"
)

// galleryView is what the gallery's template shows.
type galleryView struct {
	Settings settings
	Sections []section
	Card     look
	// Cards are the card in each of the two looks.
	Cards []markedCard
}

type markedCard struct {
	look
	Settings settings
}

// serveGallery bakes the page with the settings in its address, as a site with that configuration would.
func serveGallery(base middleware.Config, sections []section, card look) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s := settingsOf(r.URL.Query())
		baker, err := middleware.New(s.applyTo(base))
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		page := func(w http.ResponseWriter, _ *http.Request) {
			render(w, "gallery.html", newGalleryView(s, sections, card))
		}
		nethttp.Middleware(baker)(http.HandlerFunc(page)).ServeHTTP(w, r)
	}
}

func newGalleryView(s settings, sections []section, card look) galleryView {
	view := galleryView{Settings: s, Sections: slices.Clone(sections), Card: card}
	for i := range view.Sections {
		looks := slices.Clone(sections[i].Looks)
		for j := range looks {
			looks[j] = looks[j].with(s)
		}
		view.Sections[i].Looks = looks
	}
	for _, s.Marker = range []string{"pixel", "squircle"} {
		view.Cards = append(view.Cards, markedCard{card.with(s), s})
	}
	return view
}
