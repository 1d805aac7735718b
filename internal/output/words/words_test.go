package words

import "testing"

func TestPhrase(t *testing.T) {
	for reason, want := range map[string]string{
		"ReplaceSoon": "Order a replacement", "DuplicateAssetID": "Asset id is used twice", "NoGreasingOnRecord": "No greasing on record", "": "",
	} {
		if got := Phrase(reason); got != want {
			t.Errorf("%q reads %q, want %q", reason, got, want)
		}
	}
}
