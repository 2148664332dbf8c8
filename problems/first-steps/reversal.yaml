title: Reversing a word twice
notes:
  - >-
    Joining words is associative, the empty word is its unit, and reversal undoes itself and swaps
    the two halves of a join. That the empty word is its own reverse need not be assumed.
notation: {"*": {infix: "·"}, rev: {postfix: "ʳ"}, empty: {name: "ε"}}
equations:
  - (x * y) * z = x * (y * z)
  - empty * x = x
  - rev(rev(x)) = x
  - rev(x * y) = rev(y) * rev(x)
  - x * empty = x
goals:
  - rev(empty) = empty
  - rev(x * rev(x)) = x * rev(x)
  - rev(x) = x
expect:
  outcome: complete
  goals:
    rev(empty) = empty: proved
    rev(x * rev(x)) = x * rev(x): proved
    rev(x) = x: disproved
