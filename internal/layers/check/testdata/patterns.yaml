start: s
layers:
  - dictionary: ipa
    words:
      noun: [名詞, "*"]
      case: [[助詞, 格助詞], [助詞, 格助司]] #! case: warning: the pattern [助詞, 格助司] of "case" matches no dictionary entry: field 2 is never "格助司" there; did you mean "格助詞"?
  - rules:
      - s -> noun case
