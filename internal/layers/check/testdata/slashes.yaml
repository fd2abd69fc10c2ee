start: s
layers:
  - rules:
      - n -> "a"
      - v -> "b"
  - rules:
      - s -> noun v | n vp/(~nuon) #! nuon: "nuon" cannot be missing, since no rule of this layer uses it; did you mean "noun"?
      - vp -> v noun
      - noun -> n
