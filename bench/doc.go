// Package bench measures shapebake against html.Parse and its peers. bench/run prints the tables of docs/performance.md.
package bench
