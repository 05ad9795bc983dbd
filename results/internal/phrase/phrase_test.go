package phrase

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

// formatsInUse finds the English formats in the source of the sentences and the pages.
func formatsInUse(t *testing.T) map[string]bool {
	use := regexp.MustCompile(`(?:\b(?:say|p)\.Sprintf\(|\{\{-? ?say )"([^"]*)"`)
	formats := map[string]bool{}
	for _, pattern := range []string{"phrase.go", "../../people*.go", "../../maps/*.go", "../../maps/web/*.html"} {
		paths, _ := filepath.Glob(pattern) // the patterns are well formed
		for _, path := range paths {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, match := range use.FindAllSubmatch(source, -1) {
				formats[string(match[1])] = true
			}
		}
	}
	return formats
}

func TestEveryFormatHasATranslationWithTheSameVerbs(t *testing.T) {
	verb := regexp.MustCompile(`%[.\d]*[a-z]`)
	used := formatsInUse(t)
	for english := range used {
		translation := portuguese()[english]
		if translation == "" || !slices.Equal(verb.FindAllString(english, -1), verb.FindAllString(translation, -1)) {
			t.Errorf("%q is translated as %q", english, translation)
		}
	}
	for english := range portuguese() {
		if !used[english] {
			t.Errorf("%q is translated, but not used", english)
		}
	}
}

func TestPortugueseHasDecimalCommas(t *testing.T) {
	for language, want := range map[string]string{"en": "detour 1.5 km", "pt": "desvio de 1,5 km"} {
		say := In(language)
		if got := say.Sprintf("detour %s", say.Distance(1500)); got != want {
			t.Errorf("%s: %q", language, got)
		}
	}
}
