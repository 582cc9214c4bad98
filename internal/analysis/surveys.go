package analysis

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Surveys works out a table with a row a two-sample survey.
var Surveys = Tool[SurveysResult]{compute: surveys}

// Combine is the field that says what the rows are, with its values.
const (
	Combine      = "combine"
	CombineTotal = "total"  // separate populations
	CombineOne   = "spread" // repeats on one population
)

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
	Reading    *table.Reading  `json:"reading"`
	Rows       []SurveyResult  `json:"-"`
	Repeats    bool            `json:"-"` // the rows are of one population
	Truth      int             `json:"-"` // its size, or 0
}

func surveys(ctx context.Context, r *request) (*SurveysResult, error) {
	rows := readTable(r, table.Surveys)
	result := &SurveysResult{
		Confidence: r.Confidence(),
		Truth:      r.Count(input.TrueSize),
		Repeats:    r.Text(Combine) == CombineOne,
		Reading:    r.account.Reading,
	}
	if !r.OK() {
		return nil, errInvalid
	}

	var err error
	result.Rows, err = estimateRows(ctx, rows, result.Confidence)
	if err != nil {
		return nil, err
	}
	good, bad := splitByError(rows)
	if len(bad) > 0 {
		r.warn("bad_rows", badRowsMessage(bad))
	} else {
		result.Total = calc.Sum(good, result.Confidence)
	}
	if len(good) > 0 {
		result.Spread = calc.Compare(good)
	}
	result.Warnings = r.allWarnings(calc.ThinSurveys(good))
	return result, nil
}

func estimateRows(ctx context.Context, rows []table.SurveyRow, level calc.Confidence) ([]SurveyResult, error) {
	results := make([]SurveyResult, len(rows))
	for i, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		results[i] = SurveyResult{Label: row.Label, Error: row.Error}
		if row.Error == nil {
			results[i].Estimate = new(row.Survey.Estimate(calc.Options{Confidence: level}))
		}
	}
	return results, nil
}

func splitByError(rows []table.SurveyRow) (good []calc.Survey, bad input.Errors) {
	for _, row := range rows {
		if row.Error == nil {
			good = append(good, row.Survey)
		} else {
			bad = append(bad, row.Error)
		}
	}
	return good, bad
}

func badRowsMessage(bad input.Errors) string {
	if len(bad) == 1 {
		return bad[0].Message
	}
	return fmt.Sprintf("%s In all, %s rows need mending; the table names each.", bad[0].Message, format.Whole(len(bad)))
}

// WriteJSON adds the rows one at a time, since all of them at once could take
// hundreds of megabytes.
func (s *SurveysResult) WriteJSON(w io.Writer) error {
	head, err := json.Marshal(s)
	if err != nil {
		return err
	}
	before := strings.TrimSuffix(string(head), "}") + `,"rows":[`
	encoder := json.NewEncoder(w)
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
