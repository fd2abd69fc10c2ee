# `words`, with the text looked up exactly as MeCab does. `jparse mecab` runs it.
start: text
layers:
  - name: character
    dictionary: ipa
    verbatim: true
    words:
      word: ["*"]
    # The layer above takes any words at no cost, so the best path is all that
    # the best analysis needs. N-best lists and counts see every path.
    beam: 0
  - name: morpheme
    rules:
      - text -> _words |
      - _words -> word | _words word
