# Kana-kanji conversion: kana make words, words make bunsetsu, and bunsetsu make a
# head-final dependency tree. Costs are on IPADIC's scale: 800 is a factor of e.
#
# The dictionary is the one in the weights, whose surfaces are readings. Any word can
# open or continue a bunsetsu, so a boundary may be moved anywhere.
start: sentence
layers:
  - name: character
    dictionary: readings
    words:
      # The weights tag each word with its role.
      function: [[function], [sign]]
      # Katakana that no dictionary lists is spelled a letter at a time.
      letter: [letter]
      stop: [stop]
      # No rule takes these, so the search skips them. They are still offered as candidates.
      rare: [rare]
    otherwise: content
    beam: 6400
    wide_beam: 6400

  - name: morpheme
    rules:
      - bunsetsu -> content | function | letter | stop
      - bunsetsu -> bunsetsu content | bunsetsu function | bunsetsu letter | bunsetsu stop
    # The model prices the boundaries that cost nothing here.
    boundary:
      content function letter stop: {"*": 0, letter: 20000, stop: 20000}
    # Wide enough for the arcs to overturn the choice of a homophone.
    beam: 3200
    wide_beam: 3200

  - name: phrase
    rules:
      - sentence -> phrase |
      - phrase -> phrase phrase | bunsetsu
    head: last
    reach: 12
