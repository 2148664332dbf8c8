title: A presentation of the trivial group
kind: group
generators: [a, b]
equations: [a^-1 b^2 a = b^3, b^-1 a^2 b = a^3]
goals: [a = 1, b = 1]
