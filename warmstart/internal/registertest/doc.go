// Package registertest tests methods from outside. It is a package of its own because a registered method stays in the
// table for the whole process, where the tests that run every method would meet it.
package registertest
