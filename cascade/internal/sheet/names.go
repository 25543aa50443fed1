package sheet

import (
	"encoding/binary"

	"github.com/shapebake/shapebake/cssom/syntax"
	"github.com/shapebake/shapebake/internal/css/selector"
	"github.com/shapebake/shapebake/internal/text/ascii"
)

// Names is what a sheet's selectors can see of an element. Nothing else about it can change which of them match.
type Names struct {
	// Classes also holds the stems of states, as "tab" is that of .tab--active.
	Classes, IDs map[string]bool
	Attributes   map[string]*ValueTests
}

// ValueTests holds what selectors ask of one attribute's value. It is empty if they only ask whether it is there.
type ValueTests struct {
	// exact holds the values in tests like [type=radio], of which an icon font has thousands.
	exact  map[string]bool
	others []*selector.Detail
	// needles finds which of the others a value could pass. Fomantic UI has hundreds for the class attribute.
	needles ascii.Finder
	// known holds the text of the others.
	known map[string]bool
}

func (n *Names) noteAttribute(s *selector.Simple) {
	tests := n.Attributes[s.Name]
	if tests == nil {
		tests = &ValueTests{exact: map[string]bool{}, known: map[string]bool{}}
		n.Attributes[s.Name] = tests
	}
	if value, isExact := s.OnlyValue(); isExact {
		tests.exact[value] = true
	} else if s.TestsValue() && !tests.known[s.Text] {
		tests.known[s.Text], tests.others = true, append(tests.others, s.Detail)
		tests.needles.Add(s.Needle())
	}
}

// Len is how many tests [ValueTests.AppendAnswers] makes.
func (t *ValueTests) Len() int { return 1 + len(t.others) }

// AppendAnswers writes a key that is equal for two values only if no test tells them apart. So wp-image-1 and wp-image-2
// are alike to [class*=wp-image-].
func (t *ValueTests) AppendAnswers(key []byte, value string) []byte {
	if t.exact[value] {
		return append(binary.AppendUvarint(append(key, 1), uint64(len(value))), value...)
	}
	key = append(key, 0)
	for _, i := range t.needles.Find(value) {
		if t.others[i].Accepts(value) {
			key = binary.AppendUvarint(key, uint64(1+i))
		}
	}
	return append(key, 0)
}

// Mentions reports whether any selector names a class, even that of a rule which has nothing to do with baking.
func (s *Sheet) Mentions(class string) bool {
	if s.Classes[class] {
		return true
	}
	s.findUnreadClasses.Do(func() {
		s.unreadClasses = map[string]bool{}
		for _, text := range s.unread {
			syntax.Read(text, s.noteUnreadClasses)
		}
	})
	return s.unreadClasses[class]
}

func (s *Sheet) noteUnreadClasses(values []syntax.Value) (none struct{}) {
	for i := range values {
		if i > 0 && values[i].Kind == syntax.Ident && values[i-1].IsDelim('.') {
			s.unreadClasses[values[i].Text] = true
		}
		s.noteUnreadClasses(values[i].Children)
	}
	return none
}
