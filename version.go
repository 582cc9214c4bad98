// Package recapture tells one build of the product from another.
package recapture

import "recapture/static"

// Version changes with anything that could change a page or an answer. Pages,
// replies and the offline engine all carry it, so that parts of two builds are
// never mixed.
var Version = static.Version + "-" + Code
