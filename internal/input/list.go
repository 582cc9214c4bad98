package input

import (
	"regexp"
	"strings"
)

// listSeparators are tried in order. Only the first that a text has splits it,
// so that "1,200; 800" and "1,5 2,5" keep their commas.
var listSeparators = []*regexp.Regexp{
	regexp.MustCompile(`[;\n\t]`),
	regexp.MustCompile(`,\s`),
	regexp.MustCompile(`\s`),
	regexp.MustCompile(`,`),
}

// ParseList reads numbers that are split by semicolons, commas, spaces or
// lines. It returns the first part that it cannot read, with its error.
func ParseList[T any](text string, parse func(string) (T, error)) (values []T, bad string, err error) {
	return parseList(Trim(text), parse, listSeparators)
}

func parseList[T any](text string, parse func(string) (T, error), separators []*regexp.Regexp) ([]T, string, error) {
	for len(separators) > 1 && !separators[0].MatchString(text) {
		separators = separators[1:]
	}
	var values []T
	for _, part := range separators[0].Split(text, -1) {
		part = strings.Trim(Trim(part), ",")
		if part == "" {
			continue
		}
		value, err := parse(part)
		if err == nil {
			values = append(values, value)
			continue
		}
		if len(separators) == 1 {
			return nil, part, err
		}
		// The separators are mixed, as in "45, 11,18".
		more, bad, err := parseList(part, parse, separators[1:])
		if err != nil {
			return nil, bad, err
		}
		values = append(values, more...)
	}
	return values, "", nil
}
