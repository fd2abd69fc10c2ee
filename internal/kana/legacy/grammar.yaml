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
      function: [[助詞], [助動詞]]
      # Katakana that no dictionary lists is spelled a letter at a time.
      letter: [名詞, 続き]
      stop: [[記号, 句点], [記号, 読点], [記号, 括弧閉]]
      # No rule takes these, so the search skips them. They are still offered as candidates.
      rare: ["*", "*", rare]
    otherwise: content
    beam: 4800
    wide_beam: 4800

  - name: morpheme
    rules:
      - bunsetsu -> content | function | letter | stop
      - bunsetsu -> bunsetsu content | bunsetsu function | bunsetsu letter | bunsetsu stop
    # The model prices the boundaries that cost nothing here.
    boundary:
      content function letter stop: {"*": 0, letter: 20000, stop: 20000}
    beam: 800
    wide_beam: 800

  - name: phrase
    rules:
      - sentence -> phrase |
      - phrase -> phrase phrase | bunsetsu
    head: last
    reach: 12
