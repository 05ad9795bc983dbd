// Package leaktest measures a process that solves many times, with no other test in it.
package leaktest
