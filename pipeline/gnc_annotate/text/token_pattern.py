"""The one pattern that cuts text into tokens by their shape alone.

Every repeat is possessive or bounded, so that matching takes linear time.
"""

import regex

HYPHENS = "-‐‑–"  # the Georgian keyboard makes it easy to type an en dash for a hyphen
DASHES = HYPHENS + "‒—―−"

_PARTS = {
    "BLANK": r"[\s\x1c-\x1f]",
    "HYPHEN": f"[{HYPHENS}]",
    # Soft hyphens and zero-width characters are Cf.
    "INNER": r"[\p{L}\p{M}\p{Cf}\p{N}]",
    "ROMAN": r"""(?:(?=[IVX]|[LCDM][IVXLCDM]*[IVX]|M[CM]\w\w)
        M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})(?<=[A-Z])|[Ⅰ-ⅿ]++)
        (?![\p{L}\p{N}])""",
    "ENDING": r"(?:<HYPHEN>[ა-ჿᲐ-Ჿ]<INNER>*+)",
    "DIGITS": r"\p{N}++(?:[.,:/]\p{N}++)*+",
    "LABEL": r"[A-Za-z0-9][A-Za-z0-9_-]{0,62}+",
    "GEORGIAN": r"[\p{Script=Georgian}]",
    "LETTERS": r"(?:<GEORGIAN>[\p{Script=Georgian}\p{M}\p{Cf}~˜]{0,40}+)",
    # An editor's letters: restored, added or struck out, and those of an abbreviation spelt out.
    "EXPANDED": r"(?:\(<LETTERS>\))",
    "EDITED": r"(?:<LETTERS>|<EXPANDED>){1,12}+",
    "RESTORED": r"(?:\[<EDITED>\]|\{<EDITED>\}|[⟨〈]<EDITED>[⟩〉])",
    "TAIL": r"""[^\s\x1c-\x1f<>"'„“”‘’«»()\[\]]""",
}

_TOKEN = r"""
    <BLANK>*+(?:
    # Nine tokens in ten are in one of these three, and need no second look.
      (?P<run>(?:[ა-ჰ]++,?\x20)++)
    | (?P<plain>[ა-ჰ]++(?=[,\n"“»]|[.!?:;][\x20\n]))
    | (?P<stop>[,.!?:;](?=[\x20\n]))
    | (?P<symbol>
        (?: (?:(?:https?|ftp)://|www\.)(?:[.,;:!?…]{0,3}+(?![.,;:!?…])<TAIL>)++
          | (?=[A-Za-z0-9])(?:
              <LABEL>(?:[.+]<LABEL>){0,5}@<LABEL>(?:\.<LABEL>){1,5}
            | (?=[\w-]{2})<LABEL>(?:\.<LABEL>){0,5}\.[a-z]{2,4}(?![A-Za-z0-9])
              (?:/(?:[.,;:!?…]{0,3}+(?![.,;:!?…])<TAIL>)*+)?
            )<ENDING>?
          | (?<!\w)[@\#]\p{L}\w*+
          | (?<!\S)[:;]-?(?:\)++|\(++|[DP])(?!\S)
        ))
    | (?P<number>
        (?:[მᲛ][ეᲔ]<HYPHEN>|(?<=\p{L}\x20)[-−+](?=\d))?
        (?: <DIGITS>(?:<HYPHEN><DIGITS>)*+(?:[%°](?=<ENDING>))?
            # 1990წ. is a number and an abbreviation, but 17ს and 4x4 are one token each.
            (?:(?!\p{L}{1,4}\.)<INNER>++)?
          | (?!I(?:\x20[a-z]|['’][a-z]))<ROMAN>(?:<HYPHEN><ROMAN>)?(?!<HYPHEN>[A-Za-z])
        )(?:<HYPHEN><INNER>++)*+)
    | (?P<letters>
        (?:\p{Lu}\.(?<=[A-ZА-Я]\.)){2,12}+<ENDING>?
      | (?:[ა-ჰ]\.){3,12}+<ENDING>?)
    | (?P<word>
        (?: [\p{M}\p{Cf}]{0,8}+\p{L}
          | (?:<RESTORED>|<EXPANDED>)(?:<GEORGIAN>|<RESTORED>|<EXPANDED>)
        )<INNER>*+
        (?: (?:['’`´]?<HYPHEN>|['’`´~˜_]|(?<=[A-Z])&(?=[A-Z]))<INNER>++
          | (?:\(\p{L}{1,12}+\)|\[\p{L}{1,12}+\])\p{L}<INNER>*+
          | (?<=[\p{Script=Georgian}\p{M})\]}⟩〉])(?:
                <RESTORED><INNER>*+
              | <EXPANDED>(?:<GEORGIAN><INNER>*+|(?=<RESTORED>))
              # A long word in round brackets is likelier an aside that lacks its space.
              | \(<GEORGIAN>{1,4}+\)
              | (?<=(?<!<GEORGIAN>)<GEORGIAN>{1,3})<EXPANDED>
              # The bracket's fellow is in another word.
              | (?<=<GEORGIAN>\p{M}?)[\[\]⟨⟩]<GEORGIAN><INNER>*+
              | (?<=<GEORGIAN>)[~˜](?![~˜]))
        )*+)
    | (?P<mark>
        [.…]++|-{2,}+|\*++
      | (?<![\p{L}\p{N}]),,|,,(?=\p{L})|''(?!')|``|’’|‘‘|<<|>>
      | (?![%‰&@\#§¶†‡_\\′″])[\p{P}`´−])
    # A flag, or any other sign with its modifiers.
    | (?P<other>[🇦-🇿]{2}|.(?:[\p{M}\p{Cf}🏻-🏿]|(?<=\u200d)\p{So})*+)
    | $)
"""


def _expand(pattern: str) -> str:
    return regex.sub(r"(?<!\?P)<([A-Z]+)>", lambda part: _expand(_PARTS[part[1]]), pattern)


TOKEN = regex.compile(_expand(_TOKEN), regex.VERBOSE | regex.DOTALL)
ENDING = regex.compile(_expand("<ENDING>"))
ROMAN = regex.compile(_expand("<ROMAN>"), regex.VERBOSE)
GEORGIAN = regex.compile(r"[\p{M}\p{Cf}(\[{⟨〈]*+\p{Script=Georgian}")
