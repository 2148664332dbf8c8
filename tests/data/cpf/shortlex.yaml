kind: strings
generators: [a, b]
equations: [a b a = 1]
order: {type: shortlex, weights: {b: 2}}
