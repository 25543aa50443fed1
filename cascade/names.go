package cascade

import (
	"slices"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/dom"
	"github.com/shapebake/shapebake/internal/style"
)

// name is a class, id or attribute that selectors require.
type name struct {
	// Trigger has a selector only if the name is the trigger of one.
	cascaded.Trigger
	id cascaded.TriggerID
	// watched holds the selectors whose trigger it is, and uses counts all watched ones that require it.
	watched []watched
	uses    int
}

// names is a catalog's table of names.
type names struct {
	// classes are by their names, and the others by their selectors.
	classes, others map[string]*name
	// untriggered holds the selectors that require no class or id.
	untriggered name
	// selectors counts the watched ones.
	selectors int
}

func (n *names) tableFor(part *selector.Simple) (table map[string]*name, text string) {
	if part.Kind == selector.Class {
		return n.classes, part.Name
	}
	text, _ = part.CSS()
	return n.others, text
}

// find returns the zero name for one that no selector requires.
func (n *names) find(part *selector.Simple) name {
	table, text := n.tableFor(part)
	if known := table[text]; known != nil {
		return *known
	}
	return name{}
}

func (n *names) knows(class string) bool { return n.classes[class] != nil }

func (n *names) intern(part *selector.Simple) *name {
	table, text := n.tableFor(part)
	known := table[text]
	if known == nil {
		known = new(name)
		table[text] = known
	}
	return known
}

// isName leaves out the names that scripts are expected to switch.
func isName(part *selector.Simple) bool {
	return part.Toggle == selector.Fixed && (part.Kind == selector.Class || part.Kind == selector.ID || part.Kind == selector.Attribute)
}

// triggerOf returns the last id or class that a selector requires of its subject, or nil.
func triggerOf(s *selector.Complex) (trigger *selector.Simple) {
	for part := range s.Subject().Required() {
		if isName(part) && part.Kind != selector.Attribute {
			trigger = part
		}
	}
	return trigger
}

// file notes a selector's aspects under its trigger, which it returns, and the switched classes of its subject in toggles.
func (n *names) file(s *selector.Complex, aspects style.Aspects, isWatched bool, toggles map[string]selector.Toggle) *name {
	trigger, triggerPart := &n.untriggered, triggerOf(s)
	for part, isAbove := range s.Required() {
		switch {
		case part == triggerPart:
			if trigger = n.intern(part); trigger.CSS == "" {
				trigger.Selector = cascaded.SimpleSelector(part)
			}
			if trigger.Aspects |= aspects; isWatched {
				trigger.uses++
			}
		case isWatched && isName(part):
			n.intern(part).uses++
		case !isAbove && part.Kind == selector.Class && part.Toggle != selector.Fixed:
			toggles[part.Name] = part.Toggle
		}
	}
	return trigger
}

// sortTriggers gives the triggers their ids.
func (n *names) sortTriggers() []cascaded.Trigger {
	sorted := append(make([]*name, 0, 1+len(n.classes)), &n.untriggered)
	for _, table := range [...]map[string]*name{n.classes, n.others} {
		for _, name := range table {
			if name.CSS != "" {
				sorted = append(sorted, name)
			}
		}
	}
	slices.SortFunc(sorted, func(a, b *name) int { return a.Compare(b.Selector) })
	triggers := make([]cascaded.Trigger, len(sorted))
	for i, name := range sorted {
		triggers[i], name.id = name.Trigger, cascaded.TriggerID(i)
	}
	return triggers
}

// triggersOn returns those that an element has, in order, with the one for selectors that have none.
func (n *names) triggersOn(e *dom.Element) []*name {
	triggers := []*name{&n.untriggered}
	add := func(part selector.Simple) {
		table, text := n.tableFor(&part)
		if known := table[text]; known != nil && known.id != cascaded.NoTrigger {
			triggers = append(triggers, known)
		}
	}
	add(selector.Simple{Kind: selector.ID, Name: e.Value("id")})
	for class := range dom.Words(e.Value("class")) {
		add(selector.Simple{Kind: selector.Class, Name: class})
	}
	slices.SortFunc(triggers, func(a, b *name) int { return int(a.id - b.id) })
	return slices.Compact(triggers)
}
