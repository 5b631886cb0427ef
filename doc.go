// Package screenmin finds mediators among many candidates, each with two
// p-values, while controlling the familywise error rate (FWER).
package screenmin
