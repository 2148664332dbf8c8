title: A group in which cubing and fifth powers are homomorphisms is abelian
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
  - (x * y)^3 = x^3 * y^3
  - (x * y)^5 = x^5 * y^5
goals: [x * y = y * x]
until: goals
