// Package manual holds the tests that keep README.md and docs/ true to the code.
package manual
