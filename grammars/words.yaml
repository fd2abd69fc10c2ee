# Words alone: the dictionary's entries, ranked by its own costs and matrix.
start: text
layers:
  - name: character
    dictionary: ja
    numerals: whole
    words:
      word: ["*"]
    # The layer above takes any words at no cost, so the best path is all that
    # the best analysis needs. N-best lists and counts see every path.
    beam: 0
  - name: morpheme
    rules:
      - text -> _words |
      - _words -> word | _words word
