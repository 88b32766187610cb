"""The warning of another language. The texts here are written by a model."""

import shutil

import pytest

import transfer
from transfer.conversion.language_check import with_language_check

ENGLISH = "The city council voted on Tuesday to close the old bridge.\nNobody had been told.\n"
FOREIGN = [
    ENGLISH,
    "De gemeenteraad heeft dinsdag besloten de oude brug te sluiten.",
    "Le conseil municipal a décidé mardi de fermer le vieux pont.",
    "Hunden sover.\nKatten spiser.\nBarna leker ute.",
    "Городской совет решил закрыть старый мост.",
    "市议会周二决定关闭那座旧桥，居民们说他们事先并不知道。",
]
GERMAN = """\
Bank of America kauft Merrill Lynch
Juan Carlos de la Cruz y Mendoza
Dax im Minus
www.example.org/news/of/the/day
Fridays for Future plant Demo
Foto: dpa
hab kein bock mehr auf schule und hausaufgaben
Er nannte es „the best of all worlds“ und ging nach Hause.
"""


def warnings_of(command, *arguments, **options):
    said = []
    command(*arguments, report=said.append, **options)
    return [str(it) for it in said if "German" in it.cause]


def parsing(write, text, **options):
    path = write("in.txt", text)
    return warnings_of(transfer.parse, path, path.with_suffix(".export"), form="lines", **options)


@pytest.mark.parametrize("text", FOREIGN)
def test_parse_warns_once(write, text):
    [warning] = parsing(write, f"Der Rat tagt.\n{text}\nDer Rat tagt.\n{text}")
    assert "in.txt:" in warning
    assert "name another with --model" in warning


def test_names_headlines_and_quotations_are_german(write):
    assert parsing(write, GERMAN) == []


def test_a_model_of_the_user_never_warns(write, tmp_path):
    own = shutil.copy(transfer.load_model().path, tmp_path / "own.model")
    assert parsing(write, ENGLISH, model=own) == []


def test_only_the_shipped_grammar_warns(write, checkout, tmp_path):
    path, output = write("in.txt", "Nobody told them about it.\n" * 2), tmp_path / "out.pl"
    [warning] = warnings_of(transfer.analyse, path, output, why=0, jobs=1)
    assert "name another with --grammar" in warning
    toy = checkout / "samples/grammar/toy.lfg"
    assert warnings_of(transfer.analyse, path, output, grammar=toy, why=0, jobs=1) == []


def test_convert_warns_only_if_the_german_model_is_named(data, tmp_path):
    paths = data / "xle/en", tmp_path / "out.export"
    assert len(warnings_of(transfer.convert, *paths, model="german", jobs=1)) == 1
    assert warnings_of(transfer.convert, *paths, jobs=1) == []


@pytest.mark.parametrize("name", ["pcc-dev", "ortmann/novelette.conll", "ortmann/wikipedia.conll"])
def test_real_german_text_gets_no_warning(data, name):
    said = []
    sentences = list(with_language_check(transfer.trees(data / name, report=str), "", said.append))
    assert (len(sentences) > 50, said) == (True, [])
