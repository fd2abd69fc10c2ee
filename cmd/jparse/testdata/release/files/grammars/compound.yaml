start: np
layers:
  - name: character
    rules:
      - n -> "自然" | "言語" | "処理"
  - name: word
    rules:
      - np -> np np | n
