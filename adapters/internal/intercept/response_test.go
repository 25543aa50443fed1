package intercept_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/shapebake/shapebake/middleware"
)

func withSheet(sheet, page http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, q *http.Request) {
		if q.URL.Path == "/a.css" {
			sheet(w, q)
		} else {
			page(w, q)
		}
	}
}

func TestAStylesheetThatDiffersPerVisitorIsNotBakedAgainst(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		page := `<!doctype html><style>` + largeCSS + `</style>` + strings.TrimPrefix(linked, "<!doctype html>")
		r.serve(withSheet(html(smallCSS, "Content-Type", "text/css", "Vary", "Cookie", "Cache-Control", "private"), html(page)))
		r.want(r.get("/", "Cookie", "theme=mine"), http.StatusOK, page)
		r.wantWarning("differs per visitor")

		// Session middleware says so of every file.
		site := files("index.html", linked, "a.css", smallCSS)
		r.serve(func(w http.ResponseWriter, q *http.Request) { w.Header().Add("Vary", "Cookie"); site(w, q) })
		r.want(r.get("/"), http.StatusOK, baked(r, linked, smallCSS))
	})
}

func TestAStylesheetInALinkHeaderIsWarnedOf(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(withSheet(css(smallCSS), func(w http.ResponseWriter, q *http.Request) {
			html("<!doctype html>"+button, "Link", `</a.js>; rel=preload; as=script, </a.css>; rel="`+q.URL.RawQuery+`"`)(w, q)
		}))
		if r.get("/?preload"); r.log.String() != "" {
			r.Error(r.log.String())
		}
		r.want(r.get("/?stylesheet"), http.StatusOK, "<!doctype html>"+button)
		r.wantWarning("/a.css was not read: it is named in a Link header")
	})
}

func TestVaryNamesWhatTheTreatmentDependsOn(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(html(card, "Vary", "Cookie"))
		got := r.get("/", "Sec-Fetch-Dest", "style")
		r.want(got, http.StatusOK, baked(r, card, ""))
		r.wantHeader(got.Header, "Vary", "Cookie")

		got = r.get("/", "Sec-Fetch-Dest", "style", "User-Agent", "shapebake")
		r.want(got, http.StatusOK, card)
		r.wantHeader(got.Header, "Vary", "Cookie, Sec-Fetch-Dest")

		r.wantHeader(r.get("/", "HX-Request", "true").Header, "Vary", "Cookie, HX-Request, HX-History-Restore-Request")
	})
}

func TestANewScriptNonceStillFindsThePageCache(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		var cached atomic.Int32
		r.config.OnBake = func(s middleware.Stats) {
			if s.Cached {
				cached.Add(1)
			}
		}
		pageWith := func(nonce string) string {
			return `<!doctype html><script nonce="` + strings.ReplaceAll(nonce, "+", "&#43;") + `">1</script>` + card
		}
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			nonce := q.Header.Get("Nonce")
			html(pageWith(nonce), "Content-Security-Policy", fmt.Sprintf("script-src 'nonce-%s'", nonce))(w, q)
		})
		for _, nonce := range []string{"a", "div", "r4nd0mr4nd0mr4nd0m==", "a+b", "c+d"} {
			got := r.get("/", "Nonce", nonce)
			r.want(got, http.StatusOK, baked(r, pageWith(nonce), ""))
			r.wantHeader(got.Header, "Content-Security-Policy", "script-src 'nonce-"+nonce+"'")
		}
		if cached.Load() != 3 {
			r.Errorf("%d pages came from the cache, want all but the first of each spelling", cached.Load())
		}
	})
}

func TestAMetaPolicyDoesNotApplyToWhatCameBefore(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		const sheet, policy = `<style>` + smallCSS + `</style>`, `<meta http-equiv=Content-Security-Policy content="style-src 'nonce-n1'">`
		for start, want := range map[string]bool{sheet + policy: true, policy + sheet: false} {
			r.serve(html(`<!doctype html>` + start + `<div class=a data-pixel>x</div>`))
			if got := r.get("/").body; strings.Contains(got, "data-baked") != want {
				r.Errorf("got %.300s", got)
			}
		}
	})
}

func TestAReportOnlyPolicyIsWarnedOf(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		const page = `<div data-pixel style="background:linear-gradient(red,blue);border-radius:12px;width:80px;height:40px">x</div>`
		r.serve(func(w http.ResponseWriter, q *http.Request) {
			html(page, "Content-Security-Policy-Report-Only", q.Header.Get("Policy"))(w, q)
		})
		if r.get("/", "Policy", "script-src 'self'"); r.log.String() != "" {
			r.Error(r.log.String())
		}
		r.get("/", "Policy", "style-src-attr 'none'; img-src 'self'")
		r.wantWarning("will report the bake's style attributes")
		r.wantWarning("will report the bake's data: images")
	})
}

func TestAFragmentWithoutStylesheetStaysPlain(t *testing.T) {
	eachAdapter(t, func(r *rig) {
		r.serve(files("index.html", head, "row.html", button))
		r.get("/")
		r.want(r.get("/row.html", "HX-Request", "true"), http.StatusOK, button)
		r.wantWarning("Config.FragmentStylesheets, such as /a.css")
	})
}
