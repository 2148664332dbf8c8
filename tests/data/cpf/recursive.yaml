kind: strings
generators: [a, b]
equations: [a b = b a a]
order: {type: recursive, precedence: [b, a]}
