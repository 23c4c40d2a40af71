"""Claims such as `factor(f) = g*h`. The certificate has witnesses, and never the obligations.

statements      what is claimed
witnesses       decoding of the `proof`
promises        what each operation obliges; read this for the operation at hand
inquiries       the questions that promises ask: is this zero, is it not, what are its coefficients
formulas        derivatives and determinants, as terms
quotients       normal forms of terms with fractions and radicals
enclosures      discs around complex numbers, for terms with radicals or functions
irreducibility  that polynomials have no factor, or no common one; with `primes`
ideals          membership and Gröbner bases
"""
