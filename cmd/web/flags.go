package main

import (
	"crypto/tls"
	"errors"
	"flag"
	"fmt"
	"path"
	"strings"
)

type options struct {
	addr, basePath, export string
	data                   string
	version, classes       bool
	tls                    *tls.Config // nil for plain HTTP
}

func parseFlags(args []string) (o options, err error) {
	flags := flag.NewFlagSet("recapture", flag.ExitOnError)
	flags.StringVar(&o.addr, "addr", defaultAddress(), "`address` to listen on; :8080 lets other devices on the network in")
	flags.StringVar(&o.basePath, "base-path", "", "`path` under which a reverse proxy serves the site, such as /recapture")
	flags.BoolVar(&o.classes, "classes", true, "offer live classes; -classes=false turns them off")
	flags.StringVar(&o.data, "data", defaultDataFolder(), "`folder` for the file of live classes, which is made when the first one starts")
	flags.StringVar(&o.export, "export", "", "write the site into this `folder` for a static host, and exit")
	flags.BoolVar(&o.version, "version", false, "print the version, and exit")
	cert := flags.String("tls-cert", "", "PEM `file` with the certificate, to serve HTTPS")
	key := flags.String("tls-key", "", "PEM `file` with that certificate's key")
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if flags.NArg() > 0 {
		return o, fmt.Errorf("%q is not a flag: see -help", flags.Arg(0))
	}
	o.basePath = strings.TrimSuffix(path.Clean("/"+o.basePath), "/")
	if (*cert == "") != (*key == "") {
		return o, errors.New("-tls-cert and -tls-key go together: give both")
	}
	if *cert != "" {
		pair, err := tls.LoadX509KeyPair(*cert, *key)
		if err != nil {
			return o, fmt.Errorf("reading -tls-cert and -tls-key: %w", err)
		}
		o.tls = &tls.Config{Certificates: []tls.Certificate{pair}}
	}
	return o, nil
}

func (o options) scheme() string {
	if o.tls != nil {
		return "https"
	}
	return "http"
}
