package lptest_test

import (
	"log"
	"regexp"
	"testing"

	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lptest"
)

func ExampleRun() {
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	test := func(t *testing.T) { lptest.Run(t, solver) } // in a bridge's own package, this is TestConformance
	testing.Main(regexp.MatchString, []testing.InternalTest{{Name: "TestConformance", F: test}}, nil, nil)
}
