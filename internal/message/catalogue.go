package message

import (
	"embed"
	"io/fs"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
)

//go:embed catalogue/*.yaml
var catalogue embed.FS

var english = sync.OnceValue(func() *i18n.Localizer {
	bundle := i18n.NewBundle(language.English)
	bundle.RegisterUnmarshalFunc("yaml", yaml.Unmarshal)
	files, _ := fs.Glob(catalogue, "catalogue/*.yaml") // the pattern is valid
	for _, file := range files {
		if _, err := bundle.LoadMessageFileFS(catalogue, file); err != nil {
			panic(err) // the files are built in, and tested
		}
	}
	return i18n.NewLocalizer(bundle, language.English.String())
})

// parser lets go-i18n keep what it has parsed, which it would not for a parser with functions.
type parser struct{ *template.TextParser }

func (parser) Cacheable() bool { return true }

var sentenceParser = parser{&template.TextParser{Funcs: formats(), Option: "missingkey=error"}}

// English makes the sentence. It fails if the catalogue lacks the key, or the text an argument.
func (t Text) English() (string, error) {
	config := i18n.LocalizeConfig{MessageID: string(t.Key), TemplateData: t.Args, TemplateParser: sentenceParser}
	if count, counted := t.Args[countArg]; counted {
		config.PluralCount = count
	}
	return english().Localize(&config)
}

// String returns the sentence in English. A text that cannot be made, as one from a
// later release's status, is shown as its key in square brackets.
func (t Text) String() string {
	var buffer [256]byte
	name := t.appendName(buffer[:0])
	if sentence, ok := recent.find(name); ok {
		return sentence
	}
	sentence, err := t.English()
	if err != nil {
		return "[" + string(t.Key) + "]"
	}
	recent.keep(name, sentence)
	return sentence
}
