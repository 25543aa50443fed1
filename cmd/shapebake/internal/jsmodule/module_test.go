package jsmodule_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/jsmodule"
)

// exports returns the JSON of each value that source exports, or the error.
func exports(source string) string {
	var r jsmodule.Reader
	if err := r.Add("a.ts", []byte(source)); err != nil {
		return err.Error()
	}
	values, err := r.Exports("a.ts")
	if err != nil {
		return err.Error()
	}
	var all []string
	for _, value := range values {
		all = append(all, string(value.JSON()))
	}
	return strings.Join(all, " ")
}

var literals = map[string]string{
	"": "",
	"export const a = {b: 'c', \"d\": `e`, 1: [2,],};":                                 `{"b":"c","d":"e","1":[2]}`,
	"/* ' */ export const a = [ // \"\n 1 /* ] */ ]":                                   `[1]`,
	"export const a = [-1.5, +2, .5, 8.0, 1e3, 1_000, 0x10, 0b11, 0o17]":               `[-1.5,2,0.5,8,1000,1000,16,3,15]`,
	"export const a = [true, false, !0, !1, null, undefined, void 0]":                  `[true,false,true,false,null,null,null]`,
	`export const a = ['\'\x41\u0042\u{1F600}\uD83D\uDE00\t\\\.', "a\` + "\nb\"]":      `["'AB😀😀\t\\.","ab"]`,
	"export const a: Record<string, Array<{b: 1}>>= {}, c: A.B[] | null = []":          `{} []`,
	"export const a = {b: 'x' as const, c: [] as Map<A, B>[], d: 1} satisfies X<A, B>": `{"b":"x","c":[],"d":1}`,
	"export const a = <Icon<A>>{b: (1)}, c = a!.b":                                     `{"b":1} 1`,
	"const a = [1] as const\nconst b: X<Y> = 2\nexport default {a, b}\nexport {b}":     `{"a":[1],"b":2} 2`,
	"const p = {A: 1, B: 2}, k = 'C'; export const q = {...p, A: 3, [k]: p.B}":         `{"A":3,"B":2,"C":2}`,
	"const r = ['a', 'b']; export const g = [...r, r[0], {r}['r'][1]]":                 `["a","b","a","b"]`,
	"'use strict'; module.exports = {a: 1}; exports.b = 2":                             `{"a":1} 2`,
	"var a={b:1},c=[a];export{a as A,c as default};":                                   `{"b":1} [{"b":1}]`,
	"export const a = 1 // no line feed":                                               `1`,

	"import type {A} from 'x'\nimport B, {type C, D} from 'y'\nimport 'z'\nexport const a = 1":                 `1`,
	"export type A<T> =\n | {a: T}\n | B<T>\nexport interface C extends D {e: 1}\nexport const a = 1":          `1`,
	"export type {A} from './absent'\ninterface B {}\nexport {type C, B}; export const a = 1":                  `1`,
	"export function f(a: A): {b: 1} { return /['}]/.test(`${a}}`) }\nexport const a = 1":                      `1`,
	"export const f = (a: A): B<C, D> => a / 2, g = function () {}\nconst unused = f(1)\nexport const a = [1]": `[1]`,
}

func TestLiterals(t *testing.T) {
	for source, want := range literals {
		if got := exports(source); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestFaultsHaveTheirLine(t *testing.T) {
	doubling := "const a0 = ['................']"
	for i := range 40 {
		doubling += fmt.Sprintf(", a%d = [a%d, a%[2]d]", i+1, i)
	}
	for source, want := range map[string]string{
		"export const a = {\n b: draw(1)}":                  "a.ts:2: a call is not a literal",
		"export const a = [\r\n\r\n'.'.repeat(8)]":          "a.ts:3: a call is not a literal",
		"/*\r*/export const a = 1 +\r2":                     `a.ts:2: "+" is not part of a literal`,
		"export const a = [1 as number * 2]":                `a.ts:1: "*" is not part of a literal`,
		"const b = [1]\nexport const a = b\n .map(f)":       "a.ts:3: a call",
		"export const a = `${b}`":                           "a.ts:1: \"`${\" is not part",
		"export const a = [\nb]":                            "a.ts:2: b is not a constant",
		"function f() {}\nexport const a = [f]":             `a.ts:2: "f" is not part`,
		"export const a = {b() {}}":                         `a.ts:1: "(" stands where a colon belongs`,
		"export const a = ['b'\n'c']":                       `a.ts:2: "'c'" stands where a comma belongs`,
		"export const a = []\na.push(1)":                    `a.ts:2: "a" starts code`,
		"export const a = [];\nfor (;;) {}":                 `a.ts:2: "for" starts code`,
		"const p = {}\nexport const a = p.red":              `a.ts:2: the value from a.ts:1 has no member "red"`,
		"export const a = [...'abc']":                       "a.ts:1: only an array is spread",
		"export const {a} = {a: 1}":                         "a.ts:1: a pattern is not read",
		"export const a = [b], b = [a]":                     "a.ts:1: a is defined by itself",
		"export const a = {\nb: [":                          "a.ts:2: the file ends",
		"\nexport const a = 'b\n":                           "a.ts:2: this is not JavaScript or TypeScript",
		`export const a = '\u12'`:                           `a.ts:1: the escape \u is not valid`,
		"import {b} from 'pack'\nexport const a = b":        `a.ts:1: "pack" is not a relative path`,
		"\nexport * from './absent'":                        `a.ts:2: there is no file for "./absent"`,
		"export default " + strings.Repeat("[", 1000):       "a.ts:1: values are nested more than 200 deep",
		doubling + "; export default a40":                   "a.ts:1: this value is larger than 16 MB",
		"export const a = 1 as B, c = 2\n}\nexport const d": `a.ts:2: "}" starts code`,
	} {
		if got := exports(source); !strings.HasPrefix(got, want) {
			t.Errorf("%.80s\n got %.200s\nwant %s", source, got, want)
		}
	}
}

func TestRelativeImports(t *testing.T) {
	t.Chdir(t.TempDir())
	for file, source := range map[string]string{
		"one.ts":        "export const one = 1; export default 'first'",
		"more/index.js": "export * from './two.js'; export * from '.'; export {one as uno} from '../one'",
		"more/two.ts":   "import {one} from '../one.ts'; export const two = [one, one]",
		"loop.ts":       "export {loop} from './loop'",
	} {
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file, []byte(source), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for source, want := range map[string]string{
		"import first, {one as x} from './one'; export default [first, x]": `["first",1]`,
		"import * as all from './more'; export default all":                `{"uno":1,"two":[1,1]}`,
		"export * from './more'":                                           `1 [1,1]`,
		"export {three} from './one'":                                      "a.ts:1: one.ts does not export three",
		"export * from './loop'":                                           "loop.ts:1: loop is defined by itself",
	} {
		if got := exports(source); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func FuzzEveryModuleEnds(f *testing.F) {
	for source := range literals {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		t.Chdir(t.TempDir())
		if first := exports(source); first != exports(source) {
			t.Errorf("a second reading differs from %s", first)
		}
	})
}
