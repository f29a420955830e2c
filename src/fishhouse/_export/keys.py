"""The keys of `fishhouse.yml` as Markdown tables, from the classes that check them."""

from collections.abc import Iterator
from typing import Any

from fishhouse._workspace.json_schema import Described
from fishhouse._workspace.spec import Spec

Schema = dict[str, Any]

# Each class's place in the file, and the pages that explain it.
_SECTIONS = {
    "Source": ("sources", "[Your own tables](tables.md), [agencies' formats](formats.md)"),
    "FileSet": ("sources.ROLE", "[Reading files](files.md)"),
    "LengthClasses": ("sources.length_classes", "[Length classes](lengths.md#length-classes)"),
    "StockEntry": ("stocks", "[Life history](lengths.md#life-history), [ages](ages.md)"),
    "Assessment": ("assessment", "[Stock status from lengths](stocks.md)"),
    "Scenario": ("scenarios", "[Scenarios](stocks.md#management-options-and-scenarios)"),
    "Index": ("indices", "[Indices](indices.md), [mixed and spatial models](spatial.md)"),
    "Subset": ("indices.subset", "[Relevant samples](indices.md#relevant-samples)"),
    "Select": ("indices.select", "[Selection](indices.md#selection)"),
    "PartMargins": ("indices.margins", "[Models](indices.md#models)"),
    "CombinedIndex": ("combined_indices", "[Combined indices](indices.md#combined-indices)"),
    "ManagedStock": ("managed_stocks", "[Managed stocks](advice.md)"),
    "Catch": ("managed_stocks.catch", "[The stock's catch](advice.md#the-stocks-catch)"),
    "Lengths": ("managed_stocks.lengths", "[Status](advice.md#status)"),
    "Official": ("managed_stocks.official", "[Status](advice.md#status)"),
    "Advice": ("managed_stocks.advice", "[Catch advice](advice.md#catch-advice)"),
    "Production": ("managed_stocks.production", "[Production models](advice.md#production-models)"),
    "GrowthPrior": ("production.r", ""),
    "CapacityPrior": ("production.k_t", ""),
    "DepletionPrior": ("production.initial_depletion", ""),
    "VariancePrior": ("production.process_variance", ""),
    "Surveys": ("surveys", "[Lengths](lengths.md), [planning](surveys.md#planning-a-survey)"),
    "Ages": ("ages", "[Ages](ages.md)"),
    "Sensitivity": ("sensitivities", "[Sensitivity runs](workspace.md#sensitivity-runs)"),
}
_SHOWN_AS = {"IndexDefaults": "Index"}
_WORDS = {
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "`true`, `false`",
    "object": "a mapping",
}
_BOUNDS = {
    "exclusiveMinimum": "above",
    "minimum": "from",
    "exclusiveMaximum": "below",
    "maximum": "up to",
}


def key_tables() -> Iterator[str]:
    schema = Spec.model_json_schema(schema_generator=Described)
    yield _table(schema)
    for name, (place, pages) in _SECTIONS.items():
        yield f"## `{place}`\n"
        if pages:
            yield f"Explained in: {pages}.\n"
        yield _table(schema["$defs"][name])


def _table(section: Schema) -> str:
    rows = ["| Key | Meaning | Takes | Default |", "|---|---|---|---|"]
    required = section.get("required", ())
    for key, schema in sorted(section["properties"].items(), key=lambda it: it[0] not in required):
        name = f"**`{key}`**" if key in required else f"`{key}`"
        if section["title"] == "Sensitivity" and key != "name":
            rows.append(f"| {name} | The keys of that section that differ. | | |")
        else:
            rows.append(
                f"| {name} | {schema['description']} | {_takes(schema)} | {_default(schema)} |"
            )
    return "\n".join(rows) + "\n"


def _takes(schema: Schema) -> str:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        place, _ = _SECTIONS[_SHOWN_AS.get(name, name)]
        return f"[keys](#{place.replace('.', '').lower()})"
    if "anyOf" in schema:
        forms = [_takes(form) for form in schema["anyOf"] if form.get("type") != "null"]
        if any(form.startswith("[keys]") for form in forms):
            return next(form for form in forms if form.startswith("[keys]"))
        listed = f"a list ({forms[0]})"
        return "; or ".join("a list" if form == listed else form for form in forms)
    if "enum" in schema:
        return ", ".join(f"`{value}`" for value in schema["enum"])
    if schema["type"] == "array":
        item = _takes(schema["items"]) if schema.get("items") else ""
        return item if item.startswith("[keys]") else f"a list ({item})".removesuffix(" ()")
    bounds = [f"{word} {schema[bound]:,.10g}" for bound, word in _BOUNDS.items() if bound in schema]
    return f"{_WORDS[schema['type']]} {', '.join(bounds)}".strip()


def _default(schema: Schema) -> str:
    default = schema.get("default")
    if default in (None, "", []) or isinstance(default, dict):
        return ""
    return f"`{default:g}`" if isinstance(default, float) else f"`{str(default).lower()}`"
