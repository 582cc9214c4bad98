package table

import (
	"fmt"
	"slices"
	"strconv"
)

const formatMatrix = "A SPAS matrix, with its margins added up"

// isMatrix recognises the matrix of R's SPAS: counts without a header, whose
// last column is the marked that were never seen again, whose last row is the
// unmarked in each catch, and whose corner is 0.
func isMatrix(rows []row) bool {
	const smallest = 3 // two strata and the margin
	if len(rows) < smallest || len(rows) > MaxSites+1 {
		return false
	}
	width := len(rows[0].cells)
	last := rows[len(rows)-1]
	corner := last.cell(width - 1)
	// A table of sites without a header has three more columns than rows.
	return width >= smallest && width != len(rows)+len(siteRoles) && (corner == "0" || corner == "") &&
		len(last.cells) >= width-1 && every(last.cells, isCount) &&
		every(rows[:len(rows)-1], func(r row) bool { return len(r.cells) == width && every(r.cells, isCount) })
}

// readMatrix rewrites a matrix as the usual table of sites, if the body is one.
func (t *table) readMatrix() *fault {
	start := slices.IndexFunc(t.body, func(r row) bool { return isCount(r.cell(0)) })
	if start < 0 || start > 0 && len(t.body[start-1].cells) > 2 || !isMatrix(t.body[start:]) {
		return nil
	}
	t.Format = formatMatrix
	matrix := t.body[start:]
	strata := len(matrix) - 1
	if columns := len(matrix[0].cells) - 1; columns != strata {
		return tableFault(fmt.Sprintf("This looks like a SPAS matrix with %d strata of marking and %d of recapture. "+
			"This tool needs as many of one as of the other: merge neighbouring strata, or use SPAS in R.", strata, columns))
	}
	header := row{cells: []string{"site", "marked", "caught"}}
	var sites []row
	for i, r := range matrix[:strata] {
		name := fmt.Sprint("Stratum ", i+1)
		marked := 0
		for column := range r.cells {
			marked += r.number(column)
		}
		cells := append([]string{name, strconv.Itoa(marked), strconv.Itoa(sumOf(matrix, i))}, r.cells[:strata]...)
		sites = append(sites, row{line: r.line, cells: cells, width: len(cells)})
		header.cells = append(header.cells, name)
	}
	header.width = len(header.cells)
	t.body = append([]row{header}, sites...)
	return nil
}
