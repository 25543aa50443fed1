package conformance

import (
	_ "embed"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/css/property"
	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

//go:embed testdata/declarations.txt
var listedDeclarations string

// valueRules make valid values, and `{declaration}` a valid declaration.
var valueRules = rules{
	"n":     "2|1|3|0.5|1.25|calc(1 + 1)|sqrt(2)|pow(2, .5)|abs(-1.5)|max(1, 2)|sin(50deg)|exp(.5)|log(8, 2)|round(2.5)",
	"px":    "3px|0px|1px|7.5px|12px|40px|.5em|1.25em|.75rem|2rem|9pt|2mm|.1in|1vw|2vh|1.5vmin|.5dvw|{maths}|{maths}",
	"maths": "calc({px} + {px})|calc({px} * {n})|calc(({px} + 1px) / {n})|min({px}, {px})|max({px}, {px}, 2px)|clamp({px}, {px}, {px})|round(up, {px}, 1.7px)|round({px}, 2.3px)|mod({px}, 3.7px)|rem({px}, 4.3px)|hypot({px}, {px})|abs({px} - 9px)|calc({px} * {px} / 10px)",
	"%":     "30%|0%|10%|50%|75%|100%",
	"size":  "{px}|{px}|{%}|0|calc({%} + 4px)|calc({%} - 1em)",
	"angle": "135deg|0deg|45deg|-30deg|.3turn|1rad|250grad|400deg|atan2(1, 2)",

	"byte": "200|0|30|127|255|calc(40 * 2)",
	"unit": ".7|.1|.35|.5|.9",
	"hue":  "20|0|95|181.5|300deg|-40|.4turn",
	"/a":   "|| / .5| / 25%| / {unit}",
	"color": "{plain}|{plain}|{plain}|currentcolor|light-dark({color}, {color})|" +
		"color-mix({method}, {plain}, {plain})|color-mix({method}, {plain} {%}, {plain})|color-mix({method}, 20% {plain}, {plain} 30%)|" +
		"color-mix(in oklab, currentcolor {%}, transparent)|color-mix(in srgb, {color}, {color})|{relative}",
	"plain": "teal|red|white|black|gray|transparent|RebeccaPurple|#08f|#e4a9|#0d6efd|#19875480|Canvas|ButtonFace|LinkText|" +
		"rgb({byte} {byte} {byte}{/a})|rgba({byte}, {byte}, {byte}, {unit})|rgb({%} {%} {%})|hsl({hue} 60% 40%{/a})|hsla({hue}, 90%, 70%)|" +
		"hwb({hue} 20% 30%{/a})|lab(55 30 -40{/a})|lch(70% 40 {hue}{/a})|oklab({unit} .1 -.05{/a})|oklch({unit} .12 {hue}{/a})|" +
		"color({space} {unit} {unit} {unit}{/a})",
	"relative": "rgb(from {color} r g b / .4)|rgb(from {color} b calc(g / 2) r)|hsl(from {plain} calc(h + 40) s l)|hwb(from {plain} h w 10%)|" +
		"oklch(from {color} calc(l * .8) c h)|lab(from {color} l b a / calc(alpha / 2))|color(from {color} {space} b r g)|color(from {plain} xyz x y z)",
	"space":  "srgb|srgb-linear|display-p3|a98-rgb|prophoto-rgb|rec2020",
	"method": "in oklab|in srgb|in {space}|in lab|in xyz|in xyz-d50|in {polar}|in {polar} {path} hue",
	"polar":  "oklch|lch|hsl|hwb",
	"path":   "longer|shorter|increasing|decreasing",

	"position": "center|left|top|{size}|{size} {size}|right bottom|bottom left|left {size}|right 3px top {%}|bottom 1em left 2px",
	"stop":     "{color}|{color}|{color} {size}|{color} {%} {size}",
	"stops":    "{color}, {color}|{stop}, {stop}|{stop}, {%}, {stop}|{stop}, {stop}, {stop}",
	"turns":    "{color}, {color}|{color} {angle}, {color} {%}, {color}|{color} 0 25%, 40%, {color} 50% 1turn",
	"in":       "|| {method}",
	"repeats":  "|||repeating-",
	"image": "linear-gradient({stops})|{repeats}linear-gradient({angle}{in}, {stops})|{repeats}linear-gradient(to {side}{in}, {stops})|" +
		"radial-gradient({stops})|{repeats}radial-gradient({shape} at {position}{in}, {stops})|radial-gradient({shape}, {stops})|" +
		"conic-gradient({turns})|{repeats}conic-gradient(from {angle} at {position}{in}, {turns})|url(data:,a)|none",
	"side":  "right|left|top|bottom|top right|left bottom|bottom right",
	"shape": "circle|ellipse|closest-side|circle farthest-side|closest-corner ellipse|{px}|circle 2em|{px} {%}|{%} {px}",
	"box":   "border-box|padding-box|content-box",
	"layer": "{image}|{image} {position}|{position} / {fit} {image} {tile}|{tile} {image} {box}|{box} fixed {box} {image}",
	"fit":   "cover|contain|auto|{size}|{size} auto|{size} {size}",
	"tile":  "no-repeat|repeat-x|repeat-y|space round|round",

	"width":  "1px|2px|thin|medium|thick|0|1.5px|.25em|.2px|calc(1px + .125rem)",
	"line":   "solid|solid|dashed|dotted|double|groove|inset|none",
	"border": "{width} {line} {color}|{line}|{color} {line}|{line} {width}|{width}|0",
	"edge":   "top|right|bottom|left|inline-start|inline-end|block-start|block-end|inline|block",
	"corner": "top-left|top-right|bottom-right|bottom-left|start-start|start-end|end-start|end-end",
	"k":      "bevel|round|squircle|scoop|notch|square|superellipse({n})",
	"shadow": "0 1px {color}|{px} -2px|{color} 0 {px} {px}|inset 0 0 0 {px} {color}|{px} {px} {px} -1px {color} inset",
	"declaration": "color:{color}|background-color:{color}|background:{color}|background:{layer}|background:{layer}, {layer} {color}|" +
		"background-image:{image}|background-position:{position}, {position}|background-size:{fit}|background-clip:{box}|" +
		"border:{border}|border-{edge}:{border}|border-{edge}-color:{color}|border-{edge}-width:{width}|border-width:{width} {width} {width}|" +
		"border-style:{line} {line}|border-color:{color} {color} {color} {color}|border-image:{image} 1|border-image:30% 2 fill / auto 3px / 1 round {image}|" +
		"border-radius:{size}|border-radius:{size} {size} {size} / {size} {size}|border-{corner}-radius:{size}|border-{corner}-radius:{px} {%}|" +
		"corner-shape:{k} {k}|corner-{corner}-shape:{k}|box-shadow:{shadow}|box-shadow:{shadow}, {shadow}|outline:{border}|" +
		"font-size:{font}|font:italic 600 {font}/1.4 a b, serif|line-height:{px}|line-height:150%|padding:{size} {size}|padding-{edge}:{px}|" +
		"max-inline-size:{size}|min-height:{px}",
	"font": "20px|1.25em|90%|1.5rem|large|larger|calc(1em + 2px)|clamp(1rem, 2vw, 3rem)",
}

// declarationCase is one declaration, and what we make of it.
type declarationCase struct {
	Name, Value, Context string
	Valid                bool
	Style                map[string]string
}

const parentStyle = "font-size:20px;color:#a03070;line-height:30px"

func newDeclarationCase(t *testing.T, declaration, scheme string) declarationCase {
	name, value, _ := strings.Cut(declaration, ":")
	c := declarationCase{Name: name, Value: strings.TrimSpace(value), Context: "border-style:solid;color-scheme:" + scheme}
	p := property.Lookup(name)
	if p == nil {
		t.Fatalf("%s is not a property that we read", name)
	}
	if _, c.Valid = p.Expand(c.Value); !c.Valid {
		return c
	}
	src := styletest.New(t, "div", nil, c.Context+";"+declaration)
	src.Above = styletest.New(t, "div", nil, parentStyle)
	values, unknown := style.Describe(src, style.Described)
	if len(unknown) > 0 {
		t.Errorf("%s leaves unknown %v", declaration, unknown)
	}
	c.Style = map[string]string{}
	for _, l := range p.Longhands(false) {
		if text, ok := values[l.String()]; ok {
			c.Style[l.String()] = text
		}
	}
	return c
}

func compareDeclarations(t *testing.T, cases []declarationCase) {
	tab := browsertest.New(t, browsertest.Screen{})
	tab.OpenHTML(`<!doctype html><div style="display:none;` + parentStyle + `"><div id=subject></div></div>`)
	report(t, call[[]string](t, tab, "compareDeclarations", cases))
}

func TestListedDeclarations(t *testing.T) {
	var cases []declarationCase
	for line := range strings.Lines(listedDeclarations) {
		name, values, ok := strings.Cut(line, ":")
		if !ok || line[0] == '#' {
			continue
		}
		for value := range strings.SplitSeq(values, "|") {
			cases = append(cases, newDeclarationCase(t, name+":"+value, "light"), newDeclarationCase(t, name+":"+value, "dark"))
		}
	}
	compareDeclarations(t, cases)
}

func TestGeneratedDeclarations(t *testing.T) {
	d := newDice()
	var cases []declarationCase
	for range 3000 {
		cases = append(cases, newDeclarationCase(t, d.expand(valueRules, "{declaration}", 0), d.pick("light|dark")))
	}
	compareDeclarations(t, cases)
}

// Dropping an invalid declaration lets an earlier one win, so validity matters as much as values do.
func TestDamagedDeclarations(t *testing.T) {
	d, word := newDice(), regexp.MustCompile(`[\w.%#-]+\(?|[,/]`)
	var cases []declarationCase
	for len(cases) < 4000 {
		name, value, _ := strings.Cut(d.expand(valueRules, "{declaration}", 2), ":")
		words := word.FindAllStringIndex(value, -1)
		at, other := words[d.IntN(len(words))], words[d.IntN(len(words))]
		old, foreign := value[at[0]:at[1]], value[other[0]:other[1]]
		if strings.HasSuffix(old, "(") || strings.HasSuffix(foreign, "(") || strings.Contains(value, "url(") {
			continue
		}
		damage := d.pick(" |" + foreign + "|" + old + " " + foreign + "|-" + old + "|0|1|2px|5%|none|auto|,|/|" + old + ",")
		value = value[:at[0]] + damage + value[at[1]:]
		if strings.HasPrefix(name, "border") && strings.Contains(damage, ",") {
			continue // Chromium alone takes `border: 0,`
		}
		_, valid := property.Lookup(name).Expand(value)
		cases = append(cases, declarationCase{Name: name, Value: value, Valid: valid})
	}
	compareDeclarations(t, cases)
}
