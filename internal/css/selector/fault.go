package selector

import "github.com/shapebake/shapebake/cssom/syntax"

// Member is one selector of a list, with its text.
type Member struct {
	*Complex
	Text string
}

// ParseMembers parses a list as a browser would. If it cannot, fault is the offset at which it goes wrong, or else -1.
func ParseMembers(text string) (members []Member, fault int) {
	at := 0
	for _, values := range splitAtCommas(syntax.ParseValues(text)) {
		var member string
		valid := at
		for _, v := range values {
			member += v.Raw
			// Text is on its way to being a selector if a name would complete it.
			if parses(member) || parses(member+"a") || parses(member+"hover") || parses(member+"before") {
				valid = at + len(member)
			}
		}
		list, ok := Parse(member, Context{Strict: true})
		if !ok || len(list) != 1 {
			return nil, valid
		}
		members = append(members, Member{list[0], syntax.Serialize(syntax.Trim(values))})
		at += len(member) + len(",")
	}
	return members, -1
}

func parses(text string) bool {
	_, ok := Parse(text, Context{Strict: true})
	return ok
}

// splitAtCommas keeps white space, so that offsets add up.
func splitAtCommas(values []syntax.Value) (parts [][]syntax.Value) {
	from := 0
	for i, v := range values {
		if v.Kind == syntax.Comma {
			parts, from = append(parts, values[from:i]), i+1
		}
	}
	return append(parts, values[from:])
}
