package analysis

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Group is the outcome for one value of a column: a result, or else an error.
type Group[R any] struct {
	Label  string
	Result *R
	Error  *input.Error
}

// Groups is a table whose groups are each analysed apart.
type Groups[R any] struct {
	All []Group[R] `json:"groups"`
	// Warnings are those of reading the groups, each given once.
	Warnings []calc.Warning `json:"warnings"`
	Reading  *table.Reading `json:"reading"`
}

// runGroups works out each group that a first reading found.
func (t Tool[R]) runGroups(ctx context.Context, whole *request) (*Groups[R], error) {
	groups := &Groups[R]{Warnings: whole.allWarnings(nil), Reading: whole.account.Reading}
	for _, label := range whole.account.Groups {
		r := &request{Reader: whole.Form.Reader(), table: whole.table.Group(label)}
		result, err := t.attempt(ctx, r)
		if err != nil {
			return nil, err
		}
		group := Group[R]{Label: label, Result: result}
		if result == nil {
			group.Error = r.Errors[0]
		}
		groups.All = append(groups.All, group)
		groups.adopt(label, r.account)
	}
	return groups, ctx.Err()
}

// adopt takes over the warnings and choices of a group's reading that no earlier group had.
func (g *Groups[R]) adopt(label string, account table.Account) {
	for _, w := range account.Warnings {
		if !slices.ContainsFunc(g.Warnings, func(other calc.Warning) bool { return other.Code == w.Code }) {
			w.Message = "In " + format.Quoted(label) + ", and perhaps in other groups: " + w.Message
			g.Warnings = append(g.Warnings, w)
		}
	}
	for _, choice := range account.Reading.Choices {
		if !slices.ContainsFunc(g.Reading.Choices, func(other input.Choice) bool { return other.Field == choice.Field }) {
			g.Reading.Choices = append(g.Reading.Choices, choice)
		}
	}
}

// MarshalJSON gives the label beside the keys of the result, or beside the error.
func (g Group[R]) MarshalJSON() ([]byte, error) {
	head, err := json.Marshal(struct {
		Label string       `json:"label"`
		Error *input.Error `json:"error,omitempty"`
	}{g.Label, g.Error})
	if err != nil || g.Result == nil {
		return head, err
	}
	var body bytes.Buffer
	if err := WriteJSON(&body, g.Result); err != nil {
		return nil, err
	}
	return slices.Concat(bytes.TrimSuffix(head, []byte("}")), []byte(","), body.Bytes()[1:]), nil
}

// WriteJSON writes a result. One that is too long to build in memory writes itself.
func WriteJSON[R any](w io.Writer, result *R) error {
	if long, ok := any(result).(interface{ WriteJSON(io.Writer) error }); ok {
		return long.WriteJSON(w)
	}
	return json.NewEncoder(w).Encode(result)
}
