package recapture

// Code is given to the offline engine by the linker, which keeps the source
// out of the download.
var Code string
