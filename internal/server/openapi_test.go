package server

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/render"
)

type schema struct {
	Ref        string `json:"$ref"`
	Type       string
	Enum       []string
	Required   []string
	Properties map[string]*schema
	Additional json.RawMessage `json:"additionalProperties"`
	Items      *schema
}

type described struct {
	Ref     string `json:"$ref"`
	Content map[string]struct {
		Schema  *schema
		Example object
	}
}

type description struct {
	Paths map[string]map[string]struct {
		RequestBody described
		Responses   map[string]described
	}
	Components struct {
		Schemas   map[string]*schema
		Responses map[string]described
	}
}

var api = sync.OnceValue(func() (d description) {
	encoded, err := yaml.YAMLToJSON(openAPI)
	if err == nil {
		err = json.Unmarshal(encoded, &d)
	}
	if err != nil {
		panic(err)
	}
	return d
})

// check allows no property that is not described.
func (s *schema) check(value any) error {
	if s.Ref != "" {
		s = api().Components.Schemas[strings.TrimPrefix(s.Ref, "#/components/schemas/")]
	}
	if s.Type == "" { // any value
		return nil
	}
	ok := false
	switch v := value.(type) {
	case bool:
		ok = s.Type == "boolean"
	case float64:
		ok = s.Type == "number" || s.Type == "integer" && v == float64(int64(v))
	case string:
		ok = s.Type == "string" && (s.Enum == nil || slices.Contains(s.Enum, v))
	case []any:
		if ok = s.Type == "array"; ok {
			for _, item := range v {
				if err := s.Items.check(item); err != nil {
					return err
				}
			}
		}
	case object:
		ok = s.Type == "object" && !slices.ContainsFunc(s.Required, func(key string) bool { return v[key] == nil })
		for key, field := range v {
			if s.Properties[key] == nil {
				ok = ok && len(s.Additional) > 0 && s.Additional[0] == '{'
			} else if err := s.Properties[key].check(field); err != nil {
				return fmt.Errorf("%s: %w", key, err)
			}
		}
	}
	if !ok {
		return fmt.Errorf("%.200s is not the %s that is described", encode(value), s.Type)
	}
	return nil
}

func checkDescribed(t *testing.T, method, path string, r reply) {
	t.Helper()
	response := api().Components.Responses["Error"]
	if r.status == http.StatusOK {
		response = api().Paths[path][strings.ToLower(method)].Responses["200"]
	}
	var value any
	_ = json.Unmarshal(r.body, &value) // send has checked it
	if err := response.Content["application/json"].Schema.check(value); err != nil {
		t.Errorf("%s: %v", path, err)
	}
}

func TestEveryDescribedRouteAnswersItsExample(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	var served description
	if err := json.Unmarshal(site.send(t, http.MethodGet, "/openapi.json", nil).body, &served); err != nil || len(served.Paths) < 5 {
		t.Fatalf("%d paths, %v", len(served.Paths), err)
	}
	for path, operations := range served.Paths {
		for method, operation := range operations {
			query, body := "", encode(operation.RequestBody.Content["application/json"].Example)
			if takesFile := operation.RequestBody.Ref != ""; takesFile {
				query, body = "?field=text", "id,text\n1,猫\n"
			}
			got := site.send(t, strings.ToUpper(method), path+query, strings.NewReader(body))
			if checkDescribed(t, method, path, got); got.status != http.StatusOK {
				t.Errorf("%s %s: %d %s", method, path, got.status, got.body)
			}
		}
	}
}

func TestDescriptionListsWhatTheCodeHas(t *testing.T) {
	schemas := api().Components.Schemas
	same := func(what string, described, inCode []string) {
		if diff := cmp.Diff(slices.Sorted(slices.Values(inCode)), slices.Sorted(slices.Values(described))); diff != "" {
			t.Errorf("%s (-code +openapi.yaml):\n%s", what, diff)
		}
	}
	for name, request := range map[string]any{"ParseRequest": parseRequest{}, "ConvertRequest": convertRequest{}, "TraceRequest": traceRequest{}} {
		var fields []string
		for _, field := range reflect.VisibleFields(reflect.TypeOf(request)) {
			if !field.Anonymous && field.IsExported() {
				fields = append(fields, field.Tag.Get("json"))
			}
		}
		same(name, slices.Collect(maps.Keys(schemas[name].Properties)), fields)
	}
	var codes, formats []string
	for kind := range statuses {
		codes = append(codes, string(kind))
	}
	same("codes", schemas["Problem"].Properties["code"].Enum, codes)
	for _, f := range render.All {
		formats = append(formats, f.Name)
	}
	same("formats", schemas["Format"].Enum, formats)
}
