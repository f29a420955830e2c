"""Whether an index counts fish or weighs them."""

from collections.abc import Mapping

from sqlglot import exp

from fishhouse._expressions import check_expression, column_key
from fishhouse._pipeline.indices.columns import CATCH_COLUMNS


def is_weight(count: str, covariates: Mapping[str, str]) -> bool:
    """Say whether the value of `count` is made of `weight_kg`, itself or through covariates."""
    weights = {"weight_kg"}
    for name, text in covariates.items():
        if name not in CATCH_COLUMNS and _holds(check_expression(text), weights):
            weights.add(name)
    return _holds(check_expression(count), weights)


def _holds(node: exp.Expr, weights: set[str]) -> bool:
    """A weight in a condition or under a fraction bar does not make the value a weight."""
    if isinstance(node, exp.Column):
        return column_key(node.name) in weights
    if isinstance(node, exp.Predicate | exp.Sign):
        return False
    if isinstance(node, exp.Div):
        return _holds(node.left, weights) and not _holds(node.right, weights)
    is_choice = isinstance(node, exp.If | exp.Case)
    values = (own for own in node.iter_expressions() if not (is_choice and own.arg_key == "this"))
    return any(_holds(value, weights) for value in values)
