# Eight queens, one in each column; a value is a row. There are 92 solutions.
variables: {a: 1..8, b: 1..8, c: 1..8, d: 1..8, e: 1..8, f: 1..8, g: 1..8, h: 1..8}
constraints:
  - all_different: [a, b, c, d, e, f, g, h]
  - all_different: [a, b + 1, c + 2, d + 3, e + 4, f + 5, g + 6, h + 7]  # falling diagonals
  - all_different: [a, b - 1, c - 2, d - 3, e - 4, f - 5, g - 6, h - 7]  # rising diagonals
