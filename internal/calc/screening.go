package calc

// Pattern is the candidates that the same lists flagged.
type Pattern struct {
	// Flags has bit i set if list i flagged them.
	Flags uint `json:"-"`
	Count int  `json:"count"`
}

// flag returns a list's bit: 1 if it flagged the pattern, and 0 if not.
func (p Pattern) flag(list int) uint { return (p.Flags >> list) & 1 }

// Flagged reports whether a list flagged the pattern.
func (p Pattern) Flagged(list int) bool { return p.flag(list) == 1 }

// text spells the pattern with a 1 or 0 for each list, the first list first.
func (p Pattern) text(lists int) string {
	digits := make([]byte, lists)
	for list := range digits {
		digits[list] = '0' + byte(p.flag(list))
	}
	return string(digits)
}

// Screening is candidates judged by three lists or more. Its patterns are
// distinct, have counts above 0, and include those that no list flagged.
type Screening struct {
	Lists    []string
	Patterns []Pattern
}

// Pair returns two lists as if they were the samples of a survey.
func (s Screening) Pair(a, b int) Survey {
	var survey Survey
	for _, p := range s.Patterns {
		if p.Flagged(a) {
			survey.Marked += p.Count
		}
		if p.Flagged(b) {
			survey.Caught += p.Count
		}
		if p.Flagged(a) && p.Flagged(b) {
			survey.Recaptured += p.Count
		}
	}
	return survey
}

// Total returns the number of candidates.
func (s Screening) Total() int {
	total := 0
	for _, p := range s.Patterns {
		total += p.Count
	}
	return total
}

// flaggedBy returns the number of candidates that a list flagged.
func (s Screening) flaggedBy(list int) int {
	flagged := 0
	for _, p := range s.Patterns {
		if p.Flagged(list) {
			flagged += p.Count
		}
	}
	return flagged
}
