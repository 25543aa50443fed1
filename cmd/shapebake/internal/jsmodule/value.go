package jsmodule

import (
	"encoding/json"
	"slices"
	"strconv"
)

// maxSize bounds a value's JSON, in bytes: constants that each name the last one twice would fill any memory.
const maxSize = 16 << 20

type kind int

const (
	null kind = iota
	boolean
	number
	text
	array
	object
)

// Value is what JSON can hold, with the place where it is written.
type Value struct {
	Place Place
	// Members are the items of an array, or the values of an object.
	Members []*Value

	kind   kind
	scalar string   // a string's characters, or the JSON of a number or boolean
	keys   []string // an object's, one for each member
	size   int      // roughly that of the members' JSON
}

// Field returns a member by its key or index, or nil.
func (v *Value) Field(key string) *Value {
	i := slices.Index(v.keys, key)
	if index, err := strconv.Atoi(key); err == nil && v.kind == array && index < len(v.Members) {
		i = index
	}
	if i < 0 {
		return nil
	}
	return v.Members[i]
}

// Text returns a string's characters, and "" for nil or any other value.
func (v *Value) Text() string {
	if v == nil || v.kind != text {
		return ""
	}
	return v.scalar
}

func (v *Value) push(member *Value) {
	v.Members = append(v.Members, member)
	v.size += member.size + len(member.scalar) + len(`"",`)
}

// set leaves out a function, as JSON does.
func (v *Value) set(key string, member *Value) {
	if member == nil {
		return
	}
	v.push(member)
	if i := slices.Index(v.keys, key); i >= 0 {
		v.Members[i], v.Members = member, v.Members[:len(v.keys)]
	} else {
		v.keys, v.size = append(v.keys, key), v.size+len(key)
	}
}

// JSON returns the value as JSON.
func (v *Value) JSON() []byte { return v.appendJSON(nil) }

func (v *Value) appendJSON(out []byte) []byte {
	switch v.kind {
	case null:
		return append(out, "null"...)
	case boolean, number:
		return append(out, v.scalar...)
	case text:
		return appendQuoted(out, v.scalar)
	}
	brackets := "[]"
	if v.kind == object {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, member := range v.Members {
		if i > 0 {
			out = append(out, ',')
		}
		if v.kind == object {
			out = append(appendQuoted(out, v.keys[i]), ':')
		}
		out = member.appendJSON(out)
	}
	return append(out, brackets[1])
}

func appendQuoted(out []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // no string fails
	return append(out, quoted...)
}
