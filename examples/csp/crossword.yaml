# a b c    A crossword with a variable for each cell. Each of its four slots must spell a word of the
# d # e    list. There are 2 solutions, mirror images: CAT and WON across, COW and TEN down.
# f g h
variables:
  a: &letters [A, B, C, D, E, G, N, O, T, U, W]
  b: *letters
  c: *letters
  d: *letters
  e: *letters
  f: *letters
  g: *letters
  h: *letters
constraints:
  - table:
      scope: [a, b, c]
      allow: &words [[B, U, G], [C, A, T], [C, O, W], [D, O, G], [T, E, N], [W, O, N]]
  - table: {scope: [f, g, h], allow: *words}
  - table: {scope: [a, d, f], allow: *words}
  - table: {scope: [c, e, h], allow: *words}
  - b != d  # the top and the left are different words
