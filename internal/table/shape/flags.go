package shape

import (
	"cmp"
	"slices"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table/cell"
	"recapture/internal/table/claim"
	"recapture/internal/table/profile"
	"recapture/internal/table/split"
	"recapture/internal/table/study"
)

// Flags has a row for each animal caught, which says when, and whether it had a mark. The marks need not tell animals apart.
var Flags = &Shape{
	Name:  "flags",
	Rows:  []Row{OfCapture},
	Says:  "a row for each capture, which says whether the animal had a mark",
	Tools: []string{"lists", "repeated"},
	Roles: slices.Concat([]claim.Role{claim.Recapture, claim.GivenMark, claim.Count, claim.Fate}, claim.When, claim.Measures),
	Needs: [][]claim.Role{{claim.Recapture, claim.Date}, {claim.Recapture, claim.Occasion}},

	cast:   castFlags,
	values: claim.When,
	read:   readFlags,
}

// FirstSampleField says which animals of the first sample were marked, with these values.
const (
	FirstSampleField = "first_marked"
	OnlyFlagged      = "flagged"
	AllOfThem        = "all"
)

func castFlags(c *Cast) {
	c.take(claim.Recapture)
	c.needOne(claim.Recapture)
	castWhen(c)
	if counts := c.Claiming(claim.Count, claim.Likely); len(counts) > 0 && counts[0].Share(cell.Bit, cell.Count) == 1 && !c.Has(claim.Count) {
		c.give(claim.Count, counts[0])
		c.bonus -= points[c.Given[counts[0].Index].Strength] // a log may have one too
	}
	c.take(claim.Fate)
	if last := c.Table.Columns[len(c.Table.Columns)-1]; IsTallyLog(c.Table) && last.Header == string(claim.GivenMark) {
		c.place(claim.GivenMark, claim.Sure, last)
	}
	if flag := c.One(claim.Recapture); flag != nil && !flag.Varies() {
		c.bonus -= 3
		if len(c.Table.Where(func(column *profile.Column) bool { return c.Claim(column, claim.PassNumber).Strength == claim.Sure })) > 0 {
			c.doubt(claim.Recapture) // passes without a recapture are removals
		}
	}
	// A row for each visit has as many rows as dates.
	when := c.All(claim.When...)
	if len(when) > 0 {
		if distinct, rows := c.Table.Combinations(when...); distinct == rows {
			c.doubt(claim.Recapture)
		}
	}
}

// batch is what the rows of one occasion add up to.
type batch struct {
	calc.Visit
	// flaggedAtFirst counts the yeses of the first occasion, which cannot be recaptures.
	flaggedAtFirst int
}

func readFlags(r *Reading) *input.Error {
	if err := dropUndated(r); err != nil {
		return err
	}
	deathOf := r.deaths()
	r.dropFoundDead(deathOf)
	if len(r.Rows) == 0 {
		return neverCaught()
	}
	schedule, err := r.calendar.Schedule(r.stampsOf(r.Rows))
	r.Dates = schedule.Notes
	r.Warnings = append(r.Warnings, schedule.Warnings...)
	if err != nil {
		return err
	}
	flag := r.One(claim.Recapture)
	flags := claim.Flags(flag)
	isGivenMark := marksGiven(r, schedule.Of)
	batches := make([]batch, len(schedule.Labels))
	isMeasured := r.Has(claim.Measures...)
	var counted []batchRow
	for i, row := range r.Rows {
		hasMark, known := flags[strings.ToLower(flag.In(row))]
		n, badCount := r.countOr(row, claim.Count, 1)
		switch b := &batches[schedule.Of[i]]; {
		case badCount != nil:
			return badCount
		case !known && schedule.Of[i] > 0:
			return r.cellFault(row, flag, format.Quoted(flag.In(row))+" does not say whether the animal had a mark. Write yes or no.")
		case hasMark && schedule.Of[i] == 0 && !claim.IsAboutMarks(flag):
			b.flaggedAtFirst += n
		default:
			isRecapture := hasMark && schedule.Of[i] > 0
			isReleased := deathOf(row) == claim.Alive && (isRecapture || isGivenMark(row, schedule.Of[i]))
			b.add(n, isRecapture, isReleased)
			if isMeasured {
				counted = append(counted, batchRow{row, schedule.Of[i], n, isRecapture, isReleased})
			}
		}
	}
	if err := gatherBatches(r, schedule.Timing, batches); err != nil {
		return err
	}
	measureBatches(r, counted)
	return nil
}

func (b *batch) add(animals int, isRecapture, isReleased bool) {
	b.Caught += animals
	if isRecapture {
		b.Recaptured += animals
	}
	if isReleased {
		b.Released += animals
	}
}

// marksGiven returns a test of whether an animal without a mark got one. All
// did, unless a yes or no that varies in the first sample says which.
func marksGiven(r *Reading, occasions []int) func(row split.Row, occasion int) bool {
	var first []split.Row
	for i, row := range r.Rows {
		if occasions[i] == 0 {
			first = append(first, row)
		}
	}
	flag, column := r.One(claim.Recapture), r.One(claim.GivenMark)
	candidates := r.Claiming(claim.GivenMark, claim.Possible)
	if claim.IsAboutMarks(flag) {
		candidates = append(candidates, flag)
	}
	candidates = preferring(candidates, func(c *profile.Column) bool { return c.Says.IsKnown() && countYes(c, first) > 0 })
	for _, candidate := range candidates {
		if yes := countYes(candidate, first); column == nil && r.MarkedOrNot == nil && 0 < yes && yes < len(first) {
			r.MarkedOrNot, r.MarkedYes = candidate, yes
		}
	}
	answer := r.Form.Text(FirstSampleField)
	if r.MarkedOrNot != nil && (answer == OnlyFlagged || answer != AllOfThem && r.MarkedOrNot.Says.IsKnown()) {
		column = r.MarkedOrNot
	}
	if column == nil && answer == OnlyFlagged && len(candidates) > 0 && countYes(candidates[0], first) == 0 && candidates[0] != flag {
		column = candidates[0] // none of this group was marked
	}
	if column == nil {
		return func(split.Row, int) bool { return true }
	}
	flags := claim.Flags(column)
	return func(row split.Row, occasion int) bool {
		return flags[strings.ToLower(column.In(row))] || column == flag && occasion > 0
	}
}

func countYes(column *profile.Column, rows []split.Row) int {
	flags := claim.Flags(column)
	yes := 0
	for _, row := range rows {
		if flags[strings.ToLower(column.In(row))] {
			yes++
		}
	}
	return yes
}

func gatherBatches(r *Reading, timing study.Timing, batches []batch) *input.Error {
	visits := &study.Visits{Timing: timing}
	for _, b := range batches {
		visits.Visits = append(visits.Visits, b.Visit)
	}
	r.FlaggedAtFirst = batches[0].flaggedAtFirst
	if early := r.FlaggedAtFirst; early > 0 {
		r.warn("recaptures_in_first", format.Counted(early, "animal")+" of the first sample "+format.Agree(early, "is", "are")+
			" flagged as recaptures. They are taken for animals already counted in that sample, and left out of M.")
	}
	visits.Marked = calc.MarksAtLarge(visits.Visits)
	for i, visit := range visits.Visits {
		if visit.Recaptured > visits.Marked[i] {
			return split.Fault(format.Counted(visit.Recaptured, "recapture") + " on " + format.Quoted(timing.Labels[i]) +
				" are more than the " + format.Whole(visits.Marked[i]) + " marked before it. Check the dates, and " +
				cmp.Or(r.MarkedOrNot, r.One(claim.Recapture)).Name() + ".")
		}
	}
	r.Study.Visits = visits
	r.GroupColumns = groupColumns(r, len(r.Rows))
	r.Summary = visitsSummary(visits)
	return nil
}
