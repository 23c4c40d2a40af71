"""The search for a proof of termination, or for a loop.

search           the schedule of methods, and the certificate
problems         the rules that remain
smt              weights and the two path orders, by Z3
circuits         arithmetic as clauses, for CaDiCaL
interpretations  polynomials and matrices, and `arctic` matrices
words            products along strings, for both kinds of matrix
derivations      loops in the format, and those of ill-formed rules
term_loops       loops by narrowing, with `unification`
string_loops     loops by forward closures
"""
