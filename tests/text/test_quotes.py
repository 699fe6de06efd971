import pytest

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.text import rebuild_text


@pytest.mark.parametrize(
    ("typed", "proper"),
    [
        ('გაზეთი "ივერია" გამოვიდა', "გაზეთი „ივერია“ გამოვიდა"),
        ("\"მან თქვა: 'არა'\"", "„მან თქვა: ‚არა‘“"),
        ('"გაზეთი "ივერია"" და "დროება"', "„გაზეთი „ივერია““ და „დროება“"),
        ('""ივერია" გამოვიდა"', "„„ივერია“ გამოვიდა“"),
        (",,ივერია\" და ,,დროება''", "„ივერია“ და „დროება“"),
        ("“ერთი” და ”ორი” და „სამი” და „ოთხი„.", "„ერთი“ და „ორი“ და „სამი“ და „ოთხი“."),
        ("«ერთი» და »ორი« და <<სამი>>", "„ერთი“ და „ორი“ და „სამი“"),
        ("‘ერთი’ და ›ორი‹ და ,სამი‘", "‚ერთი‘ და ‚ორი‘ და ‚სამი‘"),
        ('თქვა " მოდი " და « წადი » ახლა', "თქვა „მოდი“ და „წადი“ ახლა"),
        ('თქვა:"მოდი".', "თქვა: „მოდი“."),
        ('"ივერია"-ში და ("დროება")', "„ივერია“-ში და („დროება“)"),
        ('"...და წავიდა..."', "„...და წავიდა...“"),
        ('დასასრული." მერე "დასაწყისი', "დასასრული.“ მერე „დასაწყისი"),
        ("'ო'ნილი მოვიდა' თქვა", "‚ო'ნილი მოვიდა‘ თქვა"),
        ("ერთი‚ ორი", "ერთი, ორი"),
        ('აქვს 5" ეკრანი', "აქვს 5″ ეკრანი"),
    ],
)
def test_quotes_get_their_proper_form(tokens, typed, proper):
    assert rebuild_text(tokens(typed)) == proper


def test_only_an_improper_quote_has_a_norm(tokens):
    found = [(token.form, token.norm) for token in tokens('„ა" ,,ბ“')]
    assert found == [("„", None), ("ა", None), ('"', "“"), (",,", "„"), ("ბ", None), ("“", None)]


@pytest.mark.parametrize(
    "text",
    [
        "– ვინ ხარ?! – ჰკითხა მან (ჩუმად): „მითხარი, ‚მე‘ ვინაა!..“",
        "ქ. თბილისში, №5 სახლში, 90% ცხოვრობს; სიჩქარე 60 კმ/სთ იყო…",
        "ა) ერთი [ორი] და ა.შ. „ივერია“-ში ეწერა჻",
    ],
)
def test_text_is_rebuilt_with_no_record_of_its_spaces(tokens, text):
    bare = [Token(token.form, Kind.WORD, norm=token.norm) for token in tokens(text)]
    assert rebuild_text(bare) == text
