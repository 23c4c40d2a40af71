"""The table of each system."""

import re
from dataclasses import replace

from ringcert_schemas.operations import ORDERS
from ringcert_schemas.terms import FUNCTIONS, Terms

from ..calls import Call, Value
from ..sources import Unsupported
from ..tokens import LETTERS, Lexicon, Rule, reads_as, refused, skipped, unsupported
from . import latex, singular
from .indices import indexed
from .spelling import Form, Spelling

_I, _E, _PI = "sqrt(-1)", "exp(1)", "4*atan(1)"
_GOLDEN_RATIO = "(1 + sqrt(5))/2"
_TRIGONOMETRY = {
    "cot": "cos(a)/sin(a)",
    "sec": "1/cos(a)",
    "csc": "1/sin(a)",
    "sinh": "(exp(a) - exp(-a))/2",
    "cosh": "(exp(a) + exp(-a))/2",
    "tanh": "(exp(a) - exp(-a))/(exp(a) + exp(-a))",
}

_NAME = rf"{LETTERS}(?:{LETTERS}|[0-9_])*"
_FLOATS = "floating-point numbers"
_FLOAT = unsupported(r"[0-9]+\.(?!\.)|\.[0-9]|[0-9]+[eE][-+]?[0-9]", _FLOATS)
_FACTORIAL = unsupported("!(?!=)", "factorials")
_DOUBLED = refused(r"--|\+\+", "{} is an operator of its own there; put a space between the signs")
_AT_END = r"(?=(?:\s|#.*)*+\Z)"
_TERMINATOR = skipped(f";{_AT_END}")


def _forms(table: dict[str, Form]) -> dict[tuple[str, int | None], Form]:
    """A key is some names, a slash, and the number of arguments or a star."""
    forms: dict[tuple[str, int | None], Form] = {}
    for key, form in table.items():
        names, _, count = key.partition("/")
        forms |= {(name, None if count == "*" else int(count)): form for name in names.split()}
    return forms


def _lexicon(*rules: Rule, **signs: str) -> Lexicon:
    return Lexicon((*rules, _FLOAT, _FACTORIAL, _TERMINATOR), signs, _NAME)


def _partials(call: Call, terms: Terms) -> Value:
    """A derivative by several variables, each alone, before a count, or paired with one."""

    def is_count(part: object) -> bool:
        return isinstance(part, int) and terms[part][0] == "lit"

    steps: list[int] = []
    for part in call.parts[1:]:
        if isinstance(part, list) and len(part) == 2 and is_count(part[1]):
            steps += part
        elif isinstance(part, list):
            raise Unsupported("gradients and derivatives of a variable order")
        elif is_count(part):
            steps[-1:] = [part]
        else:
            steps += part, terms.make("lit", 1)
    return Call("diff", [*call.parts[:1], *steps], call.offset)


def _sympy_basis(call: Call, terms: Terms) -> Value:
    """The variables are separate arguments or a list, and the order may be left out."""
    ideal, *rest = call.parts
    orders = [terms.make("var", name) for name in ORDERS]
    order = rest.pop() if rest and rest[-1] in orders else orders[0]
    if not rest:
        raise Unsupported("bases without a list of variables")
    variables = rest[0] if len(rest) == 1 and isinstance(rest[0], list) else rest
    return Call("groebner", [ideal, variables, order], call.offset)


def _maple_basis(call: Call, terms: Terms) -> Value:
    match call.parts:
        case [ideal, [list(variables), order]]:
            return Call("groebner", [ideal, variables, order], call.offset)
    raise Unsupported("bases for orders other than plex, grlex and tdeg")


_COMMON: dict[str, Form] = {f"{name}/1": form for name, form in _TRIGONOMETRY.items()}
_SYMPY_ORDER = r"order\s*=\s*['\"]?{}\b['\"]?"

_SYMPY = Spelling(
    "sympy",
    "SymPy",
    _lexicon(
        *(reads_as(_SYMPY_ORDER.format(o), "name", o) for o in ORDERS),
        unsupported(r"[0-9]+[jJ]\b", _FLOATS),
        unsupported(r"\{", "dictionaries and sets"),
        skipped(r",(?=\s*[\])])"),
        skipped(r"(?:sympy|sp)\.(?=[A-Za-z])"),
    ),
    {"I": _I, "E": _E, "pi": _PI, "GoldenRatio": _GOLDEN_RATIO, "True": "true", "False": "false"}
    | dict.fromkeys(("oo", "zoo", "nan", "EulerGamma", "Catalan", "TribonacciConstant", "None")),
    _forms(
        _COMMON
        | {
            "S Integer Rational Matrix ImmutableMatrix/1": "a",
            "Rational/2": "a/b",
            "Pow/2": "a^b",
            "cbrt/1": "a^(1/3)",
            "root/2": "a^(1/b)",
            "ln/1": "log(a)",
            "Eq/2": lambda call, _: call._replace(name="="),
            "ratsimp radsimp trigsimp powsimp expand_trig/1": "simplify(a)",
            "apart collect/2": "simplify(a)",
            "div/2": "divide(a, b, x)",
            "div/3": "divide(a, b, c)",
            "quo/2": "quotient(a, b, x)",
            "quo/3": "quotient(a, b, c)",
            "rem/2": "remainder(a, b, x)",
            "rem/3": "remainder(a, b, c)",
            "diff/1": "diff(a, x)",
            "diff Derivative/*": _partials,
            "integrate/1": "integrate(a, x)",
            "resultant/2": "resultant(a, b, x)",
            "discriminant/1": "discriminant(a, x)",
            "minimal_polynomial/2": "minpoly(a, b)",
            "solve/1": "roots(a, x)",
            "solve/2": "roots(a, b)",
            "groebner/*": _sympy_basis,
        }
    ),
    juxtaposition="none",
    tuples=True,
)

_MAXIMA = Spelling(
    "maxima",
    "Maxima",
    replace(
        _lexicon(
            indexed(r"\[", r"\]"),
            unsupported(r"[0-9]+[bBdD][-+]?[0-9]", _FLOATS),
            refused(r"(?<=[\w)])!=", "this may be a factorial; put a space before {}"),
            unsupported(r"\^\^", "powers of matrices"),
            skipped(rf"\${_AT_END}"),
        ),
        name=f"%?{_NAME}",
    ),
    {"%i": _I, "%e": _E, "%pi": _PI, "%phi": _GOLDEN_RATIO}
    | dict.fromkeys(("inf", "minf", "infinity", "und", "ind", "zeroa", "zerob")),
    _forms(
        _COMMON
        | {
            "matrix/*": "a",
            "ratsimp fullratsimp ratexpand rat radcan xthru combine multthru/1": "simplify(a)",
            "trigsimp trigexpand trigreduce rectform/1": "simplify(a)",
            "partfrac/2": "apart(a)",
            "divide/2": "divide(a, b, x)",
            "quotient/2": "quotient(a, b, x)",
            "remainder/2": "remainder(a, b, x)",
            "poly_discriminant/2": "discriminant(a, b)",
            "determinant/1": "det(a)",
            "invert/1": "inverse(a)",
            "poly_grobner poly_reduced_grobner/2": "groebner(a, b, lex)",
        }
    ),
    comment=r"/\*(?:(?!\*/|/\*).)*+\*/[^\S\n]*$",
    false_friends=("member",),
    juxtaposition="none",
    odd_roots="real",
)

_SINGULAR = Spelling(
    "singular",
    "Singular",
    _lexicon(_FLOAT, _DOUBLED, *singular.RULES, **{"<>": "!="}),
    forms=_forms({"ideal/*": "a"}),
    juxtaposition="none",
    comment="//.*",
    powers="left",
    exact_division=False,
)

_PARI = Spelling(
    "pari",
    "PARI/GP",
    _lexicon(_DOUBLED, unsupported("'", "derivatives by a prime"), **{";": ";", "~": "~"}),
    {"I": _I, "Pi": _PI} | dict.fromkeys(("Euler", "Catalan", "oo")),
    _forms(
        _COMMON
        | {
            "Mat/1": lambda call, _: [call.parts[0]] if _is_row(call.parts[0]) else call.parts[0],
            "sqr/1": "a^2",
            "sqrtn/2": "a^(1/b)",
            "divrem/2": "divide(a, b, x)",
            "divrem/3": "divide(a, b, c)",
            "deriv/1": "diff(a, x)",
            "deriv/2": "diff(a, b)",
            "intformal/1": "integrate(a, x)",
            "intformal/2": "integrate(a, b)",
            "polresultant/2": "resultant(a, b, x)",
            "polresultant/3": "resultant(a, b, c)",
            "poldisc/1": "discriminant(a, x)",
            "poldisc/2": "discriminant(a, b)",
            "matdet/1": "det(a)",
        }
    ),
    comment=r"\\\\.*",
    false_friends=("minpoly",),
    juxtaposition="none",
)

_FRICAS = Spelling(
    "fricas",
    "FriCAS",
    replace(_lexicon(_DOUBLED, **{"~=": "!="}), name=f"%?{_NAME}"),
    {"%i": _I, "%e": _E, "%pi": _PI},
    _forms(
        _COMMON
        | {
            "matrix/1": "a",
            "complex/2": f"a + b*{_I}",
            "nthRoot/2": "a^(1/b)",
            "normalize ratDenom/1": "simplify(a)",
            "D differentiate/1": "diff(a, x)",
            "D differentiate/2": "diff(a, b)",
            "D differentiate/3": "diff(a, b, c)",
            "resultant/2": "resultant(a, b, x)",
            "discriminant/1": "discriminant(a, x)",
            "determinant/1": "det(a)",
        }
    ),
    tight_minus=True,
    odd_roots="open",
)

_WOLFRAM_ORDERS = {
    "Lexicographic": "lex",
    "DegreeLexicographic": "grlex",
    "DegreeReverseLexicographic": "grevlex",
}

_MATHEMATICA = Spelling(
    "mathematica",
    "Mathematica",
    Lexicon(
        (
            *(
                reads_as(rf"MonomialOrder\s*(?:->|→)\s*{theirs}\b", "name", ours)
                for theirs, ours in _WOLFRAM_ORDERS.items()
            ),
            *(
                reads_as(re.escape(f"\\[{name.title()}]"), "name", letter)
                for name, letter in latex.GREEK.items()
                if name.islower()
            ),
            reads_as(r"\\\[Imaginary[IJ]\]", "name", "I"),
            reads_as(r"\\\[ExponentialE\]", "name", "E"),
            unsupported(r"[0-9]+[.`]|\.[0-9]", _FLOATS),
            unsupported("->|→|/\\.", "rules and options"),
            unsupported("'", "derivatives by a prime"),
            _FACTORIAL,
            _DOUBLED,
            _TERMINATOR,
        ),
        {"{": "[", "}": "]", "[": "of", "]": "end of", "**": "**"},
        rf"{LETTERS}(?:{LETTERS}|[0-9])*",
    ),
    {"I": _I, "ⅈ": _I, "ⅉ": _I, "E": _E, "ⅇ": _E, "Pi": _PI, "Degree": "atan(1)/45"}
    | {"GoldenRatio": _GOLDEN_RATIO, "True": "true", "False": "false"},
    _forms(
        {key.title(): form for key, form in _COMMON.items()}
        | {
            f"{name.title()}/1": f"{name}(a)"
            for name in ("sqrt", *FUNCTIONS, "expand", "simplify", "cancel", "together", "apart")
            if name != "atan"
        }
        | {
            "ArcTan/1": "atan(a)",
            "Rational/2": "a/b",
            "Power/2": "a^b",
            "Complex/2": f"a + b*{_I}",
            "FullSimplify ExpandAll TrigExpand TrigReduce/1": "simplify(a)",
            "Apart Collect/2": "simplify(a)",
            "Factor/1": "factor(a)",
            "PolynomialGCD/2": "gcd(a, b)",
            "PolynomialLCM/2": "lcm(a, b)",
            "PolynomialQuotientRemainder/3": "divide(a, b, c)",
            "PolynomialQuotient/3": "quotient(a, b, c)",
            "PolynomialRemainder/3": "remainder(a, b, c)",
            "D/*": _partials,
            "Integrate/2": "integrate(a, b)",
            "Resultant/3": "resultant(a, b, c)",
            "Discriminant/2": "discriminant(a, b)",
            "Det/1": "det(a)",
            "Inverse/1": "inverse(a)",
            "GroebnerBasis/2": "groebner(a, b, lex)",
            "GroebnerBasis/3": "groebner(a, b, c)",
            "MinimalPolynomial/2": "minpoly(a, b)",
        }
    ),
    comment=r"\(\*(?:(?!\*\)|\(\*).)*+\*\)[^\S\n]*$",
    false_friends=("sqrt", *FUNCTIONS),
    application="of",
    juxtaposition="all",
    reserved=r"[A-Z]\w*[a-z]\w*",
)

_MAPLE_PACKAGE = "(?:Groebner|LinearAlgebra):-"

_MAPLE = Spelling(
    "maple",
    "Maple",
    _lexicon(
        skipped(_MAPLE_PACKAGE),
        skipped(f":{_AT_END}"),
        indexed(r"\[", r"\]"),
        unsupported(r"\.\.", "ranges"),
        unsupported(r"mod\b", "calculations with mod, which need `over Z/n` instead,"),
        **{"<>": "!=", "$": "$", "{": "[", "}": "]"},
    ),
    {"I": _I, "Pi": _PI} | dict.fromkeys(("gamma", "Catalan", "infinity", "undefined", "FAIL")),
    _forms(
        _COMMON
        | {
            "Matrix matrix/1": "a",
            "ln/1": "log(a)",
            "arctan/1": "atan(a)",
            "normal radnormal rationalize combine evalc/1": "simplify(a)",
            "collect/2": "simplify(a)",
            "quo/3": "quotient(a, b, c)",
            "rem/3": "remainder(a, b, c)",
            "diff/*": _partials,
            "int/2": "integrate(a, b)",
            "discrim/2": "discriminant(a, b)",
            "Determinant/1": "det(a)",
            "MatrixInverse/1": "inverse(a)",
            "plex/*": "[a, lex]",
            "grlex/*": "[a, grlex]",
            "tdeg/*": "[a, grevlex]",
            "Basis/2": _maple_basis,
        }
    ),
    package=_MAPLE_PACKAGE,
    false_friends=("divide", "roots", "factors", "member"),
    juxtaposition="none",
    powers="none",
)

_LATEX = Spelling(
    "latex",
    "LaTeX",
    latex.LEXICON,
    {latex.IMAGINARY_UNIT: _I, latex.EULERS_NUMBER: _E},
    _forms(_COMMON | {"ln/1": "log(a)", "arctan/1": "atan(a)"}),
    comment=r"(?<!\\)%.*",
    application="of",
    juxtaposition="letters",
    powers="none",
    odd_roots="open",
    grouping_lists=True,
    doubtful={"i": r"write \mathrm{i}", "e": r"write \mathrm{e}"},
)


def _is_row(part: object) -> bool:
    return isinstance(part, list) and all(isinstance(item, int) for item in part)


# For an answer from a system that is not named: our spelling, but wary of the usual constants.
UNNAMED = Spelling(
    "unnamed",
    "a system",
    constants=dict.fromkeys(("oo", "zoo", "nan", "inf", "infinity", "Infinity", "None")),
    forms=_forms(_COMMON | {"ln/1": "log(a)", "arctan/1": "atan(a)"}),
    odd_roots="open",
    doubtful=dict.fromkeys(("I", "E", "pi", "Pi", "π"), "name the system with --from"),
)

SPELLINGS = {
    spelling.name: replace(spelling, constants={"π": _PI, **spelling.constants})
    for spelling in (_SYMPY, _MAXIMA, _SINGULAR, _PARI, _FRICAS, _MATHEMATICA, _MAPLE, _LATEX)
}
