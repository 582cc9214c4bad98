package report

import (
	"errors"
	"io"
)

// WritesWorkbooks is false here: the library would double the offline download.
const WritesWorkbooks = false

// WriteXLSX is not in the offline engine.
func WriteXLSX(io.Writer, []Table) error { return errors.ErrUnsupported }
