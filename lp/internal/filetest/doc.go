// Package filetest holds the tests that span all the file formats, and the real programs that read them.
package filetest
