package sprite

import (
	"fmt"
	"strings"

	"github.com/shapebake/shapebake/internal/style"
)

// longestCompared bounds the work that a page's text can cause.
const longestCompared = 64

func (set *Set) unknown(name string) style.Problem {
	switch {
	case name == "":
		return style.Problem{Cause: "data-pixel-icon names no icon", Cure: `give a name, as in data-pixel-icon="heart"`}
	case len(set.names) == 0:
		return style.Problem{
			Cause: fmt.Sprintf("the icon %.60q is unknown, since no icons are registered", name),
			Cure:  "list icon.Builtin() or a pack of your own in Config.Icons",
		}
	}
	return style.Problem{
		Cause: fmt.Sprintf("the icon %.60q is unknown", name),
		Cure:  fmt.Sprintf("use the nearest name, %q, or add its pack to Config.Icons", set.nearest(name)),
	}
}

// nearest goes by spelling, but counts a whole word in common as two slips at most: "check-mark" is near "check".
func (set *Set) nearest(name string) string {
	name = strings.ToLower(name[:min(len(name), longestCompared)])
	var best string
	var bestCost int
	for _, known := range set.names {
		if strings.Contains(known, "/") && !strings.Contains(name, "/") {
			continue
		}
		cost := editDistance(name, known)
		if hasWords(name, known) || hasWords(known, name) {
			cost = min(cost, 2)
		}
		if cost *= 2; known[0] != name[0] {
			cost++ // settles a tie, since slips are rare in the first letter
		}
		if best == "" || cost < bestCost {
			best, bestCost = known, cost
		}
	}
	return best
}

func hasWords(name, words string) bool { return strings.Contains("-"+name+"-", "-"+words+"-") }

// editDistance counts insertions, deletions, replacements, and swaps of neighbours.
func editDistance(a, b string) int {
	twoUp, up, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		twoUp, up, row = up, row, twoUp
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(up[j+1], row[j], up[j]) + 1
			if a[i] == b[j] {
				row[j+1] = up[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoUp[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
