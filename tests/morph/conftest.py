import pytest

from gnc_annotate import Analyser, Generator


@pytest.fixture(scope="session")
def analyser():
    return Analyser.load()


@pytest.fixture(scope="session")
def generator(analyser):
    return Generator(analyser)


@pytest.fixture(scope="session")
def readings(analyser):
    return lambda word: [str(reading) for reading in analyser.analyse(word)]


@pytest.fixture(scope="session")
def words(generator):
    def generate(reading):
        lemma, *tags = reading.split()
        return {form.word for form in generator.generate(lemma, tags)}

    return generate
