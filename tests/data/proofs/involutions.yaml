title: Some generators have inverses, and one is its own
kind: strings
generators: [a, A, b, c]
inverses: {a: A, b: b}
equations: [b a b = A, c a = a c, c b = c]
goals: [a b a = b, c a a = c]
until: goals
