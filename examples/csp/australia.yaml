# Colour the states so that neighbours differ. There are 18 solutions.
# Tasmania is a component of its own, and without SA the mainland is a tree: try --structure.
variables:
  WA: &colours [red, green, blue]
  NT: *colours
  Q: *colours
  NSW: *colours
  V: *colours
  SA: *colours
  T: *colours
constraints:
  - WA != NT
  - NT != Q
  - Q != NSW
  - NSW != V
  - SA != WA
  - SA != NT
  - SA != Q
  - SA != NSW
  - SA != V
