#   T W O      Each letter is another digit, and no number starts with 0.
# + T W O      With a carry for each column, every constraint is small.
# -------      There are 7 solutions.
# F O U R
variables: {T: 1..9, W: 0..9, O: 0..9, F: 1..9, U: 0..9, R: 0..9, c1: 0..1, c2: 0..1, c3: 0..1}
constraints:
  - all_different: [T, W, O, F, U, R]
  - O + O == R + 10 * c1
  - c1 + W + W == U + 10 * c2
  - c2 + T + T == O + 10 * c3
  - c3 == F
