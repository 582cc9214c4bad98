package static

import (
	"path"
	"regexp"
	"testing"
)

// The type checker holds the scripts to the language of 2023. These are what it does not see.
var tooNew = map[string]*regexp.Regexp{
	"the scripting media query":     regexp.MustCompile(`@media[^{]*scripting`),
	"alternative text in content":   regexp.MustCompile(`content: "[^"]*" /`),
	"nested rules":                  regexp.MustCompile(`(?m)^\s+&`),
	"light-dark()":                  regexp.MustCompile(`light-dark\(`),
	"a method that came after 16.4": regexp.MustCompile(`checkVisibility|AbortSignal\.any|showPopover|URL\.(canParse|parse)`),
}

func TestAssetsKeepToSafari16_4(t *testing.T) {
	for name, content := range Files {
		if path.Dir(name) == "lib/htmx" {
			continue
		}
		for feature, pattern := range tooNew {
			if pattern.Match(content) {
				t.Errorf("%s uses %s", name, feature)
			}
		}
	}
}
