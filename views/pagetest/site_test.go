// Package pagetest tests what each tool's page says and draws, in a file for each tool.
// They share a package because each needs the whole server, which is slow to link.
package pagetest

import (
	"recapture/internal/server"
	"recapture/internal/sitetest"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}
