"""The search for a proof of an inequality, or for a real point at which it fails.

squares       the schedule of attempts, and how two identities combine
summands      facts, and weighted squares times products of facts
quotients     arithmetic modulo the equations
shapes        which products and which monomials an attempt may use
grams         an attempt as linear equations in Gram matrices
identities    which methods take turns on those equations
binomials     squares of one or two terms, by linear programs; `simplex` solves small ones exactly
semidefinite  semidefinite programs, solved by Clarabel
faces         singular programs, made regular by lattice reduction
rounding      from floating point to an exact identity
real_points   counterexamples, by Z3
formulas      a statement for Z3, with terms that it can afford
z3_process    Z3 in a child process, which runs `z3_worker`
number_fields real algebraic numbers as polynomials in one root
"""
