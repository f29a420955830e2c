"""The `sources` section: which files hold which survey."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, WrapSerializer, model_validator

from fishhouse._errors import suggestion
from fishhouse._workspace.base import Code, KeyFault, OneOrMore, Section
from fishhouse._workspace.file_sets import FileSet, Role, as_mappings
from fishhouse._workspace.formats import FormatRole, formats
from fishhouse._workspace.stock_options import LengthType

ROLES = (
    *("samples", "catches", "lengths", "specimens", "strata", "species", "covariates", "grid"),
    *("counts", "days"),
    *("mean_lengths", "indices", "landings", "fleets"),
)


def _without_needless_list(mappings: tuple[FileSet, ...], dump: Any) -> Any:
    dumped = dump(mappings)
    return dumped if len(dumped) > 1 else next(iter(dumped), None)


_Files = str | FileSet | list[str]
_Role = Annotated[
    tuple[FileSet, ...],
    BeforeValidator(as_mappings, json_schema_input_type=_Files | list[_Files]),
    WrapSerializer(_without_needless_list),
]


class LengthClasses(Section):
    """How a source's lengths were grouped when they were written down."""

    width_mm: float | None = Field(default=None, gt=0, le=1000)
    """The width of a class."""
    length_is: Literal["lower", "middle"] = "lower"
    """Whether a length is its class's lower bound or its middle."""
    plus_from_mm: float | None = Field(default=None, gt=0)
    """Fish of this length and more are in one open class."""

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if self.width_mm is None and (self.plus_from_mm is None or self.length_is == "middle"):
            raise ValueError("add 'width_mm:' with the width of a class, as in 'width_mm: 50'.")
        return self


class Source(Section):
    """One survey, and its files by the role that they play."""

    name: str = Field(min_length=1)
    """Yours to choose. It is the `source` of every table."""
    format: str
    """The layout of the files, which decides the roles that they may have."""
    survey: Literal["creel", "rvc", "trawl", "reef"] | None = None
    """For format `tables`: the kind of survey."""
    simulated: bool = False
    """Whether to mark every result of the source as simulated."""
    length_type: LengthType | None = None
    """How the fish were measured."""
    length_classes: LengthClasses | None = None
    """How lengths were grouped when they were written down."""
    effort_unit: str | None = Field(default=None, pattern=r"\S")
    """For format `tables`: such as `hour`, `tow` or `km2`. Only an area gives totals."""
    only_species: OneOrMore = ()
    """Keep only these species. The others' rows are still checked, and count as used."""
    counted_from: dict[Code, Annotated[int, Field(ge=1800, le=2199)]] = Field(default_factory=dict)
    """Each species' first year of being counted. Earlier years are unknown, not zero."""
    max_rejected_share: float = Field(default=0.05, ge=0, le=1)
    """The build stops if more than this share of a role's rows is rejected."""
    code_set: Literal["biscayne", "reef_twa", "reef_tep", "rvc_zones"] | None = None
    """Built-in labels for the source's codes."""
    codes: dict[str, dict[Code, str]] = Field(default_factory=dict)
    """Your own labels for its codes, as in `{sex: {1: male, 2: female}}`."""
    samples: _Role = ()
    """The trips, stations, tows or dives, those without a catch included."""
    catches: _Role = ()
    """The fish of each species in each sample."""
    lengths: _Role = ()
    """The fish that were measured."""
    specimens: _Role = ()
    """Single fish with their age, weight, sex or maturity."""
    strata: _Role = ()
    """The area of each stratum."""
    species: _Role = ()
    """The names behind the source's species codes."""
    covariates: _Role = ()
    """Tables to join to the samples."""
    grid: _Role = ()
    """The cells that a spatial index covers."""
    counts: _Role = ()
    """A creel survey's counts of anglers or vehicles."""
    days: _Role = ()
    """The days on which its fishery was open."""
    mean_lengths: _Role = ()
    """Yearly mean lengths that were worked out elsewhere."""
    indices: _Role = ()
    """Abundance indices that were worked out elsewhere."""
    landings: _Role = ()
    """Yearly landings."""
    fleets: _Role = ()
    """Yearly counts of vessels."""

    @property
    def has_design(self) -> bool:
        """Whether the survey has design-based estimates."""
        return (self.survey or formats()[self.format].survey) in ("rvc", "trawl")

    def roles(self) -> dict[str, Role]:
        """List the roles given, and those that the format finds in another role's files."""
        given = self._given_roles()
        for role, described in formats()[self.format].roles.items():
            if role not in given and described.within in given:
                given[role] = tuple(files.for_another_table() for files in given[described.within])
        return {role: Role(given[role]) for role in ROLES if role in given}

    def _given_roles(self) -> dict[str, tuple[FileSet, ...]]:
        return {role: mappings for role in ROLES if (mappings := getattr(self, role))}

    @model_validator(mode="after")
    def _fits_its_format(self) -> Self:
        known = formats()
        if self.format not in known:
            hint = suggestion(self.format, known) or f" The formats are {', '.join(known)}."
            raise KeyFault(f"unknown format '{self.format}'.{hint}", "format")
        layout, given = known[self.format], self._given_roles()
        for role in (role for role in given if role not in layout.roles):
            roles = ", ".join(layout.roles)
            raise KeyFault(f"format {self.format} has no '{role}' files, only {roles}.", role)
        if not given.keys() & set(layout.needs_one_of):
            wanted = " or ".join(f"'{role}'" for role in layout.needs_one_of)
            raise ValueError(f"format {self.format} needs files under {wanted}.")
        if not self.samples and "specimens" in given:
            for role in sorted(given.keys() - {"specimens", "species"}):
                raise KeyFault(f"'{role}' need files under 'samples'.", role)
        if layout.survey and self.survey not in (None, layout.survey):
            raise KeyFault(f"format {self.format} is always a {layout.survey} survey.", "survey")
        if self.samples and not (self.survey or layout.survey):
            raise ValueError("add 'survey:' with one of creel, rvc, trawl or reef.")
        if self.counted_from and not (self.survey or layout.survey):
            message = f"format {self.format} has no samples, and so no zeros to take back."
            raise KeyFault(message, "counted_from")
        if self.effort_unit and self.format != "tables":
            message = f"only format tables takes an effort unit; that of {self.format} is fixed."
            raise KeyFault(message, "effort_unit")
        return self

    @model_validator(mode="after")
    def _counts_can_be_raised(self) -> Self:
        for role, other in (("counts", "days"), ("days", "counts")):
            if getattr(self, role) and not (self.survey == "creel" and self.samples):
                raise KeyFault(f"only a creel survey with 'samples' has '{role}'.", role)
            if getattr(self, role) and not getattr(self, other):
                raise KeyFault(f"totals need files under '{other}' as well.", role)
        return self

    @model_validator(mode="after")
    def _keys_fit_their_roles(self) -> Self:
        for role, mappings in self._given_roles().items():
            for position, files in enumerate(mappings):
                if fault := _misplaced_key(files, role, formats()[self.format].roles[role]):
                    key, message = fault
                    raise KeyFault(message, role, position, key)
        return self

    @model_validator(mode="after")
    def _classes_have_lengths(self) -> Self:
        if not (classes := self.length_classes):
            return self
        if self.format != "rvc" and "lengths" not in self.roles():
            raise KeyFault(
                "this source has no measured fish, so remove this key.", "length_classes"
            )
        if self.format == "datras" and (classes.plus_from_mm or classes.length_is == "middle"):
            message = "DATRAS names each class by its lower bound, so give 'width_mm' alone."
            raise KeyFault(message, "length_classes")
        return self

    @model_validator(mode="after")
    def _codes_are_looked_up(self) -> Self:
        of_format = {"biscayne": "tables", "rvc_zones": "rvc"}.get(self.code_set or "", "reef")
        if self.code_set and self.format != of_format:
            raise KeyFault(f"only format {of_format} takes this code set.", "code_set")
        fields = formats()[self.format].code_fields
        for field in (field for field in self.codes if field not in fields):
            hint = suggestion(field, fields) or f" It has {', '.join(fields) or 'no codes at all'}."
            raise KeyFault(f"format {self.format} has no '{field}' codes.{hint}", "codes", field)
        return self


def _misplaced_key(files: FileSet, role: str, described: FormatRole) -> tuple[str, str] | None:
    """Return a key that would do nothing in this role, and what to say of it."""
    if role == "covariates" and not files.by:
        return "by", "add 'by:' with the columns that match the samples', as in 'by: [site, year]'."
    if role != "covariates" and files.by:
        return "by", "only 'covariates' are joined with 'by'."
    takes_species_columns = role == "catches" and {"species", "number"} <= described.columns.keys()
    if files.species_columns and not takes_species_columns:
        return "species_columns", "only the 'catches' of format tables take this key."
    if files.repeats and not described.amounts:
        return "repeats", f"repeated rows of these {role} are never added up, so remove this key."
    if files.repeated_totals and (role != "catches" or not described.amounts):
        return "repeated_totals", "only 'catches' whose rows add up take this key."
    for name in (name for name in files.repeated_totals if name not in described.amounts):
        return "repeated_totals", f"'{name}' is not one of {', '.join(described.amounts)}."
    for text in set(files.missing) & set(files.not_missing):
        return "not_missing", f"'{text}' is also under 'missing'. Keep it in one of them."
    return None
