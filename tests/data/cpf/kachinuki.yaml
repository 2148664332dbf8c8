kind: strings
generators: [a, b]
equations: [b a = a a b]
order: {type: kachinuki, precedence: [b, a]}
