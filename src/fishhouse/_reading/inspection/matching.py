"""The format and roles that a set of tables fits, and what reading them so would give."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from fishhouse._doubts import in_sentences
from fishhouse._errors import FishhouseError
from fishhouse._reading.files.opening import Workbench
from fishhouse._reading.headings.header import FILL_IN, lacking_columns
from fishhouse._reading.inspection.guessing import Guess, guessed_columns, stand_in
from fishhouse._reading.inspection.profiles import Profile
from fishhouse._reading.layout import Layout, match_key
from fishhouse._reading.reader import TableReader
from fishhouse._workspace.file_sets import FileSet
from fishhouse._workspace.formats import FormatRole, formats

_OWN_FORMAT = "tables"
_SIDE_ROLES = ("species", "grid", "covariates")  # much the same in every format
_FISH_ROLES = ("samples", "catches", "lengths")
_N_FAULTS_SHOWN = 3


@dataclass(frozen=True)
class Match:
    profile: Profile
    format: str
    role: str
    guesses: dict[str, Guess] = field(default_factory=dict)

    @property
    def described(self) -> FormatRole:
        return formats()[self.format].roles[self.role]

    def layout(self, encoding: str | None = None) -> Layout:
        columns = {name: guess.expression for name, guess in self.guesses.items()}
        files = FileSet(files=("",), columns=columns, sheet=self.profile.sheet, encoding=encoding)
        return Layout(self.described, files)

    def n_known(self) -> int:
        return len(self.profile.keys & self.layout().listed.keys()) + len(self.guesses)

    def n_needed(self) -> int:
        """Measure the fit by the longest list of needs that the header meets."""
        layout = self.layout()
        present = {layout.listed.get(key) for key in self.profile.keys} | self.guesses.keys()
        return max(
            (len(names) for names in self.described.needs if present >= set(names)), default=0
        )


def best_matches(profiles: Sequence[Profile]) -> list[list[Match]]:
    """Match the files to a source, and to another for each survey that its format cannot hold."""
    first = _one_source(profiles)
    taken = [match.profile for match in first]
    others = [profile for profile in profiles if profile not in taken]
    more = best_matches(others) if first and others else []
    return [first, *(matches for matches in more if any(map(_is_survey, matches)))]


def _is_survey(match: Match) -> bool:
    return match.role in formats()[match.format].needs_one_of


def _one_source(profiles: Sequence[Profile]) -> list[Match]:
    """Match the files to one format: an agency's if it is recognized, else `tables`."""
    # A table of catches has a column of species too, but a list of species has no dates or fish.
    of_fish = [p for p in profiles if any(m.role in _FISH_ROLES for m in _own_roles(p))]
    by_format = {
        name: [
            match
            for profile in profiles
            if (match := _best_role(profile, name))
            and not (match.role == "species" and profile in of_fish)
        ]
        for name in formats()
        if name != _OWN_FORMAT
    }
    known = max(by_format.values(), key=_score, default=[])
    own = _own_matches(profiles)
    is_known = any(match.role not in _SIDE_ROLES for match in known)
    is_own_as_good = _score([match for match in own if not match.guesses]) >= _score(known)
    is_agency_survey = any(map(_is_survey, known))
    is_own_survey = any(match.role == "samples" for match in own)
    return known if is_known and not is_own_as_good and is_agency_survey >= is_own_survey else own


def _score(matches: list[Match]) -> int:
    return sum(match.n_needed() + match.n_known() for match in matches)


def _best_role(profile: Profile, format_name: str) -> Match | None:
    matches = [Match(profile, format_name, role) for role in formats()[format_name].roles]
    fitting = [match for match in matches if match.n_needed()]
    return max(fitting, key=lambda match: (match.n_needed(), match.n_known()), default=None)


def _own_matches(profiles: Sequence[Profile]) -> list[Match]:
    matches = [match for profile in profiles for match in _own_roles(profile)]
    # Catches stand for the samples, and lengths for either, only where no other table does.
    for role, finer_role in (
        ("samples", "lengths"),
        ("samples", "catches"),
        ("catches", "lengths"),
    ):
        finer = [match.profile for match in matches if match.role == finer_role]
        if any(match.role == role and match.profile not in finer for match in matches):
            matches = [m for m in matches if m.role != role or m.profile not in finer]
    if not any(match.role == "samples" for match in matches):
        of_fish = [match.profile for match in matches if match.role == "specimens"]
        matches = [m for m in matches if m.role != "lengths" or m.profile not in of_fish]
    return matches


def _own_roles(profile: Profile) -> list[Match]:
    guesses = guessed_columns(profile)
    present = profile.keys | {match_key(name) for name in guesses}
    has_length = any(key.endswith("lengthmm") for key in present)
    if present & {"age", "ageyears", "ismature", "mature"} and ("species" in present or has_length):
        # A fish's own weight is no catch, and its date tells of no sample without fish.
        roles = ["lengths"] * ({"sampleid", "lengthmm"} <= present) + ["specimens"]
        return [_completed(profile, role, guesses) for role in roles]
    roles = []
    if present & {"date", "year"} and not {"stratum", "areakm2"} <= present:
        roles.append("samples")
    if "species" in present and present & {"number", "numberkept", "weightkg", "category"}:
        roles.append("catches")
    if {"species", "lengthmm"} <= present:
        roles.append("lengths")
    if not roles and {"latitude", "longitude", "areakm2"} <= present:
        roles.append("grid")
    if not roles and (exact := _best_role(profile, _OWN_FORMAT)):
        return [exact]
    return [_completed(profile, role, guesses) for role in roles]


def _completed(profile: Profile, role: str, guesses: dict[str, Guess]) -> Match:
    listed = formats()[_OWN_FORMAT].roles[role].columns
    wanted = {name: guess for name, guess in guesses.items() if name in listed}
    lacking = lacking_columns(Match(profile, _OWN_FORMAT, role, wanted).layout(), profile.keys)
    every = {name: stand_in(name) for name in lacking} | wanted
    return Match(
        profile, _OWN_FORMAT, role, {name: every[name] for name in listed if name in every}
    )


def trial(match: Match, encoding: str | None, bench: Workbench) -> list[str]:
    """Read the table in this role, and report on it. The build checks more, such as each id."""
    if any(guess.expression == FILL_IN for guess in match.guesses.values()):
        return []
    faults: Counter[str] = Counter()
    first_lines: dict[str, int] = {}
    try:
        reader = TableReader(match.profile.part, match.layout(encoding), bench)
        for table in reader.tables():
            for row in table.select(["line", "fault"]).drop_null().to_pylist():
                faults[row["fault"]] += 1
                first_lines.setdefault(row["fault"], row["line"])
    except FishhouseError as error:
        return [f"The build would stop: {error}"]
    rejections = [
        f"Rows to be rejected: {n_rows:,}, such as line {first_lines[fault]}: {fault}."
        for fault, n_rows in faults.most_common(_N_FAULTS_SHOWN)
    ]
    doubts = [in_sentences(doubt, file="this file") for doubt in reader.doubts()]
    doubts = [text[0].upper() + text[1:] for text in doubts]
    return [*rejections, *reader.notes, *doubts]
