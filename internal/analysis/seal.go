package analysis

import (
	"strconv"
	"strings"
)

// SealedField holds the true size of a simulation in a form that a class cannot
// read off the address bar. It keeps a secret from the eye, not from a program.
const SealedField = "sealed"

// A size is sealed by multiplying it modulo 2³², which the inverse undoes.
const (
	sealFactor  uint32 = 0x9E3779B1
	sealInverse uint32 = 0x0E8B2F51
	sealBase           = 36
)

// Seal returns the value of [SealedField] for a size.
func Seal(size int) string {
	return strings.ToUpper(strconv.FormatUint(uint64(uint32(size)*sealFactor), sealBase))
}

// unseal returns the size as text, or "" for what is no seal.
func unseal(sealed string) string {
	number, err := strconv.ParseUint(sealed, sealBase, 32)
	if err != nil {
		return ""
	}
	return strconv.FormatUint(uint64(uint32(number)*sealInverse), 10)
}
