package emit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shapebake/shapebake/internal/paint"
)

// minSharedBytes is the length from which a value is worth a name of its own. The maxRuns shortest are also looked for
// within other values, as a fill's layers are with a border's and a shadow's around them.
const minSharedBytes, maxRuns = 96, 16

// sharedValues names the long values that several rules have.
type sharedValues struct {
	names map[string]string
	// runs has the longest first.
	runs []string
	// unshared holds the images that only one value has, and so need no name.
	unshared map[string][]paint.Image
}

// shorten returns a value with names in it, and tells use of each shared value that it needs.
func (s *sharedValues) shorten(value string, use func(shared string)) string {
	if s == nil {
		return value
	}
	short := s.withoutRuns(value, use)
	if name := s.names[value]; name != "" {
		use(value)
		return "var(" + name + ")"
	}
	return short
}

func (s *sharedValues) withoutRuns(value string, use func(shared string)) string {
	list := value
	for _, run := range s.runs {
		before, after, found := strings.Cut(list, run)
		isBetweenCommas := (before == "" || strings.HasSuffix(before, ",")) && (after == "" || after[0] == ',')
		if found && isBetweenCommas && run != value && !strings.Contains(before, `"`) { // A string may hold anything.
			s.shorten(run, use)
			list = before + "var(" + s.names[run] + ")" + after
		}
	}
	for _, image := range s.unshared[value] {
		list = strings.Replace(list, image.Reference(), image.URL, 1)
	}
	return list
}

func readsVariables(value string) bool { return strings.Contains(value, "var(") }

func eachValue(plans []guarded, visit func(p *guarded, value string)) {
	for i := range plans {
		for _, r := range plans[i].look.rules {
			for _, s := range r.settings {
				visit(&plans[i], s.value)
			}
		}
	}
}

// writeShared says each long value once. One that reads an element's colours cannot be set on the root. It is set only on
// its users, as each element that has it must work it out.
func writeShared(w *writer, plans []guarded) *sharedValues {
	shared, uses := &sharedValues{names: map[string]string{}}, map[string]int{}
	eachValue(plans, func(p *guarded, value string) {
		if len(value) < minSharedBytes || p.pseudo != "" {
			return
		}
		if uses[value]++; uses[value] == 2 {
			if shared.names[value] = "--s" + paint.Digest(value); readsVariables(value) {
				shared.names[value] = shared.names[value][:len("--s")+5] // It need differ only from its users' other names.
			}
		}
	})
	shared.writeImages(w, plans)
	values := slices.Sorted(maps.Keys(shared.names))
	shared.runs = slices.SortedStableFunc(slices.Values(values), func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	shared.runs = shared.runs[max(0, len(values)-maxRuns):]
	users := map[string][]string{}
	eachValue(plans, func(p *guarded, value string) {
		if len(value) >= minSharedBytes && p.pseudo == "" {
			shared.shorten(value, func(value string) { users[value] = addMissing(users[value], p.anchors...) })
		}
	})
	var rules []rule
	for _, value := range values {
		where := ":root"
		if readsVariables(value) {
			where = strings.Join(users[value], ",")
		}
		if rules == nil || rules[len(rules)-1].where != where {
			rules = append(rules, rule{where: where})
		}
		last := &rules[len(rules)-1]
		last.settings = append(last.settings, setting{shared.names[value], shared.withoutRuns(value, func(string) {})})
	}
	for _, r := range rules {
		w.write(r.where, "{")
		w.rules([]rule{{where: "*", settings: r.settings}}, nil, "")
		w.close(1)
	}
	return shared
}

// writeImages gives the root the images that are written more than once.
func (s *sharedValues) writeImages(w *writer, plans []guarded) {
	uses, holders := map[paint.Image]int{}, map[paint.Image]string{}
	eachValue(plans, func(p *guarded, value string) {
		for _, image := range p.look.images {
			switch count := strings.Count(value, image.Reference()); {
			case p.pseudo != "":
				uses[image] += 2 * count
			case count > 0 && (holders[image] != value || s.names[value] == ""):
				uses[image], holders[image] = uses[image]+count, value
			}
		}
	})
	s.unshared = map[string][]paint.Image{}
	var named []setting
	for _, image := range slices.SortedFunc(maps.Keys(uses), func(a, b paint.Image) int { return strings.Compare(a.URL, b.URL) }) {
		if uses[image] == 1 {
			s.unshared[holders[image]] = append(s.unshared[holders[image]], image)
		} else if uses[image] > 1 {
			named = append(named, setting{image.Variable, image.URL})
		}
	}
	if named != nil {
		w.write(":root{")
		w.rules([]rule{{where: "*", settings: named}}, nil, "")
		w.close(1)
	}
}
