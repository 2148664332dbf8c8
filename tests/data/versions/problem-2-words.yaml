kind: monoid
generators: [a, b]
equations: [braid: bab = aba]
goals: [ab = ba, (aba)a = b(aba)]
remarks: {bab = aba: The relation.}
conclusion: It completes.
expect: {outcome: complete}
