"""The `indices` section."""

from fishhouse._workspace.base import OneOrMore, Section


class Index(Section):
    name: str
    source: str
    species: OneOrMore
