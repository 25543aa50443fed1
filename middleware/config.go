package middleware

import (
	"io/fs"
	"log/slog"
	"time"

	"github.com/shapebake/shapebake/icon"
)

// Config sets up a [Baker]. The zero Config works.
type Config struct {
	// Assets holds the site's files, rooted at the URL path "/". A stylesheet that is not there is requested from
	// [Page.Handler].
	Assets fs.FS
	// AllowedHosts lists the other hosts, such as a CDN, that stylesheets may be fetched from.
	AllowedHosts []string
	// FragmentStylesheets are the URLs of the stylesheets that apply to HTML fragments, which have no <link>.
	FragmentStylesheets []string
	// IgnoredStylesheets names those that style no marked element, such as an icon font's. They are not read, and give
	// no warning. Each is a host, a URL or a path on the site. One that ends in a slash covers the whole folder.
	IgnoredStylesheets []string

	// AddedCSS is a stylesheet that joins each page after its own, for a site that cannot be edited.
	AddedCSS string
	// Samples holds HTML files with markup that the browser will make. It is baked as rules, with each page's own
	// stylesheets.
	Samples fs.FS
	// IgnoreNoTransform bakes a response even if its Cache-Control says no-transform. It is for a site's own proxy.
	IgnoreNoTransform bool
	// ContentSecurityPolicy is a policy that pages gain after they are baked, as from a static host or a CDN. Bakes keep
	// to it, as to those in a page's header and <meta>. It is not sent.
	ContentSecurityPolicy string

	// PixelSelector and SquircleSelector are selector lists. What they match counts as marked, ::before and ::after
	// included, unless it has a marker of its own. "*" is everything that has a rounded corner.
	PixelSelector, SquircleSelector string
	// CornerShape draws corner-shape on unmarked elements, in the browsers that lack that property.
	CornerShape bool
	// Emit says where bakes are written.
	Emit Emit

	// Skin restyles the marked elements of the look that it belongs to: "arcade" or "bevel" for pixel art, and "soft"
	// for squircles. Without one, a bake is faithful to the page's CSS.
	Skin string
	// PixelFont sets the page's text in a pixel font: "builtin", or the name of a family that the site loads.
	PixelFont string

	// PixelSize is the block size in CSS px where the markup gives none. Zero means 4.
	PixelSize int
	// Smoothing is the corner smoothing, up to 1, where the markup gives none. Zero means 0.6.
	Smoothing float64
	// PreserveSmoothing keeps the smoothing of corners that are short of room, as Figma's option does.
	PreserveSmoothing bool

	// Curves are custom corner curves, by the names that markup chooses them with.
	Curves map[string]Curve
	// Icons are the packs that data-pixel-icon draws from. Where two have an icon of one name, the later wins.
	Icons []icon.Pack

	// StateClasses and StateAttributes name what the site's scripts toggle, beyond the usual ones.
	StateClasses, StateAttributes []string

	// Limits bound the work and memory that pages can cause.
	Limits Limits
	// Logger receives each distinct warning once. Nil means [slog.Default].
	Logger *slog.Logger
	// OnBake, if set, is called after each page that has a marker. It must be safe for concurrent use.
	OnBake func(Stats)
}

// Limits are set well above real use. A zero field takes its default. Past a limit the page is served unbaked,
// with a warning that names the field.
type Limits struct {
	// BodyBytes bounds a page, as sent and once decompressed. The default is 8 MiB.
	BodyBytes int
	// AddedBytes bounds what baking adds to a page. The default is 32 MiB.
	AddedBytes int
	// Growth bounds that too, beyond the first 2 MiB, as a multiple of the page's size. The default is 32.
	Growth int
	// HoldTime is how long the first flush of a page is held back, so that a page which ends by then is baked whole.
	// Any other is baked as it streams. The default is 30 ms. Each part waits this long for stylesheets that are not
	// cached yet, and half a second at least.
	HoldTime time.Duration
	// StylesheetBytes bounds one stylesheet. The default is 8 MiB.
	StylesheetBytes int
	// Stylesheets bounds the linked and imported stylesheets of a page. The default is 256.
	Stylesheets int
	// FetchTime bounds the loading of one stylesheet, and twice that all of a page's. The default is three seconds.
	FetchTime time.Duration
	// ImportDepth bounds a chain of @import rules. The default is 16.
	ImportDepth int
	// NestingDepth bounds the nesting of CSS rules. The default is 64.
	NestingDepth int
	// VariableBytes bounds a value once var() is substituted. The default is 256 KiB.
	VariableBytes int
	// SelectorSteps bounds the work of matching a page's selectors, and of resolving and painting its distinct elements.
	// Whether a page fits does not depend on what is cached. The default is 40 million.
	SelectorSteps int
	// MarkedElements bounds the marked elements of a page. The default is 20,000.
	MarkedElements int
	// States bounds the distinct bakes of one element, and eight times as many combinations of conditions are tried.
	// Past it, only the less likely states keep their plain look. The default is 256.
	States int
	// ImagePixels bounds one generated image. Past it, only that image is left out. The default is about a million.
	ImagePixels int
	// CacheBytes bounds all caches together, with all that their entries keep alive. The default is 96 MiB, and a
	// negative value turns them off.
	CacheBytes int
	// HeldBytes bounds the pages that one adapter holds at a time, from their first write until the client has them.
	// The default is 128 MiB.
	HeldBytes int
	// BakingBytes bounds the pages that are being baked at a time, each of which takes many times its size. The others
	// stand in line. The default is 1 MiB for each of GOMAXPROCS, and 4 MiB at least.
	BakingBytes int
	// HeavyBakes is how many pages at a time may compile a stylesheet, or resolve a component that is not cached. The
	// default is GOMAXPROCS, and two at least.
	HeavyBakes int
	// QueueTime is how long a page with a [Page.RequestHeader] waits to be one of those, or in a line that does not
	// move; in one that does, it waits ten times as long. One that needs its turn only for its length waits four times
	// as long. Any other page waits for as long as its context lasts. The default is one second.
	QueueTime time.Duration
}

// Stats describes one bake.
type Stats struct {
	// Path is the path of the page's URL.
	Path string
	// Marked counts the marked elements, and Baked those that gained styles.
	Marked, Baked     int
	Warnings          int
	BytesIn, BytesOut int
	// Cached is set when the same page had been baked before.
	Cached   bool
	Duration time.Duration
}
