package server

import "recapture/internal/sitetest"

var site = sitetest.Site{Handler: New(Config{})}
