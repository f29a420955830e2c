"""An analyst's SQL expressions in plain words. One that has no exact wording gets none."""

from sqlglot import exp

from fishhouse._expressions import check_expression
from fishhouse._report.wording import in_words, listed

_COLUMNS = {
    "number": "the number of animals",
    "number_kept": "the number kept",
    "number_released": "the number released",
    "weight_kg": "the weight in kg",
    "n_anglers": "the number of anglers",
}
_UNITS = {unit: unit for unit in ("m", "mm", "km", "kg", "ppt", "min")} | {"km2": "km²", "c": "°C"}
_COMPARISONS: dict[type[exp.Expr], str] = {
    exp.EQ: "was",
    exp.NEQ: "was not",
    exp.GT: "was over",
    exp.GTE: "was at least",
    exp.LT: "was under",
    exp.LTE: "was at most",
}
# Adding less than this only decides which way a half is rounded.
_TIE_BREAK = 1e-3


class _NoWordsError(Exception):
    """A part of the expression has no wording."""


def variable_words(name: str) -> str:
    """Word a column's name, with its unit in brackets."""
    stem, _, unit = name.rpartition("_")
    return f"{in_words(stem)} ({_UNITS[unit]})" if stem and unit in _UNITS else in_words(name)


def condition_words(text: str) -> str | None:
    try:
        return _condition(check_expression(text))
    except (_NoWordsError, ValueError):
        return None


def quantity_words(text: str) -> str:
    """Without an exact wording, it names what the quantity is calculated from."""
    try:
        tree = check_expression(text)
    except ValueError:
        return "given by a formula"
    try:
        return _quantity(tree)
    except _NoWordsError:
        inputs = dict.fromkeys(map(_quantity, tree.find_all(exp.Column, bfs=False)))
        return f"calculated from {listed([*inputs])}" if inputs else "given by a formula"


def _condition(node: exp.Expr) -> str:
    match node := node.unnest():
        case exp.And() | exp.Or():
            parts = [
                f"({_condition(part)})" if isinstance(part, exp.And | exp.Or) else _condition(part)
                for part in node.flatten()
            ]
            return listed(parts, node.key)
        case exp.Not() if isinstance(inner := node.this.unnest(), exp.Is | exp.In | exp.Between):
            return _test(inner, "was not")
    return _test(node, "was")


def _test(node: exp.Expr, verb: str) -> str:
    match node:
        case exp.Is() if isinstance(node.expression, exp.Null):
            is_known = (verb == "was not") != bool(node.args.get("negate"))
            return f"{_quantity(node.this)} was {'known' if is_known else 'unknown'}"
        case exp.In() if node.expressions:
            values = listed([*map(_quantity, node.expressions)], "or")
            return f"{_quantity(node.this)} {verb} {values}"
        case exp.Between():
            low, high = (_quantity(node.args[end]) for end in ("low", "high"))
            return f"{_quantity(node.this)} {verb} from {low} to {high}"
    if type(node) not in _COMPARISONS:
        raise _NoWordsError
    return f"{_quantity(node.this)} {_COMPARISONS[type(node)]} {_quantity(node.expression)}"


def _quantity(node: exp.Expr) -> str:
    match node := node.unnest():
        case exp.Column():
            return _COLUMNS.get(node.name.lower(), variable_words(node.name))
        case exp.Literal():
            return f"“{node.name}”" if node.is_string else node.name
        case exp.Neg() if node.this.is_number:
            return f"\N{MINUS SIGN}{node.this.name}"
        case exp.Add() | exp.Mul() if _is_plain(node.this) and _is_plain(node.expression):
            joint = "plus" if isinstance(node, exp.Add) else "times"
            return f"{_quantity(node.this)} {joint} {_quantity(node.expression)}"
        case exp.Round() if not node.args.get("decimals"):
            return f"{_quantity(_untied(node.this))}, rounded to a whole number"
        case exp.Floor() if isinstance(ratio := node.this.unnest(), exp.Div):
            if _is_plain(measure := _untied(ratio.this)) and ratio.expression.is_number:
                return f"{_quantity(measure)} in classes of {_quantity(ratio.expression)}"
        case exp.Least() if isinstance(node.this, exp.Floor) and len(node.expressions) == 1:
            classes, last = _quantity(node.this), node.expressions[0]
            if last.is_int:
                start = float(last.to_py() * node.this.this.unnest().expression.to_py())
                return f"{classes}, with one class from {start:g} up"
    raise _NoWordsError


def _is_plain(node: exp.Expr) -> bool:
    return isinstance(node, exp.Column | exp.Literal)


def _untied(node: exp.Expr) -> exp.Expr:
    """Drop a nudge or a fine rounding, which only guards against floating point."""
    match node := node.unnest():
        case exp.Add() if node.expression.is_number and abs(node.expression.to_py()) < _TIE_BREAK:
            return node.left
        case exp.Round() if (places := node.args.get("decimals")) and places.is_int:
            if 10.0 ** -places.to_py() <= _TIE_BREAK:
                return node.this.unnest()  # type: ignore[no-any-return]
    return node
