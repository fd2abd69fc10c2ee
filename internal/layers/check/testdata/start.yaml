start: sentense #! sentense: the start symbol "sentense" has no rule in the top layer; did you mean "sentence"?
layers:
  - rules:
      - sentence -> "a"
