import pytest

from tests.support.exports import flat


@pytest.fixture
def run_case(write, run):
    write("none.pl", "")

    def run_case(text):
        return run("test", write("a.cases", f"rules: none.pl\n=== one\n--- input\n{text}\n"))

    return run_case


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"w('a\rb').", r"w('a\\rb')."),
        (r"w('c\xAD\'). w('a\rb').", r"w('c\\xAD\\'). w('a\\rb')."),
        (r"w('c\xAD\'). w('a\xAD\b'). w('\1\').", r"w('c\\xAD\\'). w('a\\xAD\\b'). w('\\1\\')."),
        (r"w('a\r\1\'s').", r"w('a\\r\\1''s')."),
    ],
)
def test_an_atom_has_one_reading_wherever_it_stands(run_case, written, meant):
    result = run_case(f"{written}\n--- all facts\n{meant}")
    assert "1 passed" in result.err
    assert result.err.count("a.cases:4:3: warning: a case has fewer escapes") == 1


def test_what_means_the_same_in_a_file_gets_no_warning(run_case):
    fact = r"w('a\d', 'b\u00ad', 'it\'s\\')."
    assert run_case(f"{fact}\n--- all facts\n{fact}").err == "1 passed\n"


def test_a_pasted_export_whose_atoms_end_in_a_code(run_case):
    export = flat("Kim").replace("Kim", "Kim\\xAD\\")
    result = run_case(f"{export}\n--- facts\ntt_form(_, 'Kim\\\\xAD\\\\').")
    assert r"or 'Kim\u00ad' as there" in result.err
    assert "1 passed" in result.err + result.out


@pytest.mark.parametrize(
    ("line", "mistake"),
    [
        (r"w('a\d\d' b).", "b)"),
        (r"fstructure('a\d',[],[],[],[cf(1,eq('\d',Loose))],[]).", "Loose"),
    ],
)
def test_an_error_quotes_the_line_as_it_is_written(run_case, line, mistake):
    result = run_case(line)
    assert f"a.cases:4:{line.index(mistake) + 1}: error" in result.out
    assert line in result.out
