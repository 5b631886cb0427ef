module github.com/screenmin/screenmin

// These versions are low on purpose, so that importing the library seldom forces an
// upgrade. That of Go is the one gonum asks for. Any later version works.
go 1.24.0

require (
	golang.org/x/exp v0.0.0-20230626212559-97b1e661b5df
	gonum.org/v1/gonum v0.17.0
)
