package analysis

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/table"
)

func asCaptures(source *table.Source) (*AnalyseResult, table.Account) {
	captures, account := table.Histories(source)
	// Counts by visit may have a date, or a column that is all 0s and 1s.
	hasAnimals := account.Reading.Reads("id") || account.Reading.Reads("ch")
	isOneOccasion := account.Errors.OK() && captures.Occasions < 2
	if account.Reading.Names("recaptured recaptures recaps unmarked") && (!hasAnimals || isOneOccasion) {
		return otherShape(account)
	}
	if !account.Errors.OK() {
		return nil, account
	}
	result := &AnalyseResult{Visits: captures.Visits()}
	switch {
	case captures.Occasions < 2:
		account.Errors.Fail(table.Data, "Every capture is on one occasion, and an estimate needs two or more. "+
			"Check which column is read as the date.")
		return nil, account
	case captures.Occasions == 2:
		result.Suggested = []Suggestion{twoSamples()}
	case looksLikeLists(captures, account.Reading):
		if _, lists := table.Latent(source); lists.Errors.OK() {
			account = lists
		}
		result.Visits = nil
		result.Suggested = []Suggestion{
			suggest("latent", "Some rows are all 0, which no captured animal could be, so the columns look like tests or lists."),
			suggest("repeated", "Choose this if the columns are visits, and every 1 is a real capture."),
		}
	default:
		result.Suggested = suggestForCaptures(captures)
	}
	return result, account
}

// looksLikeLists recognises named columns of 0s and 1s with candidates that none flagged.
func looksLikeLists(c *table.Captures, reading *table.Reading) bool {
	neverFlagged := slices.ContainsFunc(reading.PassedOver, func(s table.Skip) bool { return s.Reason == table.NeverCaught })
	return reading.Reads("seen") && neverFlagged && c.Unit == "" && c.Sessions == nil && c.Occasions <= table.MaxLists
}

// suggestForCaptures goes by the dates first, and then by the closure check.
func suggestForCaptures(c *table.Captures) []Suggestion {
	closed := suggest("repeated", "Choose this only if you know that no animals came or went.")
	open := suggest("survival", "Choose this if animals may have been born, died or moved between the occasions.")
	closure := calc.Series{Visits: c.Visits(), Histories: &c.Histories}.CheckClosure()
	sessions := proposeSessions(c)
	switch {
	case areBursts(c, sessions):
		bursts := suggest("robust", "The "+format.Counted(c.Occasions, "occasion")+" come in "+
			format.Counted(len(sessions), "burst")+" with gaps between. "+
			"Each burst gives a size, and the gaps give survival.")
		open.Reason = "Choose this if you want only survival."
		return []Suggestion{bursts, open, closed}
	case c.Days > longestClosedStudy:
		open.Reason = "The study runs for " + format.Counted(c.Days, "day") + ", so animals will have come and gone. " +
			"It has a survival rate and a size at each time, and no single size."
		return []Suggestion{open, closed}
	case closure.Failed():
		open.Reason = "Each animal’s captures lie close together in time, so animals seem to have come and gone. " +
			"The study then has a survival rate, and no single size."
		return []Suggestion{open, closed}
	}
	closed.Reason = "There are " + format.Counted(c.Occasions, "occasion") + ", and nothing shows that animals came or went " +
		"between them, so together they give one size."
	if closure.Weak || closure.Finding == calc.NotTestable {
		closed.Reason += " The data are too few to show it well, so go by what you know of the study."
	}
	return []Suggestion{closed, open}
}

// areBursts recognises sessions of several occasions each. A gap of a few days
// within a short study is only a break in it.
func areBursts(c *table.Captures, sessions []int) bool {
	const longestOneStudy = 30 // days
	if len(sessions) < 2 || c.Occasions < 2*len(sessions) {
		return false
	}
	return c.Sessions != nil || c.Days > longestOneStudy
}
