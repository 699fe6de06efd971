"""Where a person's full name ends."""

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.name_forms import VOWELS
from gnc_annotate.ner.word_tests import citation, has

_LONGEST = 7  # words, initials included


def person_end(tokens: list[Token], start: int, cues: Cues) -> int:
    """Only the last word of a full name declines, so it goes on while its words have no ending."""
    words = tokens[start : start + _LONGEST]
    end = at = _after_leading_surname(words, start == 0)
    while at < len(words):
        before, word = words[at - 1], words[at]
        following = words[at + 1] if at + 1 < len(words) else None
        is_epithet = _is_epithet(word, following, cues) or _follows_numeral(before, word, following)
        # Before a numeral or an epithet a name may be whole: ბორისი II, ვასილი დიდი.
        is_whole = (is_epithet or has(word, "Roman")) and _may_be_whole(before)
        if not _is_open(before, cues) and not is_whole:
            break
        if following and _is_patronymic(word, following, cues):
            end = at = at + 2
        elif _is_initial(word) or cues.is_a(word.form, "particle"):
            at += 1
        elif (is_epithet and not _is_initial(before)) or _continues(before, word, cues):
            end = at = at + 1
        else:
            break
    return start + end


def _after_leading_surname(words: list[Token], begins_sentence: bool) -> int:
    """Lists put the surname first: ბერიძე ნინო, or with a comma where an entry begins."""
    at = 2 if begins_sentence and words[1:] and words[1].form == "," else 1
    if at < len(words) and has(words[0], "LastName") and has(words[0], "Nom"):
        given = words[at]
        if has(given, "FirstName") and (has(given, "Nom") or _is_bare(given)):
            return at + 1
    return 1


def _may_be_whole(token: Token) -> bool:
    return has(token, "Nom") or has(token, "Guess") or _is_bare(token)


def _is_bare(token: Token) -> bool:
    """Whether the word is its lemma's stem, with no ending."""
    lemma = token.readings[0].lemma if token.readings else ""
    return token.form.lower() == unmarked(lemma.removesuffix("·ი"))


def _is_initial(token: Token) -> bool:
    return has(token, "Abbrev") and has(token, "FirstName")


def _is_open(token: Token, cues: Cues) -> bool:
    if has(token, "Roman"):
        return "-" not in token.form
    if _is_initial(token) or (has(token, "Prop") and has(token, "Att")):
        return True
    if cues.is_a(token.form, "particle") or cues.is_a(token.form, "child"):
        return True
    has_no_ending = bool(token.readings) and token.form.lower() == unmarked(token.readings[0].lemma)
    return has_no_ending and has(token, "FirstName")


def _is_patronymic(word: Token, following: Token, cues: Cues) -> bool:
    """ალექსანდრეს ძე"""
    return has(word, "Prop") and word.form.endswith("ს") and cues.is_a(citation(following), "child")


def _is_epithet(word: Token, following: Token | None, cues: Cues) -> bool:
    """დავით აღმაშენებელი, but not the predicate of გიორგი დიდი იყო."""
    is_ordinal = has(word, "Ord") and (has(word, "Nom") or has(word, "Erg"))
    if not (is_ordinal or cues.is_a(citation(word), "epithet")) or not _is_plain(word):
        return False
    return has(word, "N") or not (has(word, "Nom") and following and has(following, "V"))


def _follows_numeral(before: Token, word: Token, following: Token | None) -> bool:
    """After a ruler's numeral, a nominal that ends the phrase is an epithet: ლუი IX წმინდა."""
    is_last = following is None or following.kind is Kind.PUNCTUATION
    is_nominal = (has(word, "N") or has(word, "A")) and has(word, "Nom") and _is_plain(word)
    return has(before, "Roman") and "-" not in before.form and is_last and is_nominal


def _is_byname(before: Token, word: Token, cues: Cues) -> bool:
    """A noun that is shaped like a surname: იოანე ბოლნელი."""
    agrees = has(word, "Nom") or has(before, "Roman")
    is_noun = has(word, "N") and agrees and not has(word, "Prop")
    return is_noun and _is_plain(word) and cues.ends_as(citation(word), "weak-surname-end")


def _is_plain(word: Token) -> bool:
    return not any(has(word, tag) for tag in ("Att", "Encl:Aux", "Pl", "V"))


def _continues(before: Token, word: Token, cues: Cues) -> bool:
    if has(word, "Roman"):
        return not _is_initial(before)
    if word.kind is not Kind.WORD:
        return False
    if has(word, "LastName") or _is_byname(before, word, cues):
        return has(word, "LastName") or not _is_initial(before)
    if has(before, "Roman"):
        return has(word, "Anthr") and (has(word, "Nom") or has(word, "Erg") or has(word, "Att"))
    if has(word, "Anthr") and not has(word, "FirstName"):
        return True
    if _is_initial(before):
        return has(word, "Anthr") or (has(word, "Guess") and not has(word, "Top"))
    if cues.is_a(before.form, "particle"):
        return has(word, "Prop")
    if has(before, "Att") and not before.form.endswith(VOWELS):  # it cannot stand alone
        return has(word, "N") or has(word, "Unrecognized")
    # ნინო გიორგის ელოდება has two people, but a clause has no room for two nominatives.
    return has(word, "Anthr") and any(has(word, tag) for tag in ("Nom", "Erg", "Att"))
