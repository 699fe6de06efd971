"""One table for each kind of name. The odd names are made up, so no list has them."""

import pytest

from gnc_annotate.formats.common import text_of


@pytest.fixture
def spans(annotator):
    def find(text):
        return "; ".join(
            f"{text_of(sentence.tokens[name.start : name.end])}:{name.type}"
            for sentence in annotator.annotate_text(text)
            for name in sentence.names
        )

    return find


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("სს „ლურჯი მთა“ წყალს ასხამს.", "ლურჯი მთა:org"),
        ("ააიპ „ახალი გზა“ დაფუძნდა.", "ახალი გზა:org"),
        ("ჯგუფ „თეთრი ღამეების“ კონცერტი გადაიდო.", "თეთრი ღამეების:org"),
        ("გუშინ „ფოლადმა“ მოიგო.", "ფოლადმა:org"),
        ("ის ზუგდიდის „ოდიშში“ თამაშობს.", "ზუგდიდის „ოდიშში“:org"),
        (
            "აკაკი წერეთლის სახელობის ჭიათურის სახელმწიფო თეატრი გაიხსნა.",
            "აკაკი წერეთლის სახელობის ჭიათურის სახელმწიფო თეატრი:org",
        ),
        (
            "ილია ვეკუას სახელობის სკოლაში სწავლობს.",
            "ილია ვეკუას სახელობის სკოლაში:org",
        ),
        (
            "ეს ლატვიის ტრანსპორტისა და კავშირგაბმულობის სამინისტრომ განაცხადა.",
            "ლატვიის ტრანსპორტისა და კავშირგაბმულობის სამინისტრომ:org",
        ),
        ("ენერგეტიკის სამინისტრო დაიხურა.", "ენერგეტიკის სამინისტრო:org"),
        ("მწვანეთა პარტიამ გაიმარჯვა.", "მწვანეთა პარტიამ:org"),
        ("ჭადრაკის საერთაშორისო ფედერაციამ უარი თქვა.", "ჭადრაკის საერთაშორისო ფედერაციამ:org"),
        ("ფინეთის სოციალ-დემოკრატიული პარტია დაიშალა.", "ფინეთის სოციალ-დემოკრატიული პარტია:org"),
        ("გოეთეს ინსტიტუტში მუშაობს.", "გოეთეს ინსტიტუტში:org"),
        ("ჩიკაგო ზორბალზმა წააგო.", "ჩიკაგო ზორბალზმა:org"),
        ("ის ქუთაისის დინამოში თამაშობს.", "ქუთაისის დინამოში:org"),
        ("სს ბორჯომი წყალს ყიდის.", "ბორჯომი:org"),
        ("შპს ზორბატექსმა ჯარიმა გადაიხადა.", "ზორბატექსმა:org"),
        ("ზბრ-მ განცხადება გაავრცელა.", "ზბრ-მ:org"),
        ("ლატვიის სახელმწიფო დეპარტამენტმა უპასუხა.", "ლატვიის სახელმწიფო დეპარტამენტმა:org"),
        ("ფოთის №2 საჯარო სკოლა დაიხურა.", "ფოთის №2 საჯარო სკოლა:org"),
        ("სერბეთის მართლმადიდებელმა ეკლესიამ უარი თქვა.", "სერბეთის მართლმადიდებელმა ეკლესიამ:org"),
        ("მანგლისის ეკლესია ძველია.", "მანგლისის ეკლესია:place"),
        ("ბანკების ასოციაციამ უარი თქვა.", "ბანკების ასოციაციამ:org"),
        ("ის ზორბალდის უნივერსიტეტში სწავლობს.", "ზორბალდის უნივერსიტეტში:org"),
        ("პოლონეთის უმაღლეს ლიგაში თამაშობს.", "პოლონეთის უმაღლეს ლიგაში:org"),
        ("აზიის ჩემპიონატი დაიწყო.", "აზიის ჩემპიონატი:event"),
        ("ეს საერთაშორისო ორგანიზაცია დიდია.", ""),
        ("საქონლის პარტია შეამოწმეს.", ""),
        ("ქუთაისის ცენტრში ცხოვრობს.", "ქუთაისის:place"),
        ("ნინოს თეატრი უყვარს.", "ნინოს:person"),
        ("მან „კარგი“ თქვა.", ""),
    ],
)
def test_organizations(spans, text, expected):
    assert spans(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ის Microsoft-ში მუშაობს.", "Microsoft-ში:org"),
        ("ქარხანა Zorbatek-მა იყიდა.", "Zorbatek-მა:org"),
        ("ეს Blue River Records-ის ჩანაწერია.", "Blue River Records-ის:org"),
        ("ახალი iPhone-ით დარეკა.", "iPhone-ით:product"),
        ("ალბომი Silver Morning გამოვიდა.", "Silver Morning:work"),
        ("მერე Take Me to the Sea იმღერა.", "Take Me to the Sea:work"),
        ("წერილი John Zorbald-ს მისწერა.", "John Zorbald-ს:person"),
        ("აქ Quercus robur იზრდება.", ""),
        ("ფაილი PDF-ად შეინახე.", ""),
        ("ვიტამინი B12 აკლია.", ""),
        ("მან თქვა: This is not what John wanted.", ""),
    ],
)
def test_latin_letters(spans, text, expected):
    assert spans(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("სსრკ მაშინ დაიშალა.", "სსრკ:org"),
        ("ის აშშ-ში წავიდა.", "აშშ-ში:place"),
        ("სენის ნაპირზე ვისეირნეთ.", "სენის:place"),
        ("წყლის დონის მომატება მოსალოდნელია.", ""),
        ("ბებია ვერაზე ცხოვრობდა.", "ვერაზე:place"),
        ("ისნიდან ფეხით მოვიდა.", "ისნიდან:place"),
        ("სოფელი ვრცელ ვაკეზე მდებარეობს.", ""),
        ("რომში წვიმდა.", "რომში:place"),
        ("ჩრდილოეთ იტალიაში თოვს.", "ჩრდილოეთ იტალიაში:place"),
        ("ზორბალდის პროვინციაში თოვს.", "ზორბალდის პროვინციაში:place"),
        ("ის ჰოლბერნ სტრიტზე ცხოვრობს.", "ჰოლბერნ სტრიტზე:place"),
        ("ის სან ტელმოში ჩავიდა.", "სან ტელმოში:place"),
    ],
)
def test_places_and_acronyms(spans, text, expected):
    assert spans(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("როლი ბრენდონ ჰოლვეიმ მიიღო.", "ბრენდონ ჰოლვეიმ:person"),
        ("ჰოლგარ ზიმბერტონი ჩამოვიდა.", "ჰოლგარ ზიმბერტონი:person"),
        ("მერე ლუციუს ტორკვატუსმა ილაპარაკა.", "ლუციუს ტორკვატუსმა:person"),
        ("გუშინ მეტ ჰოლდერსონი ვნახე.", "მეტ ჰოლდერსონი:person"),
        ("ჯორჯ ლონდონმა დაწერა.", "ჯორჯ ლონდონმა:person"),
        ("მარია ლოპეს ორტეგას ელოდნენ.", "მარია ლოპეს ორტეგას:person"),
        ("ჰანს ფონ ბრენკენდორფმა თქვა.", "ჰანს ფონ ბრენკენდორფმა:person"),
        ("ტახტზე ზორბალდ II ავიდა.", "ზორბალდ II:person"),
        ("დავით III გამეფდა.", "დავით III:person"),
        ("გ. ლეონიძემ დაწერა.", "გ. ლეონიძემ:person"),
        ("მისის ჰოლი შინ იყო.", "ჰოლი:person"),
        ("ნინო ზორბანში წავიდა.", "ნინო:person; ზორბანში:place"),
        ("ეს ზორბალ-ფაშას უთხრეს.", "ზორბალ-ფაშას:person"),
        ("სერ ჰენრიმ დარეკა.", "სერ ჰენრიმ:person"),
        ("ეს ერეკლე მეორემ ბრძანა.", "ერეკლე მეორემ:person"),
        ("ტახტზე ავიდა შარლ II მელოტი.", "შარლ II მელოტი:person"),
        ("გიორგი მეორე სართულზე ცხოვრობს.", "გიორგი:person"),
        ("ნინო პირველი იყო.", "ნინო:person"),
        ("ნინო მეორეს ელოდება.", "ნინო:person"),
        ("ნინო მასწავლებელმა შეაქო.", "ნინო:person"),
        ("გიორგი დიდი იყო.", "გიორგი:person"),
        ("ჯონ სმითი უმცროსი, ექიმი.", "ჯონ სმითი უმცროსი:person"),
        ("ნინო გიორგის ელოდება.", "ნინო:person; გიორგის:person"),
    ],
)
def test_full_names(spans, text, expected):
    assert spans(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "ექიმმა 10 მგ ზორბატინი დაუნიშნა.",
        "ტელბროზოლმა შეიძლება თავბრუსხვევა გამოიწვიოს.",
        "ფრინდომიცინი ბავშვებს არ ეძლევათ.",
        "ჩამაიდ შინ და დაიძინა.",
        "ზბრ-ის ვადა ამოიწურა.",
        "მეტ ფულს ითხოვს.",
    ],
)
def test_an_unknown_word_is_not_a_name_for_being_unknown(annotator, text):
    (sentence,) = annotator.annotate_text(text)
    assert [t.form for t in sentence.tokens if "Prop" in t.readings[0].tags] == []
    assert sentence.names == []


def chosen(annotator, text, form):
    tokens = (token for sentence in annotator.annotate_text(text) for token in sentence.tokens)
    return next(token for token in tokens if token.form == form).readings[0]


def test_a_word_that_recurs_is_a_name_in_a_story_but_not_in_a_law(annotator):
    story = "კაცი ადგა და კარი გააღო. ქალი შემოვიდა და დაჯდა. " * 20
    law = "განცხადება განიხილება კანონით დადგენილი წესით და ინახება არქივში. " * 30
    uses = "ჰოლბერი აქ არის. ჰოლბერს ეს სჭირდება. ჰოლბერი საჭიროა."
    assert "Prop" in chosen(annotator, story + uses, "ჰოლბერს").tags
    assert "Prop" not in chosen(annotator, law + uses, "ჰოლბერს").tags


def test_a_surname_stays_one_when_it_stands_alone(annotator):
    reading = chosen(annotator, "ჯორჯ ზიმბერტონმა დარეკა. ზიმბერტონს ეჩქარებოდა.", "ზიმბერტონს")
    assert str(reading) == "ზიმბერტონ·ი N Prop Anthr LastName Dat Guess"


def test_a_form_that_fits_the_lexicon_by_chance_follows_the_names_other_forms(annotator):
    assert chosen(annotator, "ხომალდია შემოვიდა.", "ხომალდია").lemma == "ხომალდ·ი"
    text = "ხომალდია შემოვიდა. – დაჯექი, – უთხრა ხომალდიამ. ხომალდიამ გაიცინა."
    assert chosen(annotator, text, "ხომალდია").tags[:3] == ("N", "Prop", "Anthr")


@pytest.mark.parametrize(
    ("text", "base_form"),
    [
        ("ესტონეთის შინაგან საქმეთა სამინისტროს მისწერა.", "ესტონეთის შინაგან საქმეთა სამინისტრო"),
        ("ის Red Fox Studios-ში მუშაობს.", "Red Fox Studios"),
        ("სამხრეთ ნორვეგიაში ცხოვრობს.", "სამხრეთ ნორვეგია"),
        ("ძველ ეგვიპტეში ასე იყო.", "ძველი ეგვიპტე"),
    ],
)
def test_base_forms(annotator, text, base_form):
    (sentence,) = annotator.annotate_text(text)
    assert [name.base_form for name in sentence.names] == [base_form]
