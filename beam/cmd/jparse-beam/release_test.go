package main

import (
	"encoding/json"
	"flag"
	"testing"

	jparsebeam "github.com/jparse/jparse/beam"
)

// These are as at ac51e35. Add to them at a release, and change none.

func TestReleasedFlags(t *testing.T) {
	var flags flag.FlagSet
	new(job).register(&flags)
	for name, byDefault := range map[string]string{
		"input": "", "output": "", "failures": "", "shards": "8", "encoding": "auto",
		"grammar": "ja", "user-dict": "", "model": "", "dict": "", "engine": "glr",
		"partial": "false", "nbest": "0", "split": "false", "no-confidence": "false",
	} {
		if f := flags.Lookup(name); f == nil || f.DefValue != byDefault {
			t.Errorf("--%s was released with the default %q, and is now gone or changed", name, byDefault)
		}
	}
}

func TestReleasedKeysOfAFailure(t *testing.T) {
	encoded, err := encodeFailure(jparsebeam.Failure{File: "a.txt", Line: 2, Text: "がが", Reason: "no parse"})
	var got map[string]json.RawMessage
	if err != nil || json.Unmarshal([]byte(encoded), &got) != nil {
		t.Fatalf("got %s, %v", encoded, err)
	}
	for key, want := range map[string]string{"file": `"a.txt"`, "line": "2", "text": `"がが"`, "error": `"no parse"`} {
		if string(got[key]) != want {
			t.Errorf("%s is %s, want %s", key, got[key], want)
		}
	}
}
