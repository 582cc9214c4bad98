//go:build !js

package server

import (
	"net/http"
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// Each address has these allowances. A whole lecture hall may share one.
const (
	wrongCodesAtOnce = 60
	wrongCodeEvery   = time.Second
	newClassesAtOnce = 60
	newClassEvery    = 2 * time.Minute
)

// visitors limits what each address may do with classes.
type visitors struct {
	lock      sync.Mutex
	byAddress map[netip.Prefix]*visitor
}

type visitor struct {
	wrongCodes, newClasses *rate.Limiter
	// knownCodes are those that the address has had right. They work even when
	// its wrong codes are used up, so slips and pranks lock no hall out. Any other
	// code is then refused unseen, so a guesser learns nothing.
	knownCodes sync.Map
	lastSeen   time.Time
}

// of returns the visitor who sent a request. Headers that name another address
// are not believed, since a guesser could write them.
func (all *visitors) of(r *http.Request) *visitor {
	network := networkOf(r.RemoteAddr)
	all.lock.Lock()
	defer all.lock.Unlock()
	v := all.byAddress[network]
	if v == nil {
		all.makeRoom()
		v = &visitor{
			wrongCodes: rate.NewLimiter(rate.Every(wrongCodeEvery), wrongCodesAtOnce),
			newClasses: rate.NewLimiter(rate.Every(newClassEvery), newClassesAtOnce),
		}
		all.byAddress[network] = v
	}
	v.lastSeen = time.Now()
	return v
}

// makeRoom bounds the memory that addresses take, by forgetting idle ones or else all.
func (all *visitors) makeRoom() {
	const mostVisitors, idle = 20_000, time.Hour
	if len(all.byAddress) < mostVisitors {
		return
	}
	for network, v := range all.byAddress {
		if time.Since(v.lastSeen) > idle {
			delete(all.byAddress, network)
		}
	}
	if len(all.byAddress) > mostVisitors/2 {
		clear(all.byAddress)
	}
}

// networkOf takes an IPv6 network for one address, since one device can use all of it.
func networkOf(remote string) netip.Prefix {
	const usualNetworkBits = 64
	parsed, _ := netip.ParseAddrPort(remote) // all that cannot be read share the zero address
	address := parsed.Addr().Unmap().WithZone("")
	network, _ := address.Prefix(min(address.BitLen(), usualNetworkBits))
	return network
}

func (v *visitor) mayTry(code string) bool {
	_, known := v.knownCodes.Load(code)
	return known || v.wrongCodes.Tokens() >= 1
}

func (v *visitor) hadRight(code string) { v.knownCodes.Store(code, true) }

func (v *visitor) hadWrong(code string) {
	// The phones of a class that was deleted are not guessing.
	if _, known := v.knownCodes.Load(code); !known {
		v.wrongCodes.Allow()
	}
}
