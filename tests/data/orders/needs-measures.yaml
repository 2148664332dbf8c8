title: A rule whose right side embeds an instance of its left side
ac: ["+"]
equations: [c + x = d + h(c)]
goals: [c + c = c + d, h(c + c) = h(d + d)]
expect: {outcome: complete, goals: {c + c = c + d: proved, h(c + c) = h(d + d): disproved}}
