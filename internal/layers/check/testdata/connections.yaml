start: s
layers:
  - rules:
      - n -> "a" | "ab" #! "ab": warning: the connection tables make this rule impossible: n -> "ab"
      - v -> "c"
    connect:
      a: [a, c]
  - rules:
      - s -> n v | n n v #! n n v: warning: the connection tables make this rule impossible: s -> n n v
    connect:
      n: [v]
