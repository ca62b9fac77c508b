// Package test holds the large suites that use only the public API of package
// moments: accuracy, exactness, same bits and the reported cases.
package test
