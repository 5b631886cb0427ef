module github.com/screenmin/screenmin

// The versions of Go and x/exp are this low on purpose, so that importing the library
// forces no upgrade beyond what gonum asks. Any later version works.
go 1.24.0

require (
	golang.org/x/exp v0.0.0-20230626212559-97b1e661b5df
	gonum.org/v1/gonum v0.17.0
)
