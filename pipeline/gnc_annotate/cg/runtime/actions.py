"""What each kind of rule does to a cohort's readings."""

from copy import copy
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.cg.language.sets import TagSet
from gnc_annotate.cg.language.tags import MADE_UP, WINDOW_END, Kind, is_form, is_lemma
from gnc_annotate.cg.runtime.cohorts import NUMBER_STEP, Cohort, Reading
from gnc_annotate.cg.runtime.matching import Bindings, Scope, basic_tags
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.set_membership import CACHE_SIZE, Classifier
from gnc_annotate.core.cache import Memo


class Match(NamedTuple):
    """A reading that a rule is to act on."""

    place: int
    reading: int  # its index in the cohort
    bindings: Bindings


class Editor:
    """Makes changed copies of cohorts."""

    def __init__(self, classifier: Classifier, scope: Scope, options: Options, prefix: str) -> None:
        self.classifier = classifier
        self.scope = scope
        self.options = options
        self.prefix = prefix
        self.keeps_deleted = options.trace
        self._narrowed = Memo(self._narrow, CACHE_SIZE)
        self._ended = Memo(self._end, CACHE_SIZE // 4)
        self.added: set[str] = set()  # the tags that the latest edit has added

    def traced(self, rule: Rule | None, reading: Reading) -> Reading:
        if not (rule and self.options.trace):
            return reading
        level = reading.level(rule.level or 0) or reading
        hit = copy(level)
        hit.hits += (rule,)
        return reading.with_level(level, hit)

    def with_hit(self, rule: Rule, cohort: Cohort, indexes: tuple[int, ...]) -> Cohort:
        readings = enumerate(cohort.readings)
        return cohort.having(
            tuple(self.traced(rule, r) if i in indexes else r for i, r in readings)
        )

    def unmapped(self, rule: Rule, cohort: Cohort) -> Cohort:
        """A cohort of one reading, without its mapping."""
        reading = copy(cohort.readings[0])
        if not reading.mapping and not reading.mapped:
            return cohort
        self._unmap(reading)
        return cohort.having((self.traced(rule, self.classifier.retagged(reading, reading.tags)),))

    def narrowed(self, rule: Rule, cohort: Cohort, doomed: tuple[int, ...], select: bool) -> Cohort:
        """The cohort without the readings at these indexes."""
        return self._narrowed[rule if self.options.trace else None, cohort, doomed, select]

    def _narrow(self, key: tuple[Rule | None, Cohort, tuple[int, ...], bool]) -> Cohort:
        rule, cohort, doomed, select = key
        kept = list(cohort.readings)
        for index in reversed(doomed):
            # The order shows in `NOT 1C`, and vislcg3's REMOVE fills a gap with the last reading.
            if not select:
                kept[index], kept[-1] = kept[-1], kept[index]
            del kept[index if select else -1]
        deleted = cohort.deleted
        if self.keeps_deleted:
            deleted += tuple(self.traced(rule, cohort.readings[index]) for index in doomed)
            if select:
                kept = [self.traced(rule, reading) for reading in kept]
        return cohort.having(tuple(kept) or (self.magic_reading(cohort.form),), deleted)

    def magic_reading(self, form: str) -> Reading:
        lemma = MADE_UP + (form if self.options.no_magic_readings else f'"{form[2:-2]}"')
        return Reading(form, lemma, (), self.classifier.sets_of(form, lemma, ()), magic=True)

    def given_readings(
        self, form: str, lemma: str, tags: tuple[str, ...], number: int, earlier: list[Reading]
    ) -> list[Reading]:
        """A reading of the input, as one reading for each of its mapping tags."""
        mappings = [tag for tag in tags if tag.startswith(self.prefix)]
        if not mappings:
            return [Reading(form, lemma, tags, self.classifier.sets_of(form, lemma, tags), number)]
        reading = Reading(form, lemma, tuple(t for t in tags if t not in mappings), 0, number)
        clones = self.with_mappings(reading, mappings, earlier, True)
        return [self.classifier.retagged(made, made.tags) for made in (*clones, reading)]

    def ending(self, cohort: Cohort, as_read: bool = False) -> Cohort:
        """The cohort as the last of its window. Read as such, it has `<<<` before its mapping."""
        return self._ended[cohort, as_read]

    def _end(self, key: tuple[Cohort, bool]) -> Cohort:
        cohort, as_read = key
        readings = []
        for reading in cohort.readings:
            tags = reading.tags
            at = len(tags) - bool(as_read and reading.mapping)
            end = () if WINDOW_END in tags else (WINDOW_END,)
            readings.append(self.classifier.retagged(reading, (*tags[:at], *end, *tags[at:])))
        return cohort.having(tuple(readings))

    def unending(self, cohort: Cohort) -> Cohort:
        retagged = self.classifier.retagged
        return cohort.having(
            tuple(retagged(r, tuple(t for t in r.tags if t != WINDOW_END)) for r in cohort.readings)
        )

    def new_cohort(self, rule: Rule, target: Reading) -> Cohort:
        """`*` among its tags stands for those of the target."""
        form, *written = self.texts(rule.new_tags) or [""]
        if not is_form(form):
            raise rule.place.error('ADDCOHORT needs a word form such as "<a>" before other tags')
        copied = [tag for tag in target.tags if tag != WINDOW_END]
        tags = [
            tag
            for text in written or [f'"{form[2:-2]}"']
            for tag in (copied if text == "*" else [text])
        ]
        return Cohort(form, tuple(self.new_readings(rule, form, tags, [])))

    def texts(self, tags: TagSet | None) -> list[str]:
        """The tags that a rule's list comes to, with its variable strings filled in."""
        return [self.scope.expand(tag).text for tag in self.scope.tags_of(tags)] if tags else []

    def edited(self, rule: Rule, cohort: Cohort, match: Match) -> Cohort:
        """The cohort after a rule that changes tags or flags has acted on one reading."""
        self.scope.restore(match.bindings)
        self.scope.here = match.place
        readings = list(cohort.readings)
        whole = readings.pop(match.reading)
        old = whole.level(rule.level or 0) or whole
        new = copy(old)
        siblings: list[Reading] = []
        operation = rule.operation
        if operation in ("MAP", "ADD"):
            siblings = self._add(rule, new, readings)
        elif operation == "REPLACE":
            siblings = self._replace(rule, new, readings)
        elif operation == "SUBSTITUTE":
            if not self._present(rule.old_tags, old):
                return cohort
            siblings = self._substitute(rule, new, readings)
        elif operation == "COPY":
            siblings = self._copy(rule, new, readings)
        elif operation == "UNMAP":
            if not old.mapping and not old.mapped:
                return cohort
            self._unmap(new)
        else:
            new.protected = operation == "PROTECT"
        for reading in (new, *siblings):
            reading.sets = self.classifier.sets_of(reading.form, reading.lemma, reading.tags)
            if self.options.trace and (operation != "COPY" or reading is not new):
                reading.hits += (rule,)
        readings.insert(match.reading, whole.with_level(old, new))
        changed = cohort.having((*readings, *siblings))
        return changed if new.form == old.form else self._renamed(rule, changed, new.form)

    def _renamed(self, rule: Rule, cohort: Cohort, form: str) -> Cohort:
        readings = []
        for reading in cohort.readings:
            renamed = copy(reading)
            renamed.form = form
            readings.append(self.classifier.retagged(renamed, renamed.tags))
        return Cohort(
            form, tuple(readings), cohort.deleted, cohort.static, cohort.text, cohort.removed
        )

    def _sort_out(self, tags: list[str]) -> tuple[list[str], list[str]]:
        """The ordinary tags, and the mapping tags."""
        self.added.update(tags)
        mappings = [tag for tag in tags if tag.startswith(self.prefix)]
        return [tag for tag in tags if tag not in mappings], mappings

    def with_mappings(
        self, reading: Reading, mappings: list[str], others: list[Reading], mapped: bool
    ) -> list[Reading]:
        """A reading holds one mapping tag, so it is cloned for each further one.

        Changes `reading`, which must be a fresh copy, and returns the clones.
        """
        if not mappings:
            return []
        if reading.mapping:
            mappings = [*mappings, reading.mapping]
            reading.tags = tuple(tag for tag in reading.tags if tag != reading.mapping)
            reading.mapping = ""
        *extra, own = mappings
        reading.mapped = mapped
        basic = basic_tags(reading) if extra else None
        taken = {other.mapping for other in others if basic and basic_tags(other) == basic}
        clones: list[Reading] = []
        for mapping in extra:
            if mapping not in taken:
                taken.add(mapping)
                clone = copy(reading)
                clone.number = clone.number - len(extra) + len(clones)
                clone.tags += (mapping,)
                clone.mapping = mapping
                clones.append(clone)
        reading.tags += (own,)
        reading.mapping = own
        return clones

    def _insert(self, rule: Rule, reading: Reading, new: list[str]) -> None:
        """Adds tags at the end, or BEFORE or AFTER a run of others."""
        tags = _sequence(reading)
        at = len(tags)
        if rule.side:
            beside = self._present(rule.beside, reading)
            starts = (i for i in range(len(tags)) if tags[i : i + len(beside)] == beside)
            start = next(starts, None)
            if start is not None:
                at = start + len(beside) * (rule.side == "AFTER")
        _set_sequence(reading, [*tags[:at], *new, *tags[at:]])

    def _add(self, rule: Rule, reading: Reading, others: list[Reading]) -> list[Reading]:
        tags, mappings = self._sort_out(self.texts(rule.new_tags))
        self._insert(rule, reading, tags)
        reading.magic = False
        clones = self.with_mappings(reading, mappings, others, rule.operation == "MAP")
        reading.mapped = reading.mapped or rule.operation == "MAP"
        return clones

    def _replace(self, rule: Rule, reading: Reading, others: list[Reading]) -> list[Reading]:
        tags, mappings = self._sort_out(self.texts(rule.new_tags))
        reading.tags = tuple(tags)
        reading.mapping = ""
        reading.magic = False
        return self.with_mappings(reading, mappings, others, True)

    def _present(self, tags: TagSet | None, reading: Reading) -> list[str]:
        """The reading's tags that the list's tags match."""
        found = (
            self.scope.find_tag(reading, tag)
            for tag in (self.scope.tags_of(tags) if tags else ())
            if tag.kind is not Kind.ANY
        )
        return [text for text in found if text]

    def _substitute(self, rule: Rule, reading: Reading, others: list[Reading]) -> list[Reading]:
        """One old tag is replaced wherever it stands. Several give way once, at the last."""
        old = self._present(rule.old_tags, reading)
        new, mappings = self._sort_out([tag for tag in self.texts(rule.new_tags) if tag != "*"])
        before = _sequence(reading)
        last = max(index for index, tag in enumerate(before) if tag in old)
        tags: list[str] = []
        for index, tag in enumerate(before):
            if tag not in old:
                tags.append(tag)
            elif len(old) == 1 or index == last:
                tags += new
        if len(old) == 1:
            mappings *= before.count(old[0])
        if reading.mapping in old:
            reading.mapping = ""
        if reading.lemma in old:
            reading.lemma = next(filter(is_lemma, new), "")
        if reading.form in old:
            reading.form = next(filter(is_form, new), reading.form)
        _set_sequence(reading, tags)
        reading.magic = False
        return self.with_mappings(reading, mappings, others, True)

    def _copy(self, rule: Rule, reading: Reading, others: list[Reading]) -> list[Reading]:
        twin = copy(reading)
        twin.number += 100
        twin.magic = False
        unwanted = self._present(rule.old_tags, twin)
        tags, mappings = self._sort_out(self.texts(rule.new_tags))
        twin.tags = tuple(tag for tag in twin.tags if tag not in unwanted)
        if twin.mapping in unwanted:
            twin.mapping = ""
        self._insert(rule, twin, tags)
        twin.sub = self._without(twin.sub, rule.old_tags)
        return [twin, *self.with_mappings(twin, mappings, [*others, reading], True)]

    def _without(self, sub: Reading | None, tags: TagSet | None) -> Reading | None:
        if sub is None:
            return None
        unwanted = self._present(tags, sub)
        changed = self.classifier.retagged(sub, tuple(t for t in sub.tags if t not in unwanted))
        changed.sub = self._without(sub.sub, tags)
        return changed

    @staticmethod
    def _unmap(reading: Reading) -> None:
        if reading.mapping:
            reading.magic = False
        reading.tags = tuple(tag for tag in reading.tags if tag != reading.mapping)
        reading.mapping = ""
        reading.mapped = False

    def new_readings(
        self, rule: Rule, form: str, tags: list[str], others: list[Reading]
    ) -> list[Reading]:
        """Readings made of a rule's tags; each lemma starts one."""
        if not tags or not is_lemma(tags[0]):
            raise rule.place.error(f"{rule.operation} needs a lemma in quotes before other tags")
        readings = list(others)
        starts = [index for index, tag in enumerate(tags) if is_lemma(tag)]
        for start, end in zip(starts, [*starts[1:], len(tags)], strict=True):
            self.added.add(tags[start])
            plain, mappings = self._sort_out(tags[start + 1 : end])
            reading = Reading(form, tags[start], tuple(plain), 0, (len(readings) + 1) * NUMBER_STEP)
            reading.hits = (rule,) if self.options.trace else ()
            clones = self.with_mappings(reading, mappings, readings, False)
            readings += [self.classifier.retagged(made, made.tags) for made in (*clones, reading)]
        return readings

    def appended(self, rule: Rule, cohort: Cohort) -> Cohort:
        readings = self.new_readings(
            rule, cohort.form, self.texts(rule.new_tags), list(cohort.readings)
        )
        return cohort.having(tuple(reading for reading in readings if not reading.magic))


def _sequence(reading: Reading) -> list[str]:
    """All its tags in their inner order, in which an edit may have put the lemma anywhere."""
    return list(
        (reading.form, *reading.tags) if reading.lemma in reading.tags else reading.all_tags
    )


def _set_sequence(reading: Reading, tags: list[str]) -> None:
    tags = [tag for tag in tags if tag != reading.form]
    in_place = tags[:1] == [reading.lemma] and reading.lemma not in tags[1:]
    reading.tags = tuple(tags[1:] if in_place else tags)
