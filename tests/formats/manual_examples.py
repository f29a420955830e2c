"""The example files of the manual's page of formats, saved in the ways that people save them."""

import gzip
import io
import re
import zipfile

import pandas as pd
import yaml

from support import PROJECT

FORMATS = ("mrip", "everglades_creel", "reef")
ROLES = ("samples", "catches", "lengths", "species")


def yaml_blocks(page):
    text = (PROJECT / "docs/reference" / f"{page}.md").read_text(encoding="utf-8")
    return [yaml.safe_load(block) for block in re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)]


def csv_blocks(page):
    text = (PROJECT / "docs/reference" / f"{page}.md").read_text(encoding="utf-8")
    return dict(
        re.findall(r"^`([\w.]+)\.csv`[^\n]*\n\n```csv\n(.*?)```", text, re.DOTALL | re.MULTILINE)
    )


def _european(text):
    return f"Export für 2020\n\n{text.replace(',', ';').replace('.', ',')}\n\n".encode("cp1252")


def _reheaded(text):
    header, *rows = text.splitlines()
    lines = [header.swapcase().replace("_", " "), *rows]
    return "".join(f"{line},\r\n" for line in lines).encode("utf-8-sig")


def _zipped(text):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("table.csv", text)
    return buffer.getvalue()


def _parquet(text):
    """With every number a double, as tables that have passed through SAS or R have them."""
    table = pd.read_csv(io.StringIO(text))
    return table.astype(dict.fromkeys(table.select_dtypes("number"), float)).to_parquet()


def _workbook(text):
    buffer = io.BytesIO()
    pd.read_csv(io.StringIO(text), dtype=str).to_excel(buffer, index=False)
    return buffer.getvalue()


WAYS = {
    "plain": ("csv", str.encode),
    "gzip": ("csv.gz", lambda text: gzip.compress(text.encode())),
    "utf16": ("txt", lambda text: text.replace(",", "\t").encode("utf-16")),
    "european": ("csv", _european),
    "reheaded": ("csv", _reheaded),
    "zip": ("zip", _zipped),
    "parquet": ("parquet", _parquet),
    "xlsx": ("xlsx", _workbook),
}


def save_in_every_way():
    """Give a workspace's files: a folder for each way, and a source for each example in each."""
    shown = [source for block in yaml_blocks("formats") for source in block.get("sources", [])]
    examples = [source for source in shown if source["format"] in FORMATS]
    sources, files, texts = [], {}, csv_blocks("formats")
    for way, (suffix, save) in WAYS.items():
        files |= {f"{way}/{stem}.{suffix}": save(text) for stem, text in texts.items()}
        for source in examples:
            paths = {
                role: f"{way}/{source[role].removesuffix('csv')}{suffix}"
                for role in ROLES
                if role in source
            }
            sources.append(source | paths | {"name": f"{source['name']}_{way}"})
    return files | {"fishhouse.yml": {"sources": sources}}
