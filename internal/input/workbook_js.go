package input

// workbookText is left out of the offline engine: its library would double the download.
func workbookText([]byte) (string, error) { return "", errNeedsServer }
