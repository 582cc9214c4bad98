// Package analysis defines each tool, in a file of its name: fields in, Result
// out. A Result is the JSON contract, and all that a page may show. The package
// knows nothing of HTML or HTTP.
package analysis

import (
	"context"
	"errors"
	"net/url"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Tool is one calculation, with a result of type R.
type Tool[R any] struct {
	// compute returns errInvalid after a mistake in the input.
	compute func(context.Context, *request) (*R, error)
	// quick, if set, recognises input that is too cheap to queue for.
	quick func(*input.Reader) bool
}

// errInvalid says that the request holds errors for the user.
var errInvalid = errors.New("invalid input")

// Outcome is what came of a form: a result, or else errors.
type Outcome[R any] struct {
	Result *R
	// Groups stand for the result if each group is analysed apart.
	Groups *Groups[R]
	Errors input.Errors
	// Reading is how the table was read, if there was one.
	Reading *table.Reading
	// Fields are what the page holds from now on in place of what was sent.
	Fields url.Values
	// NeedsServer says that the offline engine could not read a file.
	NeedsServer bool
}

// Run works out a form. Its error is never the user's: those are in the outcome.
func (t Tool[R]) Run(ctx context.Context, form input.Form) (Outcome[R], error) {
	r := &request{Reader: form.Reader(), table: table.Open(form)}
	result, err := t.attempt(ctx, r)
	outcome := Outcome[R]{
		Result:      result,
		Errors:      r.Errors,
		Reading:     r.account.Reading,
		Fields:      r.account.Fields,
		NeedsServer: r.account.NeedsServer,
	}
	if err != nil || r.account.Groups == nil {
		return outcome, err
	}
	// The reader stopped on purpose, so only the other fields can be wrong.
	outcome.Errors = slices.DeleteFunc(r.Errors, func(e *input.Error) bool { return e.Field == table.Data })
	if outcome.Errors.OK() {
		outcome.Groups, err = t.runGroups(ctx, r)
	}
	return outcome, err
}

// attempt gives no result and no error if the mistakes are the user's.
func (t Tool[R]) attempt(ctx context.Context, r *request) (*R, error) {
	result, err := t.compute(ctx, r)
	if errors.Is(err, errInvalid) {
		return nil, nil
	}
	return result, err
}

// IsQuick reports whether a form is too cheap to queue for.
func (t Tool[R]) IsQuick(form input.Form) bool {
	return t.quick != nil && t.quick(form.Reader())
}

// request gathers what one run finds in a form.
type request struct {
	*input.Reader
	table   *table.Source
	account table.Account
}

// readTable runs a reader of tables, and takes over its account.
func readTable[T any](r *request, read func(*table.Source) (T, table.Account)) T {
	data, account := read(r.table)
	r.account = account
	r.Errors = append(r.Errors, account.Errors...)
	return data
}

// warn adds a warning about the input.
func (r *request) warn(code, message string) { r.account.Warn(code, message) }

// allWarnings puts the warnings about the input before those of a result. It
// is never nil, so that JSON has a list.
func (r *request) allWarnings(own []calc.Warning) []calc.Warning {
	return append([]calc.Warning{}, slices.Concat(r.account.Warnings, own)...)
}
