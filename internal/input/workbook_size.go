//go:build !js

package input

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
)

// The workbook library holds a whole row in memory, and all of the parts that
// describe the workbook, at many times their size. These bound what it is given.
const (
	maxUnpacked      = 100 << 20
	mostSharedTexts  = 1_000_000
	mostSettings     = 300_000 // tags in a part that is parsed whole
	mostCellsInARow  = 16_384
	largestRowOfText = 64 << 20
)

var (
	errWorkbookTooLarge = errors.New("this workbook is too large once unpacked: the limit is 100 MB, with 20 MB of text. Copy the sheet that you need into a new file")
	parsedWhole         = regexp.MustCompile(`(?i)styles|workbook|theme|calcchain|content_types|\.rels$`)
	xmlPart             = regexp.MustCompile(`(?i)\.(xml|rels)$`)
)

func checkWorkbookSize(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return errNotText
	}
	var total uint64
	for _, part := range archive.File { // the reader holds a part to its stated size
		if total += part.UncompressedSize64; part.UncompressedSize64 > maxUnpacked || total > maxUnpacked {
			return errWorkbookTooLarge
		}
	}
	var c census
	for _, part := range archive.File {
		if !xmlPart.MatchString(part.Name) {
			continue
		}
		xml, err := part.Open()
		if err != nil {
			return errNotText
		}
		err = c.take(xml, parsedWhole.MatchString(part.Name))
		if xml.Close(); err != nil {
			return err
		}
	}
	return nil
}

// census counts tags without parsing, which is many times quicker.
type census struct{ texts, longestText, widestRow int }

func (c *census) take(xml io.Reader, whole bool) error {
	reader := bufio.NewReaderSize(xml, 64<<10)
	for tags, cells, text := 0, 0, 0; ; tags++ {
		piece, err := reader.ReadSlice('<')
		name := piece[:max(bytes.IndexAny(piece, " >/\t\r\n"), 0)]
		switch string(name[bytes.IndexByte(name, ':')+1:]) {
		case "row":
			cells = 0
		case "c":
			cells++
		case "si":
			c.texts, text = c.texts+1, 1
		}
		if text > 0 {
			text += len(piece)
		}
		c.widestRow, c.longestText = max(c.widestRow, cells*one(!whole)), max(c.longestText, text)
		switch {
		case whole && tags > mostSettings, c.texts > mostSharedTexts, c.widestRow > mostCellsInARow, c.widestRow*c.longestText > largestRowOfText:
			return errWorkbookTooLarge
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, bufio.ErrBufferFull):
			return errNotText
		}
	}
}
