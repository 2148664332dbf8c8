title: Three rules that lengthen terms, and that diverge when they are reversed
equations:
  - b(b(a(x))) = b(a(b(a(x))))
  - a(b(x)) = a(c(b(b(x))))
  - c(b(c(x))) = c(b(b(b(x))))
goals: [a(b(a(x))) = a(c(b(a(b(a(x)))))), a(x) = b(x)]
expect: {outcome: complete, goals: {a(b(a(x))) = a(c(b(a(b(a(x)))))): proved, a(x) = b(x): disproved}}
