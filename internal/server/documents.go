package server

// The routes whose answers never change: the page, the API's description and the
// shipped grammars.

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"net/http"
	"path"
	"time"

	"github.com/goccy/go-yaml"

	"github.com/jparse/jparse/grammars"
)

var (
	//go:embed page/*.html page/*.css page/*.js page/*.svg
	page embed.FS
	//go:embed openapi.yaml
	openAPI []byte
)

// mediaTypes does not ask the system, whose registry may call a script plain text.
var mediaTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

func (s *Server) routeDocuments() error {
	files, err := page.ReadDir("page")
	if err != nil {
		return err
	}
	for _, file := range files {
		content, err := page.ReadFile("page/" + file.Name())
		if err != nil {
			return err
		}
		pattern := "/page/" + file.Name()
		if file.Name() == "index.html" {
			pattern = "/{$}"
		}
		s.route(http.MethodGet, pattern, unchanging(mediaTypes[path.Ext(file.Name())], content))
	}

	description, err := yaml.YAMLToJSON(openAPI)
	if err != nil {
		return err
	}
	s.route(http.MethodGet, "/openapi.json", unchanging("application/json", description))

	sources := map[string]string{}
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		sources[name] = string(source)
	}
	shipped, err := json.Marshal(map[string]map[string]string{"grammars": sources})
	s.route(http.MethodGet, "/v1/grammars", unchanging("application/json", shipped))
	return err
}

// unchanging serves content, which a browser may keep for as long as it is the same.
func unchanging(mediaType string, content []byte) http.Handler {
	tag := fmt.Sprintf(`"%.8x"`, sha256.Sum256(content))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("Cache-Control", "no-cache")
		w.Header().Set("ETag", tag)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	})
}
