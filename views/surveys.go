package views

import (
	"encoding/json"
	"io"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Surveys is the page for a table of two-sample surveys.
var Surveys = Tool{
	Topic: Topic{Name: "surveys", Section: "field", Title: "Many surveys at once", Lead: "A row a site, a species or a student group."},
	Examples: []Example{
		{"Four ponds", "Made-up; separate populations", fields("data", "site,marked,caught,recaptured\nNorth pond,93,103,20\nMill pond,65,58,23\nQuarry,120,95,16\nOxbow,48,52,11\n")},
		{"A class and one jar of beans", "Made-up; twelve repeats", fields("combine", "spread", "true_size", "400", "data",
			"group,M,C,R\nGroup 1,60,60,9\nGroup 2,60,60,12\nGroup 3,60,60,7\nGroup 4,60,60,10\nGroup 5,60,60,8\nGroup 6,60,60,15\n"+
				"Group 7,60,60,6\nGroup 8,60,60,9\nGroup 9,60,60,11\nGroup 10,60,60,5\nGroup 11,60,60,8\nGroup 12,60,60,10\n")},
	},
	Template: "site,marked,caught,recaptured\nMade-up site,50,40,10\n",
	inputs:   surveysInputs,
	script:   "js/surveys.js",
}

// SurveyResult is one row: its estimate, or its error.
type SurveyResult struct {
	Label string `json:"label"`
	*calc.Estimate
	Error *input.Error `json:"error,omitempty"`
}

// SurveysResult is a table of surveys worked out.
type SurveysResult struct {
	Confidence calc.Confidence `json:"confidence"`
	Total      *calc.Total     `json:"total"`
	Spread     *calc.Spread    `json:"spread"`
	Warnings   []calc.Warning  `json:"warnings"`
	Reading    *input.Reading  `json:"reading"`
	Rows       []SurveyResult  `json:"-"`
	Repeats    bool            `json:"-"` // the rows are of one population
	Truth      int             `json:"-"` // its size, or 0
}

// WriteJSON adds the rows one at a time.
func (s *SurveysResult) WriteJSON(w io.Writer) error {
	head, err := json.Marshal(s)
	if err != nil {
		return err
	}
	before, encoder := strings.TrimSuffix(string(head), "}")+`,"rows":[`, json.NewEncoder(w)
	for _, row := range s.Rows {
		if _, err := io.WriteString(w, before); err != nil {
			return err
		}
		if err := encoder.Encode(row); err != nil {
			return err
		}
		before = ","
	}
	_, err = io.WriteString(w, "]}\n")
	return err
}

// SurveysReport gives the total of separate populations, or the spread of repeats.
func SurveysReport(s *SurveysResult) *Report {
	r := &Report{
		tables: []report.Table{surveysTable(s)}, warnings: s.Warnings,
		method: "Each row has Chapman’s estimate and the exact " + level(s.Confidence) + " interval, as in the calculator. The total adds the estimates and " +
			"their variances; its interval is approximate, log-normal on the animals not seen. A total makes sense only for separate populations.",
	}
	var rows []namedValue
	held := 0
	for _, row := range s.Rows {
		if row.Estimate != nil {
			missed := s.Repeats && s.Truth > 0 && !row.Interval.Holds(calc.Number(s.Truth))
			rows, held = append(rows, namedValue{row.Label, calc.Value{Estimate: row.Chapman, Interval: row.Interval}, missed}), held+either(missed, 0, 1)
		}
	}
	r.readouts = []readout{{id: "survey-count", label: "Surveys", value: whole(len(rows))}, {id: "total", label: "Total", value: dash, lead: true}}
	reference, referenceLabel := 0.0, ""
	switch {
	case len(rows) == 0:
		r.sentence = "No row can be worked out yet."
		return r
	case s.Repeats:
		r.readouts[1] = readout{id: "mean", label: "Mean estimate", value: fixed(s.Spread.Mean, 2), lead: true}
		r.sentence = "The estimates average " + strong(whole(s.Spread.Mean)) + " and run from " + strong(whole(s.Spread.Least)+" to "+whole(s.Spread.Most)) + "."
		reference, referenceLabel = float64(s.Spread.Mean), "Mean "+whole(s.Spread.Mean)
		if s.Truth > 0 {
			r.sentence += " Of " + counted(len(rows), "interval") + ", " + whole(held) + " held the true size of " + whole(s.Truth) + "."
			reference, referenceLabel = float64(s.Truth), "True size "+whole(s.Truth)
		}
		r.tables = append(r.tables, report.Fixed("Spread of the estimates", "", []string{"Mean", "Median", "Standard deviation", "Least", "Most"}, []report.Cell{
			report.Number(s.Spread.Mean, 2), report.Number(s.Spread.Median, 2), report.Number(s.Spread.StandardDeviation, 2),
			report.Number(s.Spread.Least, 2), report.Number(s.Spread.Most, 2),
		}))
	case s.Total == nil:
		r.sentence = "There is no total until every row is mended."
	default:
		r.readouts[1].value = fixed(s.Total.Chapman, 2)
		r.sentence = "About " + strong(counted(s.Total.Chapman, "animal")) + " in all; " + confident(s.Confidence, s.Total.Interval)
		r.tables = append(r.tables, valueTable("Total", "", "Of", s.Confidence, 2,
			[]namedValue{{name: counted(len(rows), "survey"), Value: calc.Value{Estimate: s.Total.Chapman, StandardError: s.Total.StandardError, Interval: s.Total.Interval}}}))
	}
	r.figures = []*Figure{forestFigure("forest", "Chapman’s estimates with exact "+level(s.Confidence)+" intervals", rows, reference, referenceLabel)}
	if held < len(rows) {
		r.figures[0].explainGlyph(marked, diamond, "Missed the true size")
	}
	return r
}

func surveysTable(s *SurveysResult) report.Table {
	columns := append(estimateColumns("Survey", s.Confidence), "Remarks")
	return report.Table{Title: "Each survey", Columns: columns, Length: len(s.Rows), Row: func(i int) []report.Cell {
		row := s.Rows[i]
		if row.Error != nil {
			cells := []report.Cell{report.Words(row.Label)}
			for range len(columns) - 2 {
				cells = append(cells, report.Number(calc.Unknown, 0))
			}
			return append(cells, report.Words(row.Error.Message))
		}
		cells := estimateCells(row.Label, row.Survey, row.AsCounted(), row.StandardError)
		if i < shownRows {
			cells[0].Link = calculate(row.Marked, row.Caught, row.Recaptured, either(s.Confidence == 95, nil, []string{"confidence", exact(s.Confidence)})...)
		}
		return append(cells, report.Words(remark(row.Warnings)))
	}}
}
