"""Claims with hypotheses, fractions, inequalities or generic variables.

search        which provers and refuters take turns
equational    the turns of those that work on equations in a commutative ring
derivations   lemmas that follow from an identity and signs, and the proof that they make
polynomials   FLINT polynomials in the statement's variables, and their terms
factors       the polynomials that are known not to be zero
clearing      each term as a fraction in lowest terms, with the lemma that says so
elimination   hypotheses as polynomials, solved for a variable where they are linear in it
bases         Buchberger's algorithm, with its derivation; `reductions` has its three divisions
ideals        from that derivation to lemmas
orders        inequalities as signs of polynomials, and sums of squares as lemmas
words         hypotheses as rewrite rules, where there is no commutativity or no subtraction
small_points  counterexamples among small numbers and matrices
varieties     points at which polynomials vanish, and finite quotient rings
points        from those to refutations
"""
