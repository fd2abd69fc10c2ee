// Package dict provides the dictionaries that a parser's lowest layer reads:
// the two embedded ones, other system dictionaries, and a user's own words.
package dict

import (
	"io"
	"os"

	kagome "github.com/ikawaha/kagome-dict/dict"

	"github.com/jparse/jparse/internal/dict/synonyms"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/dict/user"
)

// Dictionary is a system dictionary: words, connection costs and the rules for
// unknown words. It is opaque and safe to share. One that is not embedded is
// compiled when a parser first needs it.
type Dictionary = system.Dictionary

// User is a list of words to add to a system dictionary. It is opaque and safe
// to share. Its method Warnings returns a message for each row that may not have been
// read as it was meant, which a program should show to whoever wrote the file.
type User = user.User

// JA returns the default dictionary: IPADIC with today's words and spellings, and
// costs and readings to match. It is embedded.
func JA() *Dictionary { return system.JA() }

// IPA returns the embedded IPADIC, exactly as MeCab has it.
func IPA() *Dictionary { return system.IPA() }

// Open returns the dictionary at path: a folder of MeCab's source files, or a
// kagome .dict file. Errors in its contents are reported when it is compiled. A folder
// with MeCab's compiled IPADIC gives [IPA].
func Open(path string) (*Dictionary, error) { return system.Open(path) }

// FromKagome returns the dictionary in a kagome-dict value, such as uni.Dict().
func FromKagome(d *kagome.Dict) *Dictionary { return system.FromKagome(d) }

// OpenUser reads a user dictionary from a file, as [ReadUser] does.
func OpenUser(path string) (*User, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadUser(path, file)
}

// ReadUser reads a user dictionary; name is for error messages. It is CSV or TSV in
// UTF-8, UTF-16, Shift_JIS or EUC-JP. A header may name the columns in any order.
// Otherwise each row has one of these forms, or Sudachi's or Open JTalk's:
//
//	surface[,reading[,part of speech]]
//	surface,part of speech,reading                (Janome's and Lindera's)
//	reading,surface,part of speech                (an input method's)
//	surface,left id,right id,cost,features...     (MeCab's)
//	surface,segments,readings,part of speech      (kagome's)
//
// It may also be an SKK dictionary.
//
// Ids and costs that are not given are worked out. Empty rows and comments, which
// start with #, are skipped. The command jparse dict shows how a file is understood.
func ReadUser(name string, r io.Reader) (*User, error) { return user.Read(name, r) }

// Synonyms is groups of words that are to share a normal form. It is opaque and safe to share.
type Synonyms = synonyms.Synonyms

// OpenSynonyms reads synonyms from a file, as [ReadSynonyms] does.
func OpenSynonyms(path string) (*Synonyms, error) { return synonyms.Open(path) }

// ReadSynonyms reads synonyms in Sudachi's format or in Solr's; name is for error messages.
// In Solr's, a line is a group, and its first word stands for all. These two lines say the same:
//
//	パソコン, PC, パーソナルコンピューター
//	PC, パーソナルコンピューター => パソコン
func ReadSynonyms(name string, r io.Reader) (*Synonyms, error) { return synonyms.Read(name, r) }
