package property

import (
	"math"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cssom/syntax"
)

// FuzzSheet takes any bytes from decoding to computed values, which must be finite, safe to write and stable.
func FuzzSheet(f *testing.F) {
	for _, seed := range []string{
		"@charset \"iso-8859-5\"; a{color:red!important; &:hover{--x:{a;b}} @media (x){border:1px solid}}",
		"\xff\xfea\x00{\x00", "u+a{b:\\75rl(x\\)) 'a\\\r\n' \\30\r\n \x00", "a:nth-child(-2n+ 3){color:rgb(1,2,3",
		"a{background:url(a.png) right 1em top / 50% auto no-repeat, image-set('b' 1x) content-box text #0008}",
		"a{background:repeating-conic-gradient(from 1turn at left 1vw top 5% in hsl longer hue,red 0 10%,5deg,blue)}",
		"a{background-image:radial-gradient(circle 0 at 0 0,lab(50 none 9),#fff),linear-gradient(to top left,tan,red)}",
		"a{color:color-mix(in oklch,oklch(from red calc(l/2) c h / alpha) 30%,light-dark(canvas,hwb(1 2 3)))}",
		"a{border-radius:clamp(1px,2vw*sin(9deg),3em) 5%/round(up,10%,3px) calc(infinity*1px/pow(2,3))}",
		"a{box-shadow:inset 0 0 1px,color(xyz 1 1 1) 1em 2em;font:italic 700 1em/2 'A',serif;flex:1 0}",
		"a{border-image:url(a) 1 2% fill/auto 3px/4 round;corner-shape:superellipse(-2) notch;clip-path:inset(1px)}",
		"url(\"\n(",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := syntax.Decode(string(data), "", "")
		nodes, _ := syntax.ParseSheet(text, 8)
		checkNodes(t, text, nodes)
		checkNodes(t, string(data), syntax.ParseBlock(string(data)))

		values := syntax.ParseValues(string(data))
		syntax.ParseAnB(values)
		checkSafe(t, syntax.Serialize(values))
		if name := strings.ReplaceAll(text, "\x00", "\uFFFD"); name != "" {
			again := syntax.ParseValues(syntax.EscapeIdent(name) + syntax.Quote(name))
			if len(again) != 2 || again[0].Kind != syntax.Ident || again[0].Text != name || again[1].Text != name {
				t.Errorf("%q comes back from escaping as %v", name, again)
			}
		}
	})
}

func checkNodes(t *testing.T, source string, nodes []syntax.Node) {
	for _, n := range nodes {
		if !strings.Contains(source[n.Offset:], n.Text) {
			t.Errorf("%q is not in the source after %d", n.Text, n.Offset)
		}
		checkNodes(t, source, n.Children)
		ComputeRegistered("<length-percentage>+ | <color># | <image> | <angle>", n.Text, nil)
		if p := Lookup(n.Name); p != nil {
			specified, ok := p.Expand(n.Text)
			for i, l := range p.Longhands(false) {
				if ok {
					checkComputed(t, l, Compute(l, specified[i], nil))
				}
			}
		}
	}
}

func checkComputed(t *testing.T, l Longhand, c *Computed) {
	if c.Unknown != "" {
		return
	}
	checkSafe(t, c.Text)
	if again := Compute(l, c.Text, nil); strings.Contains(again.Unknown, "not valid") {
		t.Errorf("%s computes to %s, which does not parse", l, c.Text)
	}
	total := c.Length.Resolve(100) + c.Color.R + c.Color.G + c.Color.B + c.Color.A
	for _, image := range c.Images {
		for size := 0.0; size < 20 && image.Gradient != nil; size += 10 {
			color := image.Gradient.Sampler(size, size)(5, 3)
			total += color.R + color.G + color.B + color.A
		}
	}
	if math.IsNaN(total) || math.IsInf(total, 0) {
		t.Errorf("%s: %s holds %v", l, c.Text, total)
	}
}

func checkSafe(t *testing.T, css string) {
	if strings.ContainsFunc(css, func(r rune) bool { return r < ' ' || r > '~' || r == '<' }) {
		t.Errorf("%q is not safe in a style element", css)
	}
	if nodes := syntax.ParseBlock("--a:" + css + ";b:c"); len(nodes) != 2 || nodes[1].Name != "b" {
		t.Errorf("%q does not stay in its declaration", css)
	}
}
