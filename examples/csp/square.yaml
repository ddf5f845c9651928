# a b c    Rows, columns and the main diagonal each sum to 6.     1   23  23
# d e f    Arc consistency leaves the values on the right,        23  23  12
# g h i    which hold 2 solutions.                                23  12  23
variables: {a: 1, b: 1..3, c: 1..3, d: 1..3, e: 1..3, f: 1..3, g: 1..3, h: 1..3, i: 1..3}
constraints:
  - a + b + c == 6
  - d + e + f == 6
  - g + h + i == 6
  - a + d + g == 6
  - b + e + h == 6
  - c + f + i == 6
  - a + e + i == 6
