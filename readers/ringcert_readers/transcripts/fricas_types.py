"""What a type of FriCAS says about the ring of a value."""

from dataclasses import replace

from .algebra import Algebra
from .syntax import Tree
from .values import Coefficients, Lost, Ring

_GROUNDS = {
    **dict.fromkeys(("Integer", "INT", "PositiveInteger", "PI"), Coefficients.INTEGERS),
    **dict.fromkeys(("NonNegativeInteger", "NNI", "Symbol", "Variable"), Coefficients.INTEGERS),
    "OrderedVariableList": Coefficients.INTEGERS,
    **dict.fromkeys(("AlgebraicNumber", "AN"), Coefficients.EXTENSION),
    **dict.fromkeys(("Pi", "PiDomain"), Coefficients.EXPRESSIONS),
}
_CONTAINERS = {"List", "LIST", "Vector", "VECTOR", "Matrix", "MATRIX", "Equation", "EQ"}
_FORMS = {"Factored", "FR", "PartialFraction", "PFR", "Union"}
_POLYNOMIALS = {"Polynomial", "POLY"}
_ORDERS = {
    **dict.fromkeys(("UnivariatePolynomial", "UP", "MultivariatePolynomial", "MPOLY"), "lex"),
    **dict.fromkeys(("DistributedMultivariatePolynomial", "DMP"), "lex"),
    **dict.fromkeys(("HomogeneousDistributedMultivariatePolynomial", "HDMP"), "grevlex"),
}


def ring_of_type(tree: Tree, algebra: Algebra) -> Ring:
    """Raises `Lost` for a type whose arithmetic may be another than that of polynomials."""
    name, parts = tree.name or tree.head, tree.parts[1:]
    if name in _GROUNDS:
        return Ring(_GROUNDS[name])
    if name in ("PrimeField", "PF", "IntegerMod", "ZMOD") and [p.kind for p in parts] == ["number"]:
        return Ring(modulus=algebra.modulus(algebra.number(int(parts[0].text[:600]))))
    if name == "Record" and parts and parts[0].is_binary(":"):
        return ring_of_type(parts[0].parts[1], algebra)
    if name in ("SquareMatrix", "SQMATRIX") and len(parts) == 2:
        return ring_of_type(parts[1], algebra)
    if name in _ORDERS and len(parts) == 2:
        listed = parts[0].parts if parts[0].kind == "list" else parts[:1]
        if all(x.name for x in listed) and not _has_matrices(parts[1]):
            inner = ring_of_type(parts[1], algebra)
            kind = inner.coefficients
            if kind == Coefficients.EXPRESSIONS and (parts[1].head or "") in ("Fraction", "FRAC"):
                kind = Coefficients.RATIONALS
            variables = (*(algebra.terms.variable(x.name) for x in listed),)
            return Ring(kind, inner.modulus, variables, _ORDERS[name])
    if name in _CONTAINERS | _FORMS and len(parts) == 1:
        return ring_of_type(parts[0], algebra)
    if len(parts) == 1 and not _has_matrices(parts[0]):
        inner = ring_of_type(parts[0], algebra)
        if name in _POLYNOMIALS:
            return inner
        if name in ("Fraction", "FRAC") and parts[0].text + parts[0].head in ("Integer", "INT"):
            return Ring(Coefficients.RATIONALS)
        if name in ("Fraction", "FRAC", "Expression", "EXPR"):
            return replace(inner, coefficients=Coefficients.EXPRESSIONS)
        if name in ("Complex", "COMPLEX"):
            return inner.join(Ring(Coefficients.EXTENSION))
    raise Lost(f"values of the type {name or 'that is given'} are not judged")


def _has_matrices(tree: Tree) -> bool:
    """Coefficients that are matrices do not commute."""
    return "matrix" in tree.text.lower() or any(map(_has_matrices, tree.parts))
