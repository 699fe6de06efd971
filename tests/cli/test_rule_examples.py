import pytest
from click.testing import CliRunner

from gnc_annotate.cli.rule_examples import run_examples

RULE = 'SELECT:aris ("<არის>" V) ;\n'


@pytest.fixture
def run(tmp_path):
    def run(text):
        grammar = tmp_path / "my.cg3"
        grammar.write_text(text, encoding="utf-8")
        result = CliRunner().invoke(run_examples, [str(grammar)])
        return result.exit_code, result.output.replace(str(grammar), "my.cg3")

    return run


@pytest.mark.parametrize(
    "comments",
    [
        "# example: სახლი არის.\n",
        "# example: სახლი არის. => არის V Pres\n",
        "#example:სახლი არის.=>არის ყოფნ[ა]/არ\n# A note.\n",
        "# example: წვიმს. სახლი არის.\n  # Example: არის\n",
    ],
)
def test_a_rule_that_acts_on_its_example_passes(run, comments):
    assert run(comments + RULE) == (0, "1 of 1 rules pass\n")


@pytest.mark.parametrize(
    ("comments", "message"),
    [
        ("", "my.cg3:1: aris has no `# example:` line above it"),
        ("# example: არის\n\n", "my.cg3:3: aris has no `# example:` line above it"),
        ("# example: წვიმს.\n", "my.cg3:1: aris does not act on its example: წვიმს."),
        ("# example: არის\n# example: მე\n", "my.cg3:2: aris does not act on its example: მე"),
        ("# example: მე არის => მე Pron\n", "my.cg3:1: aris does not act on მე"),
        ("# example: არის => იყო V\n", "my.cg3:1: aris: the example has no word იყო"),
        ("# example: არის => არის N\n", "my.cg3:1: aris: no reading of არის has N"),
        ("# example: არის => არის\n", "my.cg3:1: an example is `# example: SENTENCE`"),
        ("# example:\n", "my.cg3:1: an example is `# example: SENTENCE`"),
    ],
)
def test_a_fault_is_named_with_its_line(run, comments, message):
    status, output = run(comments + RULE)
    assert status == 1
    assert output.startswith(message)
    assert output.endswith("0 of 1 rules pass\n")


def test_a_failure_names_the_rule_that_came_first(run):
    status, output = run(f"# example: არის\nREMOVE:early (N) ;\n# example: არის => არის V\n{RULE}")
    assert status == 1
    assert output.endswith("    rules: early\n1 of 2 rules pass\n")


def test_a_rule_needs_a_name(run):
    _, output = run("# example: არის\nSELECT (V) ;\n")
    assert output.startswith("my.cg3:2: this rule has no name; write SELECT:NAME\n")


def test_a_name_is_used_once(run):
    status, output = run(f"# example: არის\n{RULE}" * 2)
    assert status == 1
    assert output == "my.cg3:4: aris is also the name of my.cg3:2\n1 of 2 rules pass\n"


def test_examples_are_found_in_included_files(run, tmp_path):
    (tmp_path / "part.cg3").write_text(f"# example: წვიმს.\n{RULE}", encoding="utf-8")
    assert "part.cg3:1: aris does not act" in run("INCLUDE part.cg3 ;\n")[1]


def test_a_grammar_with_no_rules_is_an_error(run):
    assert run("LIST A = A ;\n") == (1, "my.cg3: no rules to test\n")
