package bench

import (
	"fmt"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"github.com/shapebake/shapebake/engine"
	"github.com/shapebake/shapebake/internal/paint"
	"github.com/shapebake/shapebake/internal/sealed"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

const cardCSS = `box-sizing:border-box;width:280px;height:120px;border-radius:16px;border:3px solid #333;
	background:linear-gradient(135deg,#ff6b6b,#4ecdc4)`

var pngURL = regexp.MustCompile(`data:image/png[^)']*`)

func reportCard(b *testing.B, out *report) {
	card := styletest.Parse(b, "div", map[string]string{"data-pixel": "6"}, cardCSS)
	e, err := engine.New(engine.Options{MaxImagePixels: 1 << 20})
	if err != nil {
		b.Fatal(err)
	}
	painters := sealed.Open(e)
	var result paint.Result
	ours := measure(func() { result = painters.Shapes(card, painters.Options) })[0]
	printed, err := exec.Command("node", "card.mjs").Output()
	var microseconds float64
	var length int
	if err == nil {
		_, err = fmt.Sscan(string(printed), &microseconds, &length)
	}
	if err != nil {
		b.Fatalf("card.mjs: %v", err)
	}
	theirs := cost{time: time.Duration(microseconds * 1000)}
	out.heading("One 280x120 card, uncached", "Time", "PNG URL")
	out.row("@react-pixel-ui/core | %v | %d bytes", theirs, length)
	out.row("shapebake | %v, %.1f x faster | %d bytes", ours, float64(theirs.time)/float64(ours.time), len(pngURL.FindString(fmt.Sprint(result.Images))))
}
