// Package bench measures shapebake against html.Parse and its peers. Run bench/run to print the table.
package bench
