"""Gives each record its profile, and a census category where it states none."""

from collections.abc import Iterator
from typing import NamedTuple

from wenwu.reading.categories.names import (
    best_profiles,
    category_in,
    profile_for,
    profile_in_cell,
    profiles_of_heading,
)
from wenwu.reading.columns.columns import REGISTRATION_NUMBER, Column, Columns
from wenwu.reading.headers.lexicon import Role
from wenwu.reading.options import ReadOptions
from wenwu.values.categories import (
    Clue,
    ClueRole,
    ClueSource,
    InferredCategory,
    clue_of_column,
    clue_of_name,
    clues_in,
    infer_category,
)
from wenwu.vocabulary.extension import table_lru_cache
from wenwu.vocabulary.terms import CORE, find_profile, profiles, uses_of

CATEGORY = "SACHclassification"
_SOURCES = {
    "localClassification": ClueSource.CLASS,
    "workType": ClueSource.TYPE,
    "materials": ClueSource.MATERIAL,
    "paste": ClueSource.MATERIAL,
    "title": ClueSource.TITLE,
    "creationPlace": ClueSource.KILN,
}


class ProfileChoice(NamedTuple):
    profile: str
    inferred: InferredCategory | None = None
    #: The profile that the category would give, where the record lacks the number that it needs.
    forgone: str = ""


@table_lru_cache(maxsize=4096)
def _stated_choice(text: str) -> ProfileChoice | None:
    return ProfileChoice(profile_for(category)) if (category := category_in(text)) else None


def _requires(profile: str, term: str) -> bool:
    return any(use.name == term and use.min_count for use in profiles()[profile].uses)


def _categories_of(profile: str) -> tuple[str, ...]:
    """List a profile's categories, or else those of the nearest one that it extends."""
    lineage = (profiles()[name] for name in profiles()[profile].lineage if name in profiles())
    return next((each.categories for each in lineage if each.categories), ())


def _clue_of_profiles(names: frozenset[str], source: ClueSource, text: str) -> Clue:
    categories = frozenset(each for name in names for each in _categories_of(name))
    return Clue(ClueRole.CLASS, categories, "", source, text)


class Classifier:
    """Works on the rows under one header. What is withheld is no clue."""

    def __init__(
        self,
        columns: Columns,
        withheld: tuple[Column, ...],
        options: ReadOptions,
        names: tuple[str, ...],
    ) -> None:
        """`names` are those of the sheet and the file."""
        read = columns.read
        self._given = options.profile or (options.mapping.profile if options.mapping else None)
        self.is_given = bool(self._given)
        named = (column.heading.term for column in withheld if column.is_withheld)
        self._may_infer = options.withhold.union(named).isdisjoint((CATEGORY, "workType"))
        self._name_clue = next(filter(None, map(clue_of_name, names)), None)
        self.profile_places = [column.index for column in columns.having(Role.PROFILE)]
        self._category_places = [c.index for c in read if c.heading.term == CATEGORY]
        self._shown = [c for c in read if c.heading.term and c not in withheld]
        fitting = {
            column: profiles_of_heading(column.heading) for column in read if column.heading.term
        }
        #: The columns that only some profiles have.
        self._telling = {column: names for column, names in fitting.items() if CORE not in names}
        #: The museum's profiles that no category leads to.
        self._own = [each for each in profiles().values() if each.own and not each.categories]
        self._named = find_profile(names[0]) or find_profile(names[-1].rpartition(".")[0])

    def usual_profile(self, by_columns: bool) -> str:
        """Name the profile of a record that says nothing of its own."""
        if not self._given and any(each.name == self._named for each in self._own):
            return str(self._named)
        fitting = best_profiles(self._telling.values() if by_columns else ())
        if len(fitting) > 1 and self._name_clue:
            fitting &= frozenset(map(profile_for, self._name_clue.allowed))
        return self._given or (next(iter(fitting)) if len(fitting) == 1 else CORE)

    def classify(self, texts: list[str], by_columns: bool) -> ProfileChoice:
        """Choose a record's profile, and infer its category where it states none.

        `by_columns` is False where empty columns may be those of other records.
        """
        profile = self._given
        for place in self.profile_places if not profile else ():
            profile = profile or (profile_in_cell(texts[place]) if texts[place] else None)
        choice = self._by_category(texts, profile, by_columns)
        return self._narrowed(choice, texts) if self._own and not profile else choice

    def _narrowed(self, choice: ProfileChoice, texts: list[str]) -> ProfileChoice:
        """Prefer a museum's profile that extends the chosen one, by the sheet's name or a term."""
        broad = choice.forgone or choice.profile
        has_category = choice.inferred or any(texts[place] for place in self._category_places)
        fitting = {
            each.name
            for each in self._own
            if broad in each.lineage
            or (broad == CORE and not (has_category and _categories_of(each.name)))
        }
        if self._named in fitting:
            return ProfileChoice(self._named, choice.inferred)
        filled = (column.heading.term for column in self._telling if texts[column.index])
        owners = (frozenset(use.profile for use in uses_of()[term]) for term in filled)
        added = [names & fitting for names in owners if broad not in names and names & fitting]
        fitting &= best_profiles(added) if added else set()
        return ProfileChoice(fitting.pop(), choice.inferred) if len(fitting) == 1 else choice

    def _by_category(
        self, texts: list[str], profile: str | None, by_columns: bool
    ) -> ProfileChoice:
        is_stated = False
        for place in self._category_places:
            if texts[place]:
                is_stated = True
                if choice := ProfileChoice(profile) if profile else _stated_choice(texts[place]):
                    return choice
        telling = [column for column in self._telling if texts[column.index]]
        telling = telling or list(self._telling if by_columns else ())
        inferred = infer_category(list(self._clues(texts, profile, telling)))
        supplied = inferred if inferred.category and self._may_infer and not is_stated else None
        if profile:
            # A record that is said to be core stays so, whatever it is.
            return ProfileChoice(profile, supplied)
        if not inferred.category:
            return ProfileChoice(self._by_terms_alone(telling))
        profile = profile_for(inferred.category)
        if not supplied and not is_stated and _requires(profile, CATEGORY):
            return ProfileChoice(CORE)
        if _requires(profile, REGISTRATION_NUMBER) and self._has_only_other_numbers(texts):
            # Our own inference must not stop a record that has a number from being published.
            return ProfileChoice(CORE, supplied, profile)
        return ProfileChoice(profile, supplied)

    def _clues(
        self, texts: list[str], profile: str | None, telling: list[Column]
    ) -> Iterator[Clue]:
        if profile and _categories_of(profile):
            yield _clue_of_profiles(frozenset([profile]), ClueSource.PROFILE, profile)
        elif telling:
            fitting = best_profiles(self._telling[column] for column in telling)
            if all(map(_categories_of, fitting)):
                yield _clue_of_profiles(fitting, ClueSource.COLUMN, telling[0].header)
        for column in self._shown:
            if text := texts[column.index]:
                yield from _clues_of_cell(column, text)
        if self._name_clue and not (profile and _categories_of(profile)):
            yield self._name_clue

    def _by_terms_alone(self, telling: list[Column]) -> str:
        """Name the one profile that has these columns' terms, where core has not."""
        owners = [frozenset(use.profile for use in uses_of()[c.heading.term]) for c in telling]
        fitting = best_profiles(names for names in owners if CORE not in names)
        return next(iter(fitting)) if len(fitting) == 1 else CORE

    def _has_only_other_numbers(self, texts: list[str]) -> bool:
        filled = {column.heading.term for column in self._shown if texts[column.index]}
        is_numbered = not filled.isdisjoint(("identifier", "otherLocalNumber"))
        return is_numbered and REGISTRATION_NUMBER not in filled


def _clues_of_cell(column: Column, text: str) -> Iterator[Clue]:
    term = column.heading.term
    if text not in ("无", "無") and (clue := clue_of_column(term, column.header)):
        yield clue
    if source := _SOURCES.get(term):
        named = category_in(text) if source in (ClueSource.CLASS, ClueSource.TYPE) else None
        if named and (source is ClueSource.CLASS or profile_for(named) != CORE):
            yield Clue(ClueRole.CLASS, frozenset([named]), "", source, text)
        yield from clues_in(text, source)
