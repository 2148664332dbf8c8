kind: strings
generators: [a,b,c]
strategy: test
equations: ["b -> c", "b -> a c", "1 -> a"]
