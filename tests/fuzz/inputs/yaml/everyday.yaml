---
# A comment
a: b c  # another
list:
- x
-
  - 'y z'
  - null
- k: "v"
  empty:
  flow: {a: 06:00, "b":[1, -2, .5,],
    c: {}}
ü: a#b, [c]
