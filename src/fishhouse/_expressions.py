"""SQL expressions typed in a workspace: checked with sqlglot, then rewritten for DuckDB.

Only the checked tree is ever sent to the database, never the text as it was typed.
"""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Literal

import sqlglot
from sqlglot import TokenType, exp
from sqlglot.errors import ParseError, SqlglotError

from fishhouse._errors import suggestion

_PURE_FUNCTIONS = frozenset(
    """
    abs acos asin atan atan2 cast cbrt ceil ceiling coalesce concat concat_ws contains cos
    date_diff date_part date_trunc day dayname dayofweek dayofyear degrees ends_with exp extract
    floor greatest hour if ifnull isodow least left len length ln log log10 log2 lower lpad ltrim
    make_date minute mod month monthname nullif pi pow power quarter radians regexp_extract
    regexp_matches regexp_replace replace right round rpad rtrim sign sin split_part sqrt
    starts_with strftime strpos strptime substr substring tan trim trunc try_cast try_strptime
    upper week year
    """.split()  # noqa: SIM905
)
_WORDS_BEFORE_BRACKETS = frozenset(
    "and between case decimal else from ilike in like not or then varchar when".split()  # noqa: SIM905
)
_ARITHMETIC = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.IntDiv, exp.Mod, exp.Pow, exp.Neg)
_COMPARISONS = (
    *(exp.EQ, exp.NEQ, exp.LT, exp.LTE, exp.GT, exp.GTE),
    *(exp.NullSafeEQ, exp.NullSafeNEQ, exp.Between, exp.In),
)
_TAKES_NUMBERS = (
    *(*_ARITHMETIC, exp.Abs, exp.Ceil, exp.Exp, exp.Floor),
    *(exp.Ln, exp.Log, exp.Round, exp.Sqrt, exp.DateFromParts),
)
_TAKES_TEXT = (
    *(exp.DPipe, exp.Concat, exp.ConcatWs, exp.Like, exp.ILike, exp.Lower, exp.Upper, exp.Trim),
    *(exp.Left, exp.Right, exp.Substring, exp.Length, exp.Pad, exp.Replace, exp.SplitPart),
    *(exp.StartsWith, exp.EndsWith, exp.Contains, exp.StrToTime, exp.Cast),
    *(exp.RegexpExtract, exp.RegexpLike, exp.RegexpReplace),
)
_SYNTAX = (
    *(*_ARITHMETIC, *_COMPARISONS, exp.And, exp.Or, exp.Not, exp.Is, exp.Like, exp.ILike),
    *(exp.DPipe, exp.Paren, exp.Column, exp.Identifier, exp.Literal, exp.Null, exp.Boolean),
    *(exp.DataType, exp.DataTypeParam, exp.Interval, exp.Var),
)


class ExpressionError(ValueError):
    """An expression is not allowed or names an unknown column. The caller adds where it stands."""


def column_key(header: str) -> str:
    """Return the name under which a header is matched, whatever its case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "_", header.casefold()).strip("_")


def quote_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def plain_name(key: str) -> str:
    """Write a column's key as a user would: in quotes only if it would not be read as a name."""
    with suppress(ExpressionError):
        if isinstance(check_expression(key), exp.Column):
            return key
    return quote_name(key)


def quote_text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def check_expression(text: str) -> exp.Expr:
    """Parse one scalar expression of columns, constants and pure functions."""
    if re.search("[\u2018\u2019\u201c\u201d]", re.sub("'[^']*'|\"[^\"]*\"", "", text)):
        raise ExpressionError(f"'{text.strip()}' has curly quotation marks. Type straight ones.")
    try:
        statements = sqlglot.parse(text, dialect="duckdb")
    except (SqlglotError, RecursionError) as error:
        if "recursion" in str(error):
            raise ExpressionError("this is nested too deeply. Use fewer brackets.") from None
        near = error.errors[0].get("highlight") if isinstance(error, ParseError) else None
        place = f" near '{near}'" if near else ""
        raise ExpressionError(f"'{text.strip()}' is not valid SQL{place}.") from error
    tree = statements[0] if len(statements) == 1 else None
    if tree is None:
        raise ExpressionError(f"'{text.strip()}' must be exactly one SQL expression.")
    for node in tree.walk():
        if not _is_scalar_part(node):
            raise ExpressionError(
                f"'{node.sql('duckdb')}' is not allowed. Use only column names, constants, "
                "operators and functions of one row."
            )
    _check_function_names(text)
    return tree


def column_names(text: str) -> list[str]:
    """List the keys of the columns that an expression uses."""
    return sorted({column_key(c.name) for c in check_expression(text).find_all(exp.Column)})


def numeric_inputs(text: str) -> list[str]:
    """List the keys of the columns that an expression plainly uses as numbers."""
    columns = check_expression(text).find_all(exp.Column)
    return sorted({column_key(c.name) for c in columns if _used_as(c) == "number"})


def compile_expression(
    text: str,
    *,
    typed: Mapping[str, str] | None = None,
    untyped: Mapping[str, str] | None = None,
    numeric: Collection[str] = (),
) -> str:
    """Write an expression as DuckDB SQL, with each column key replaced by the SQL given for it.

    `untyped` columns hold text. One acts as a number in arithmetic or beside a number, and as
    text in a text function or beside a text. Elsewhere it is a number if listed in `numeric`.
    """
    typed, untyped = typed or {}, untyped or {}
    root = exp.Paren(this=check_expression(text))
    replacements: list[tuple[exp.Expr, str]] = []
    for column in root.find_all(exp.Column):
        key = column_key(column.name)
        if key in typed:
            replacements.append((column, typed[key]))
        elif key in untyped:
            used_as = _used_as(column) or ("number" if key in numeric else "text")
            sql = untyped[key] if used_as == "text" else f"try_cast({untyped[key]} as double)"
            replacements.append((column, sql))
        else:
            hint = suggestion(key, [*typed, *untyped])
            raise ExpressionError(f"there is no column '{column.name}'.{hint}")
    for column_node, sql in replacements:
        column_node.replace(exp.Var(this=f"({sql})"))
    _keep_whole_number_meaning(root)
    return root.sql("duckdb", comments=False)


def _is_scalar_part(node: exp.Expr) -> bool:
    if isinstance(node, exp.Column):
        return not node.table
    if isinstance(node, exp.Func) and not isinstance(node, _SYNTAX):
        # A function of nothing reads the clock, the session or a random stream.
        return isinstance(node, exp.Pi) or any(True for _ in node.iter_expressions())
    return isinstance(node, _SYNTAX)


def _check_function_names(text: str) -> None:
    for token, following in pairwise(sqlglot.tokenize(text, dialect="duckdb")):
        name = token.text.lower()
        is_call = following.token_type == TokenType.L_PAREN and re.search(r"\w", name)
        if is_call and name not in _PURE_FUNCTIONS | _WORDS_BEFORE_BRACKETS:
            allowed = ", ".join(sorted(_PURE_FUNCTIONS))
            raise ExpressionError(f"the function '{token.text}' is not one of: {allowed}.")


def _used_as(node: exp.Expr) -> Literal["number", "text"] | None:
    parent = node.parent
    if isinstance(parent, _TAKES_NUMBERS):
        return "number"
    if isinstance(parent, _TAKES_TEXT):
        return "text" if node.arg_key != "expression" or isinstance(parent, exp.DPipe) else None
    if isinstance(parent, (*_COMPARISONS, exp.Nullif, exp.Coalesce, exp.Least, exp.Greatest)):
        return _kind_of(list(parent.iter_expressions())) or _used_as_result(parent)
    if isinstance(parent, exp.Case) and node.arg_key == "this":
        return _kind_of([branch.this for branch in parent.args["ifs"]])
    is_branch = isinstance(parent, exp.If | exp.Case) and node.arg_key != "this"
    return _used_as(parent) if parent and (is_branch or isinstance(parent, exp.Paren)) else None


def _used_as_result(node: exp.Expr) -> Literal["number", "text"] | None:
    return None if isinstance(node, _COMPARISONS) else _used_as(node)


def _kind_of(operands: list[exp.Expr]) -> Literal["number", "text"] | None:
    if any(operand.is_string for operand in operands):
        return "text"
    is_number = any(o.is_number or isinstance(o.unnest(), _ARITHMETIC) for o in operands)
    return "number" if is_number else None


def _keep_whole_number_meaning(root: exp.Expr) -> None:
    """Numbers from files are doubles, on which DuckDB's // does not truncate."""
    for division in reversed(list(root.find_all(exp.IntDiv))):
        division.replace(exp.Var(this=f"cast(trunc({division.sql('duckdb')}) as bigint)"))
    for date in root.find_all(exp.DateFromParts):
        for part in list(date.iter_expressions()):
            part.replace(exp.cast(part.copy(), "bigint"))
