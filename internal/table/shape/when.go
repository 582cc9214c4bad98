package shape

import (
	"slices"

	"recapture/internal/input"
	"recapture/internal/table/cell"
	"recapture/internal/table/claim"
	"recapture/internal/table/occasion"
	"recapture/internal/table/profile"
	"recapture/internal/table/split"
	v "recapture/internal/table/vocabulary"
)

// castWhen settles on a date, in one column or in parts, and on the columns of
// occasions. A date wins, unless a column is plainly called an occasion and no
// period is asked for: the date then only says how far apart those are.
func castWhen(c *Cast) {
	if !c.Has(claim.When...) {
		castDate(c)
		castDateParts(c)
		castOccasions(c)
	}
	c.needAny(claim.When...)
	if !c.Has(claim.Occasion) && len(c.All(claim.Date)) > 1 {
		c.Tied = claim.Date
	}
	if !c.Has(claim.Occasion, claim.Date) && (!c.Has(claim.Month, claim.Day) || !c.Has(claim.Year) && len(c.All(claim.When...)) < 2) {
		c.lack(claim.Date)
	}
	c.calendar = &occasion.Calendar{
		Table: c.Table.Table,
		Form:  c.Form,
		Year:  c.One(claim.Year),
		Month: c.One(claim.Month),
		Day:   c.One(claim.Day),
	}
	if c.Has(claim.Date) {
		c.calendar.Dates = append([]*profile.Column{c.One(claim.Date)}, c.All(claim.RecaptureDate)...)
	}
	if c.Has(claim.Occasion) {
		c.calendar.Named = c.All(claim.Occasion)
	}
	for _, column := range c.Claiming(claim.Occasion, claim.Sure) {
		if column.Says.Has(v.Session) {
			c.calendar.Session = column
		}
	}
}

// castDate picks the date of the capture among several.
func castDate(c *Cast) {
	dates := c.Claiming(claim.Date, claim.Likely)
	hasParts := split.Every([]claim.Role{claim.Year, claim.Month, claim.Day}, func(part claim.Role) bool {
		return len(c.Claiming(part, claim.Sure)) > 0
	})
	if hasParts && !c.Has(claim.RecaptureDate) { // which need no order, and are seldom of anything but the capture
		dates = slices.DeleteFunc(dates, func(d *profile.Column) bool { return !d.Says.Only(v.Date, v.Caught, v.Sample) })
	}
	if len(dates) > 1 {
		id := c.One(claim.ID)
		isOfMarking := func(d *profile.Column) bool { return d.Says.Has(v.Marked, v.Tag, v.Released, v.First, v.Trap) }
		dates = preferring(dates, func(d *profile.Column) bool { return d.Mostly(cell.Date) })
		if id != nil {
			dates = preferring(dates, func(d *profile.Column) bool { return !c.Table.Decides(id, d) })
		}
		dates = preferring(dates, func(d *profile.Column) bool { return !isOfMarking(d) || c.Has(claim.RecaptureDate) })
		dates = preferring(dates, func(d *profile.Column) bool { return 10*d.Filled >= 9*len(c.Table.Sample) })
		dates = preferring(dates, func(d *profile.Column) bool { return d.Says.Has(v.Caught, v.Sample, v.Detected) || d.Says.Is(v.Date) })
		dates = c.strongest(claim.Date, dates)
	}
	for _, date := range dates {
		if date == dates[0] || !c.Table.Decides(dates[0], date) || !c.Table.Decides(date, dates[0]) {
			c.give(claim.Date, date)
		}
	}
}

// castDateParts finds a date that is spread over columns: year, month and day,
// a year and its day, or a year beside a date that has none.
func castDateParts(c *Cast) {
	const longestMonth = 31
	years, months, days := c.Claiming(claim.Year, claim.Sure), c.Claiming(claim.Month, claim.Sure), c.Claiming(claim.Day, claim.Sure)
	pastMonthEnd := func(day *profile.Column) bool {
		return day.Says.Has(v.DayOfYear) || day.ShareOf(func(text string) bool { return cell.Number(text) > longestMonth }) > 0
	}
	ofMonth, ofYear := slices.DeleteFunc(slices.Clone(days), pastMonthEnd), preferring(days, pastMonthEnd)
	switch date := c.One(claim.Date); {
	case date != nil:
		if len(years) > 0 && !date.Mostly(cell.Date) && date.MostlyIs(cell.LacksYear) {
			c.give(claim.Year, years[0])
		}
		return
	case len(months) > 0 && len(ofMonth) > 0:
		c.give(claim.Month, months[0])
		c.give(claim.Day, ofMonth[0])
	case len(years) > 0 && len(days) > 0 && pastMonthEnd(ofYear[0]):
		c.give(claim.Day, ofYear[0])
	case len(years) > 0 && len(months) > 0:
		c.give(claim.Month, months[0])
	default:
		return
	}
	c.take(claim.Year)
}

func castOccasions(c *Cast) {
	named := c.Claiming(claim.Occasion, claim.Likely)
	if len(named) == 0 && !c.Has(claim.When...) {
		named = c.Claiming(claim.Occasion, claim.Guessed)
	}
	named = preferring(named, (*profile.Column).Varies)
	named = preferring(named, func(column *profile.Column) bool { return 20*column.Filled >= 19*len(c.Table.Sample) })
	named = preferring(named, func(column *profile.Column) bool {
		return !column.Mostly(cell.Word) || column.MostlyIs(isKnownWord) || column.Says.Has(v.Session)
	})
	if samples := slices.IndexFunc(named, claim.NamesSamples); samples >= 0 {
		named = slices.DeleteFunc(slices.Clone(named), func(column *profile.Column) bool {
			return column != named[samples] && !claim.IsLongStage(column)
		})
	}
	if !c.Has(claim.When...) {
		c.give(claim.Occasion, withoutCopies(c, named)...)
		return
	}
	if occasion.IsPooled(c.Form) {
		return
	}
	// Batch marks have no other way to tell two passes of one day apart.
	isPlain := func(column *profile.Column) bool {
		return column.Varies() && (column.Says.Only(v.Occasion, v.Sample, v.Caught) && column.Says.Has(v.Occasion) ||
			claim.NamesSamples(column) && column.Says.Has(v.Sample, v.Session, v.Pass) ||
			column.Says.Has(v.Pass) && (!c.Has(claim.ID) || c.Has(claim.Date) && c.One(claim.Date).Distinct == 1))
	}
	plain := slices.DeleteFunc(slices.Clone(named), func(column *profile.Column) bool { return !isPlain(column) })
	if len(plain) == 0 {
		return
	}
	c.give(claim.Occasion, plain[0])
	for _, column := range named {
		if column.Says.Has(v.Session) && column != plain[0] && !c.Table.Decides(plain[0], column) {
			c.give(claim.Occasion, column) // the occasions start again in each session
		}
	}
}

func isKnownWord(text string) bool { return len(text) == 1 || v.OfCell(text).IsKnown() }

// withoutCopies keeps one of the columns that sort the rows in the same way.
func withoutCopies(c *Cast, columns []*profile.Column) []*profile.Column {
	var kept []*profile.Column
	for _, column := range columns {
		isCopy := func(other *profile.Column) bool {
			return c.Table.Decides(column, other) && c.Table.Decides(other, column)
		}
		if !slices.ContainsFunc(kept, isCopy) {
			kept = append(kept, column)
		}
	}
	return kept
}

// dropUndated leaves out the rows that do not say when. Where a date is written
// only on the first row of each day, it stands for the rows below.
func dropUndated(r *Reading) *input.Error {
	when := r.All(claim.Occasion)
	if len(when) == 0 {
		when = r.All(claim.When...)
	}
	if len(when) == 1 && isWrittenOnce(when[0], r.Rows) {
		r.Rows = filledDown(when[0], r.Rows)
		r.warn("filled_down", "An empty cell in "+when[0].Name()+" is taken to repeat the one above it.")
	}
	r.warnOfRowsLeftOut(r.leaveOut(func(row split.Row) string {
		isUndated := slices.ContainsFunc(when, func(column *profile.Column) bool {
			return column.IsBlankIn(row) || column.In(row) == "0" && r.RoleOf(column) != claim.Occasion
		})
		return reasonIf(isUndated, "no date or occasion")
	}))
	if len(r.Rows) == 0 {
		return split.Fault("No row has a date or an occasion in " + r.Named(when) + ". Choose the column that has them.")
	}
	return nil
}

func isWrittenOnce(column *profile.Column, rows []split.Row) bool {
	return !column.Repeats() && column.In(rows[0]) != "" && 2*len(split.FilledCells(rows, column.Index)) <= len(rows)
}

func filledDown(column *profile.Column, rows []split.Row) []split.Row {
	filled := slices.Clone(rows)
	for i := 1; i < len(filled); i++ {
		if column.In(filled[i]) == "" {
			filled[i] = filled[i].With(column.Index, column.In(filled[i-1]))
		}
	}
	return filled
}

// stampsOf returns a stamp for each capture in some rows: one for each, and one more for each date of recapture.
func (c *Cast) stampsOf(rows []split.Row) []occasion.Stamp {
	date, again := c.One(claim.Date), c.All(claim.RecaptureDate)
	stamps := make([]occasion.Stamp, 0, len(rows))
	for i := range rows {
		stamps = append(stamps, occasion.Stamp{Row: &rows[i], Date: date})
		for _, column := range again {
			if cell.HasDigit(column.In(rows[i])) && column.In(rows[i]) != "0" {
				stamps = append(stamps, occasion.Stamp{Row: &rows[i], Date: column})
			}
		}
	}
	return stamps
}

// OccasionNoun calls the occasions what the user does.
func (c *Cast) OccasionNoun(unit string, hasSessions bool) string {
	named := c.All(claim.Occasion)
	if len(named) == 0 && unit != "" && unit != "occasion" {
		return unit
	}
	for _, column := range named {
		for _, own := range []string{"night", "day", "visit", "sample", "year", "month", "week"} {
			if slices.Contains(v.Words(column.Header), own) && !hasSessions {
				return own
			}
		}
	}
	return "occasion"
}
