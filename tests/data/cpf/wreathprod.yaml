kind: strings
generators: [c, a, b]
equations: [b a = c a b, c a = a c, c b = b c]
order: {type: wreathprod, precedence: [b, a, c], levels: {a: 2, b: 2}}
