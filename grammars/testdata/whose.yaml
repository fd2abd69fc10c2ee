# YAPX's slash of several symbols: "whose name" stands for "the name of the man".
start: np
layers:
  - rules:
      - det -> "the"
      - n -> "man" | "name"
      - of -> "of"
      - whose -> "whose"
      - be -> "is"
      - adj -> "well known"
  - rules:
      - s -> np be adj
      - np -> det n | det n of np | det n rel
      - rel -> whose s/(det ~of np)
