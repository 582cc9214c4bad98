//go:build !js

package input

import (
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

var largeCodePages = []codePage{
	{Option{"gbk", "Chinese, simplified"}, simplifiedchinese.GBK},
	{Option{"big5", "Chinese, traditional"}, traditionalchinese.Big5},
	{Option{"shift_jis", "Japanese"}, japanese.ShiftJIS},
	{Option{"euc-kr", "Korean"}, korean.EUCKR},
}
