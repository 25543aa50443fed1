package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// usageError is a mistake in the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// commandLine is a command's flags and help.
type commandLine struct {
	*flag.FlagSet
	about, examples string
	// common holds the names of the flags that all baking commands have, which the help lists apart.
	common map[string]bool
}

func newCommandLine(about, examples string) commandLine {
	set := flag.NewFlagSet("", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	return commandLine{set, about, examples, map[string]bool{}}
}

// parse reads flags before, between and after the operands, which it returns. Help goes to stdout.
func (c commandLine) parse(args []string, stdout io.Writer) ([]string, error) {
	var operands, afterDashes []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, afterDashes = args[:i], args[i+1:]
	}
	for {
		switch err := c.Parse(args); {
		case errors.Is(err, flag.ErrHelp):
			c.printHelp(stdout)
			return nil, err
		case err != nil:
			return nil, usageError(plainFlagErrors.Replace(err.Error()))
		case c.NArg() == 0:
			return append(operands, afterDashes...), nil
		}
		operands, args = append(operands, c.Arg(0)), c.Args()[1:]
	}
}

// parseOne is parse for a command with exactly one operand, described by what.
func (c commandLine) parseOne(args []string, stdout io.Writer, what string) (string, error) {
	operands, err := c.parse(args, stdout)
	switch {
	case err != nil:
		return "", err
	case len(operands) == 0 || operands[0] == "":
		return "", usagef("name %s", what)
	case len(operands) > 1:
		return "", usagef("name only %s, not %d arguments", what, len(operands))
	}
	return operands[0], nil
}

// plainFlagErrors spells flags in the flag package's messages as the help does.
var plainFlagErrors = strings.NewReplacer(
	"flag provided but not defined: -", "there is no flag --",
	"flag needs an argument: -o", "a value must follow -o",
	"flag needs an argument: -", "a value must follow --",
	"for flag -", "for --",
)

func (c commandLine) printHelp(w io.Writer) {
	fmt.Fprintln(w, c.about)
	c.printFlags(w, "Flags", false)
	c.printFlags(w, "Baking flags", true)
	fmt.Fprintf(w, "\nExamples:\n%s\n", c.examples)
}

func (c commandLine) printFlags(w io.Writer, title string, common bool) {
	var rows strings.Builder
	c.VisitAll(func(f *flag.Flag) {
		if c.common[f.Name] == common {
			value, usage := flag.UnquoteUsage(f)
			fmt.Fprintf(&rows, "  %s%s %s\t%s\n", "--"[:min(2, len(f.Name))], f.Name, value, usage)
		}
	})
	if rows.Len() > 0 {
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "\n%s:\n%s", title, rows.String())
		table.Flush()
	}
}
