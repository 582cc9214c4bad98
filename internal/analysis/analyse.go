package analysis

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Analyse says what a table is, and which tool fits it.
var Analyse = Tool[AnalyseResult]{compute: analyse}

// Suggestion is a tool that could take the table.
type Suggestion struct {
	Tool   string `json:"tool"`
	Reason string `json:"reason"`
	// Fields are those to open it with, beside the table.
	Fields map[string]string `json:"fields"`
}

func suggest(tool, reason string, fields ...string) Suggestion {
	s := Suggestion{Tool: tool, Reason: reason, Fields: map[string]string{}}
	for pair := range slices.Chunk(fields, 2) {
		s.Fields[pair[0]] = pair[1]
	}
	return s
}

// AnalyseResult is the tools that fit a table, the best first.
type AnalyseResult struct {
	Suggested []Suggestion   `json:"suggested"`
	Warnings  []calc.Warning `json:"warnings"`
	Reading   *table.Reading `json:"reading"`
	// Visits are the catches of a table that has occasions, to draw.
	Visits []calc.Visit `json:"-"`
}

// shape tries to read a table as one kind of study. It suggests nothing if the table is of another.
type shape func(*table.Source) (*AnalyseResult, table.Account)

// shapes are in order, from the most particular.
var shapes = []shape{asSites, asTwoSamples, asCaptures, asVisits, asSurveys, asPasses}

const nothingFits = "No method here fits this table. It was searched for: a log with an ID and a date for each capture; " +
	"capture histories of 1s and 0s; counts of marked, caught and recaptured animals; two lists of IDs; " +
	"the catches of removal passes; and recaptures by site. If it is one of those, give its columns those names."

func analyse(_ context.Context, r *request) (*AnalyseResult, error) {
	whole := r.table.With(url.Values{table.ByField: {""}, table.Entry: {"table"}})
	var unknown table.Account
	for _, try := range shapes {
		result, account := tryWithAdvice(try, whole)
		switch {
		case result != nil:
			r.account = account
			result.Warnings = r.allWarnings(nil)
			result.Reading = account.Reading
			return result, nil
		case account.Errors.OK():
		case !account.Unrecognised: // the right kind of table, with a fault
			r.account = account
			r.Errors = account.Errors
			return nil, errInvalid
		case unknown.Reading == nil || account.Reading.Reads("date"):
			unknown = account
		}
	}
	r.account = unknown
	if unknown.Reading.Reads("date") {
		r.Errors = unknown.Errors
	} else {
		r.Fail(table.Data, nothingFits)
	}
	return nil, errInvalid
}

// tryWithAdvice takes the remedies that nearly everyone wants, such as each year
// apart, and passes them on to the tools that it suggests.
func tryWithAdvice(try shape, source *table.Source) (*AnalyseResult, table.Account) {
	result, account := try(source)
	advised := map[string]string{}
	if remedy, found := advisedRemedy(account, table.OfTheError); result == nil && found {
		advised[remedy.Field] = remedy.Value
		source = source.With(url.Values{remedy.Field: {remedy.Value}})
		result, account = try(source)
		if account.Groups != nil {
			result, account = tryGroups(try, source, account)
		}
	}
	if result == nil {
		return nil, account
	}
	if remedy, found := advisedRemedy(account, "groups_pooled"); found {
		advised[remedy.Field] = remedy.Value
	}
	if advised[table.ByField] != "" {
		account.Warnings = slices.DeleteFunc(account.Warnings, func(w calc.Warning) bool { return w.Code == "groups_pooled" })
	}
	for i, s := range result.Suggested {
		for field, value := range advised {
			s.Fields[field] = cmp.Or(s.Fields[field], value)
		}
		if advised[table.ByField] != "" && i == 0 {
			result.Suggested[i].Reason += " The table holds several groups, so each is analysed apart."
		}
		if advised[table.PeriodField] != "" && i == 0 {
			result.Suggested[i].Reason += " The days are too many, so they are pooled by " + advised[table.PeriodField] + "."
		}
	}
	return result, account
}

// tryGroups lets the first group that can be analysed stand for all.
func tryGroups(try shape, source *table.Source, whole table.Account) (result *AnalyseResult, account table.Account) {
	for _, group := range whole.Groups {
		result, account = try(source.Group(group))
		if result != nil {
			break
		}
		for _, e := range account.Errors {
			e.Message = "For " + format.Quoted(group) + ": " + e.Message
		}
	}
	account.Reading = whole.Reading
	return result, account
}

func advisedRemedy(account table.Account, code string) (table.Remedy, bool) {
	if account.Reading != nil {
		for _, remedy := range account.Reading.Remedies[code] {
			if remedy.Advised {
				return remedy, true
			}
		}
	}
	return table.Remedy{}, false
}

func suggesting(all ...Suggestion) *AnalyseResult { return &AnalyseResult{Suggested: all} }

// otherShape lets the search go on, whatever fault a reader found.
func otherShape(account table.Account) (*AnalyseResult, table.Account) {
	account.Unrecognised = account.Reading != nil
	return nil, account
}

func asSites(source *table.Source) (*AnalyseResult, table.Account) {
	sites, account := table.Movement(source)
	switch {
	case account.Reading.IsMatrix() && !account.Errors.OK():
		return nil, account
	case !account.Errors.OK() || account.Warned("sites_by_order") && account.Reading.Names("recap"):
		return otherShape(account)
	}
	return suggesting(suggest("movement", "The table says where animals marked at each of "+
		format.Counted(len(sites), "site")+" were recaptured.")), account
}

// asTwoSamples leaves histories to [asCaptures], and takes two columns that
// are not headed as lists only if they share an ID.
func asTwoSamples(source *table.Source) (*AnalyseResult, table.Account) {
	overlap, account := table.Lists(source)
	if !account.Errors.OK() {
		return otherShape(account)
	}
	headed := account.Reading.Names("first second marked recap sample visit")
	isLists := account.Reading.Reads("first") && (headed || overlap.Counts.Recaptured > 0) && len(account.Reading.Columns) == 2
	if !isLists && !account.Reading.Reads("recapture") {
		return otherShape(account)
	}
	if isLists && account.Reading.Names("caught recaptured recaptures unmarked") && account.Warned("duplicate_ids") {
		return otherShape(account) // counts, and not IDs
	}
	return suggesting(twoSamples()), account
}

func twoSamples() Suggestion {
	return suggest("lists", "The table holds two samples, which give one size for the population.", table.Entry, "table")
}

func asVisits(source *table.Source) (*AnalyseResult, table.Account) {
	series, account := table.Repeated(source)
	if account.Reading.Reads("marked") && (!account.Errors.OK() || series.Marked[0] > 0) {
		return otherShape(account) // surveys or trials, whose marks were there from the start
	}
	if account.TwoVisits != nil && !source.IsGroup() {
		account.Errors = nil
		return suggesting(twoVisits(*account.TwoVisits)), account
	}
	_, stacked := advisedRemedy(account, table.OfTheError)
	if !account.Errors.OK() && !stacked && account.Groups == nil {
		if scoops, ok := asScoops(source); ok {
			return suggesting(severalSamples()), scoops
		}
	}
	if !account.Errors.OK() {
		return nil, account
	}
	result := suggesting(suggest("repeated", "The table has the catch and the recaptures of "+
		format.Counted(len(series.Visits), "visit")+" to one population."))
	result.Visits = series.Visits
	return result, account
}

func twoVisits(s calc.Survey) Suggestion {
	return suggest("estimate", "The table has the counts of two visits, which give one size for the population.",
		input.Marked.Name, strconv.Itoa(s.Marked),
		input.Caught.Name, strconv.Itoa(s.Caught),
		input.Recaptured.Name, strconv.Itoa(s.Recaptured))
}

// asScoops recognises trials without a column of M: even the first has marks in it.
func asScoops(source *table.Source) (table.Account, bool) {
	scoops, account := table.Trials(0)(source)
	return account, account.Errors.OK() && !scoops.OwnMarks && scoops.Rows[0].Survey.Recaptured > 0
}

func severalSamples() Suggestion {
	return suggest("trials", "The rows look like repeated samples of one population, so they should be pooled.")
}

func asSurveys(source *table.Source) (*AnalyseResult, table.Account) {
	surveys, account := table.Surveys(source)
	if !account.Errors.OK() {
		return nil, account
	}
	if surveys.LookLikeRepeats {
		apart := suggest("surveys", "Choose this if each row is a population of its own.", Combine, CombineTotal)
		return suggesting(severalSamples(), apart), account
	}
	return suggesting(
		suggest("surveys", "Each row has the numbers marked, caught and recaptured for a population of its own."),
		suggest("trials", "Choose this if every row is a sample of the same population."),
	), account
}

func asPasses(source *table.Source) (*AnalyseResult, table.Account) {
	catches, account := table.Removal(source)
	if !account.Reading.Reads("pass") && !account.Reading.Reads("pass_number") {
		return otherShape(account)
	}
	if !account.Errors.OK() {
		return nil, account
	}
	result := suggesting(suggest("removal", "The table has the catch of each pass, and no marks.", table.Entry, "table"))
	for _, caught := range catches {
		result.Visits = append(result.Visits, calc.Visit{Caught: caught})
	}
	return result, account
}
