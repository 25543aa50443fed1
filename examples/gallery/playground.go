package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/shapebake/shapebake/internal/css/lint"
	"github.com/shapebake/shapebake/middleware"
)

const (
	maxFormBytes = 1 << 20
	maxBakeTime  = 5 * time.Second
	maxNotes     = 20

	pageStart = `<!doctype html><meta charset="utf-8">`
	// framePolicy comes first in a preview, so nothing that is pasted can make a request.
	framePolicy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:">`
	// stage is what surrounds an example in the gallery. Any rule of the editors wins over its layer.
	stage = `<style>@layer stage {
*, ::before, ::after { box-sizing: border-box; }
h1, h2, h3, p, figure { margin: 0; }
body {
  display: flex; flex-wrap: wrap; gap: 20px; place-content: center; align-items: center;
  min-height: 100vh; margin: 0; padding: 24px;
  font: 600 16px/1.5 Inter, system-ui, sans-serif; color: #1d1b2e; background: #f3eee3;
}
}</style>
`
)

var styleEnd = regexp.MustCompile(`(?i)</(style)`)

type playground struct {
	sections []section
	card     look
}

// playgroundView is what the playground's template shows.
type playgroundView struct {
	draft
	Settings settings
	Sections []section
	// Chosen is the preset that the editors hold, if they hold one.
	Chosen string
	// Link opens the playground as it is. It is empty for a draft that is too long.
	Link string
	// Overlaid shows the two frames one over the other, not side by side.
	Overlaid bool
	// Bare leaves out the stage.
	Bare   bool
	Result result
}

// result is one bake of what is in the editors.
type result struct {
	// Before and After are the documents of the two frames, and Source is the baked page.
	Before, After, Source string
	Marked, Baked, Plain  int
	Added, AddedGzip      string
	Warnings              []middleware.Warning
	// HasMoreWarnings is set if some were left out.
	HasMoreWarnings bool
}

// Needless counts the marked elements that plain CSS already draws.
func (r result) Needless() int { return r.Marked - r.Baked - r.Plain }

// open shows the draft that a link holds, or the preset that it names, or the first one.
func (p playground) open(w http.ResponseWriter, r *http.Request) {
	if packed := r.URL.Query().Get("draft"); packed != "" {
		d, err := unpack(packed)
		if err != nil {
			http.Error(w, "This link to the playground is cut short or damaged. Copy the whole of it again.", http.StatusBadRequest)
			return
		}
		p.show(w, r, d, "")
		return
	}
	chosen := p.sections[0].Looks[0]
	for _, s := range append([]section{{Looks: []look{p.card}}}, p.sections...) {
		for _, l := range s.Looks {
			if l.ID == r.URL.Query().Get("look") {
				chosen = l
			}
		}
	}
	p.show(w, r, draft{chosen.with(settingsOf(r.URL.Query())).HTML, chosen.CSS}, chosen.ID)
}

func withForm(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxFormBytes)
		if err := r.ParseForm(); err != nil {
			http.Error(w, "The playground takes a form of up to 1 MiB. Bake larger pages with the shapebake command.", http.StatusBadRequest)
			return
		}
		next(w, r)
	}
}

// submit bakes the form. The page's script takes the result out of the answer; without scripts, it is the next page.
func (p playground) submit(w http.ResponseWriter, r *http.Request) {
	p.show(w, r, draftOf(r.PostForm), "")
}

func download(w http.ResponseWriter, r *http.Request) {
	// It is a file to save, and never a page of this site.
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", `attachment; filename="baked.html"`)
	_, _ = io.WriteString(w, bake(r.Context(), draftOf(r.PostForm), settingsOf(r.Form), isBare(r)).Source) // The client has left.
}

func isBare(r *http.Request) bool { return r.FormValue("stage") == "none" }

func (p playground) show(w http.ResponseWriter, r *http.Request, d draft, preset string) {
	view := playgroundView{draft: d, Sections: p.sections, Chosen: preset, Overlaid: r.FormValue("view") == "overlaid", Bare: isBare(r)}
	view.Settings = settingsOf(r.Form)
	view.Result = bake(r.Context(), d, view.Settings, view.Bare)
	if packed := d.pack(); packed != "" {
		view.Link = view.Settings.Link("draft", packed)
		if view.Bare {
			view.Link += "&stage=none"
		}
		if view.Overlaid {
			view.Link += "&view=overlaid"
		}
	}
	render(w, "playground.html", view)
}

func bake(ctx context.Context, d draft, s settings, bare bool) result {
	ctx, cancel := context.WithTimeout(ctx, maxBakeTime)
	defer cancel()
	// It has no assets, no handler and no allowed host, so it can read no file and reach no server.
	config := s.applyTo(middleware.Config{Logger: slog.New(slog.DiscardHandler), Limits: middleware.Limits{MarkedElements: 1000}})
	switch s.Marker {
	case "pixel":
		config.PixelSelector = "*"
	case "squircle":
		config.SquircleSelector = "*"
	}
	baker, err := middleware.New(config)
	if err != nil {
		return result{Warnings: []middleware.Warning{{File: "Settings", Cause: err.Error(), Cure: "choose others"}}}
	}
	start := pageStart + stage
	if bare {
		start = pageStart
	}
	head := start + "<style>" + styleEnd.ReplaceAllString(d.CSS, `<\/$1`) + "\n</style>\n"
	page := []byte(head + s.remark(d.HTML))
	baked := baker.Bake(ctx, middleware.Page{HTML: page, Header: http.Header{"Content-Type": {"text/html; charset=utf-8"}}})

	r := result{
		Before:    framed(page),
		After:     framed(baked.HTML),
		Source:    string(baked.HTML),
		Marked:    baked.Marked,
		Baked:     baked.Baked,
		Plain:     baked.Plain,
		Added:     formatSize(len(baked.HTML) - len(page)),
		AddedGzip: formatSize(gzipSize(baked.HTML) - gzipSize(page)),
		Warnings:  append(cssMistakes(inCSS, 1, d.CSS, lint.Sheet), htmlMistakes(d.HTML)...),
	}
	startLines, headLines := strings.Count(start, "\n"), strings.Count(head, "\n")
	for _, w := range baked.Warnings {
		if w.Line == 0 || w.Line > headLines {
			w.File, w.Line = inHTML, max(0, w.Line-headLines)
		} else {
			w.File, w.Line = inCSS, max(0, w.Line-startLines)
		}
		w.Cure = playgroundCure(w.Cure)
		r.Warnings = append(r.Warnings, w)
	}
	r.Warnings, r.HasMoreWarnings = r.Warnings[:min(len(r.Warnings), maxNotes)], len(r.Warnings) > maxNotes
	return r
}

func framed(page []byte) string {
	const doctype = "<!doctype html>"
	return doctype + framePolicy + strings.TrimPrefix(string(page), doctype)
}

func gzipSize(page []byte) int {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(page) // a bytes.Buffer cannot fail
	w.Close()
	return packed.Len()
}

func formatSize(bytes int) string {
	if bytes < 1000 {
		return fmt.Sprintf("%+d B", bytes)
	}
	return fmt.Sprintf("%+.1f kB", float64(bytes)/1000)
}
