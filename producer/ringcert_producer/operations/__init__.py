"""Claims such as `factor(f) = g*h`: the witnesses by which the checker can decide them.

answers         for each operation, whether the answer is right, and the witnesses for that;
                with `factors`, `determinants`, `roots` and `ideals`
cases           one claim, and the witnesses gathered for it
fractions       exact values of terms, in which radicals and functions are indeterminates
towers          the relations among radicals of numbers
points          numerical values, and a point at which all that must not be zero is not
irreducibility  curves, degree patterns and prime values
primes          proofs by Pocklington's theorem
"""
