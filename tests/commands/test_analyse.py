"""`analyse`, and `--grammar` in the commands that take exports."""

import io
import json
import pickle
import shutil

import pytest

import transfer
from tests.support.small_grammar import GRAMMAR, WITHOUT_FRAGMENTS, with_phrases
from transfer import Sentence, Token, UsageError, limits
from transfer.conversion.parse_record import ParseRecord
from transfer.conversion.parsing import TextParser
from transfer.errors import Place
from transfer.grammar.exporting.writer import write_parse
from transfer.sources.detection import Utterance
from transfer.system.input_options import NO_OPTIONS

LINES = [with_phrases(1), "the men sees the dog", "tiger_70: New York sees l'dog.", "a cat's life"]


@pytest.fixture
def grammar(write):
    return write("grammar/small.lfg", GRAMMAR)


@pytest.fixture
def text(write):
    return write("text.txt", "\n".join(LINES) + "\n")


@pytest.fixture
def by_lines(grammar, messages):
    return {"grammar": grammar, "form": "lines", "report": messages.append}


def records(text):
    return [json.loads(line) for line in text.splitlines()]


def written(function, inputs, **options):
    stream = io.StringIO()
    function(inputs, stream, **options)
    return stream.getvalue()


def words(tree):
    return [token.word for token in tree.tokens]


def test_json_has_a_line_for_each_sentence(run, write, text):
    grammar = write("whole.lfg", WITHOUT_FRAGMENTS)
    done = run("analyse", text, "--grammar", grammar, "--from", "lines", "--json")
    found = records(done.out)
    assert done.status == 0
    assert [record["sentence"] for record in found] == LINES
    assert [record["id"] for record in found] == ["1", "2", "70", "4"]
    assert [record["optimal"] for record in found] == [2, 0, 1, 0]
    assert not any(record["unoptimal"] or record["fragments"] for record in found)
    assert all(record["seconds"] >= 0 for record in found)
    assert f"{text}:2: warning: no solution: the men sees the dog\n" in done.err
    assert "NUM" in done.err
    assert done.err.endswith("2 parsed, 0 in fragments, 2 without a solution, 0 failed\n")


def test_a_count_of_any_size_is_exact():
    record = ParseRecord(Utterance("a", Place("in", 1)), 10**5000 + 1, 0, False, None, 0.0)
    travelled = ParseRecord.unpacked(json.loads(json.dumps(record.packed())))
    assert travelled == record
    assert f'"optimal": 1{"0" * 4999}1,' in travelled.json_line(1)


@pytest.mark.parametrize(("why", "explained"), [(0, 0), (2, 2), ("all", 12), (None, 10)])
def test_only_the_first_sentences_are_explained(write, by_lines, messages, why, explained):
    options = {} if why is None else {"why": why}
    written(transfer.analyse, write("bad.txt", "the cat\n" * 12), **by_lines, **options)
    assert sum("only fragments" in message.cause for message in messages) == explained


def test_running_text_is_cut_into_sentences_but_not_into_tokens(write, grammar, messages):
    text = write("in.txt", "New York sees\n  l'dog. New York sees the dog.\n\nthe\ncat")
    lines = written(transfer.analyse, text, grammar=grammar, as_json=True, report=messages.append)
    assert [(record["sentence"], record["fragments"]) for record in records(lines)] == [
        ("New York sees l'dog.", False),
        ("New York sees the dog.", False),
        ("the cat", True),
    ]
    assert "--from lines" in str(messages[0])


@pytest.mark.parametrize("output", ["all.pl", "folder/"])
def test_two_steps_give_what_one_does(text, by_lines, tmp_path, output):
    summary = transfer.analyse(text, f"{tmp_path}/{output}", **by_lines)
    assert (summary.parsed, summary.fragments, summary.unparsed) == (2, 2, 0)
    assert written(transfer.convert, tmp_path / output) == written(
        transfer.convert, text, **by_lines
    )


def test_a_folder_loses_only_the_exports_of_an_earlier_run(text, write, by_lines, tmp_path):
    folder = write("out/notes.md", "mine").parent
    transfer.analyse(text, folder, **by_lines)
    transfer.analyse(write("one.txt", LINES[0]), folder, **by_lines)
    assert sorted(path.name for path in folder.iterdir()) == ["000001.pl", "notes.md"]
    with pytest.raises(UsageError, match="overwrite this input"):
        transfer.analyse(folder / "000001.pl", folder, **by_lines)
    write("out/000002.pl", "fstructure('by XLE'")
    with pytest.raises(UsageError, match="analyse did not write"):
        transfer.analyse(text, folder, **by_lines)


def test_json_goes_to_the_output_unless_that_is_for_exports(run, text, grammar, tmp_path):
    call = "analyse", text, "--grammar", grammar, "--from", "lines", "--json", "-o"
    assert not run(*call, tmp_path / "counts.jsonl").out
    assert len(records((tmp_path / "counts.jsonl").read_text())) == 4
    assert len(records(run(*call, tmp_path / "out.pl").out)) == 4
    assert (tmp_path / "out.pl").read_text().count("fstructure(") == 4


GIVEN = [
    ["New", "York", "sees", "the", "dog", "."],
    ["New York", "sees", "the", "dog"],
    ["l'dog", "sees", "CDU", "-", "Frauen", "...", '"so"', "z.B.", "10 000"],
    ["tiger_5", ":", "007", "1.0", "-3", "[]", "\\", "'", ".", "."],
    ["Der", "Rat", "tagt", "in", "Bad Ems", "usw.", "nicht."],
]


@pytest.mark.parametrize("source", [GRAMMAR, WITHOUT_FRAGMENTS])
@pytest.mark.parametrize("model", [None, "german"])
def test_given_tokens_and_ids_stay(write, tmp_path, messages, source, model):
    grammar, treebank = write("g.lfg", source), tmp_path / "in.xml"
    ids = ["9", "4", "a_1", "b", "1"]
    sentences = [Sentence(ids[n], list(map(Token, given))) for n, given in enumerate(GIVEN)]
    transfer.write_trees(sentences, treebank)
    transfer.analyse(treebank, tmp_path / "out.pl", grammar=grammar, report=messages.append)
    for trees in (
        list(transfer.trees(treebank, grammar=grammar, model=model)),
        list(transfer.trees(tmp_path / "out.pl", model=model)),
    ):
        assert list(map(words, trees)) == GIVEN
        assert [tree.id for tree in trees] == [tree.id for tree in transfer.trees(treebank)]
        assert trees[0].tokens[0].parent


def test_the_status_grammar_is_for_whole_trees_of_full_parses(text, by_lines, write):
    def statuses(**options):
        report = io.StringIO()
        written(transfer.convert, text, report_file=report, **by_lines | options)
        return [record["status"] for record in records(report.getvalue())]

    assert statuses() == ["grammar", "partial", "grammar", "partial"]
    assert statuses(rules=write("none.pl", "a ==> b.")) == ["partial"] * 4
    whole = write("whole.lfg", WITHOUT_FRAGMENTS)
    assert statuses(grammar=whole) == ["grammar", "unanalysed"] * 2
    assert statuses(grammar=whole, model="german") == ["grammar", "statistical"] * 2


def test_the_time_limit_leads_to_fragments(write, by_lines, messages):
    text = write("long.txt", with_phrases(40))
    [tree] = transfer.trees(text, time_limit=0.001, **by_lines)
    assert words(tree) == with_phrases(40).split()
    assert messages[0].cause == "the search passed the time limit; the best fragments are given"


@pytest.mark.parametrize("source", [GRAMMAR, WITHOUT_FRAGMENTS])
def test_an_export_is_never_larger_than_the_reader_takes(write, messages, monkeypatch, source):
    monkeypatch.setattr(limits, "EXPORT_CHARACTERS", 40_000)
    text, grammar = write("long.txt", with_phrases(12)), write("g.lfg", source)
    [tree] = transfer.trees(text, grammar=grammar, report=messages.append)
    assert words(tree) == with_phrases(12).split()
    assert "too large to write" in messages[0].cause


def test_an_export_that_is_far_too_large_is_not_even_begun(write, grammar, messages, monkeypatch):
    written_limits = []

    def noting(parse, properties):
        written_limits.append(parse.limit)
        return write_parse(parse, properties)

    monkeypatch.setattr(limits, "EXPORT_CHARACTERS", 100_000)
    monkeypatch.setattr("transfer.conversion.parsing.write_parse", noting)
    text = write("long.txt", with_phrases(30))
    [tree] = transfer.trees(text, grammar=grammar, report=messages.append)
    assert words(tree) == with_phrases(30).split()
    assert "export" in written_limits
    assert None not in written_limits


def test_a_sentence_that_is_too_long_fails_alone(run, write, grammar):
    text = write("in.txt", f"{'a' * 20_001}\n{LINES[0]}")
    done = run("analyse", text, "--grammar", grammar, "--from", "lines", "--json")
    assert done.status == 1
    assert [record["optimal"] for record in records(done.out)] == [0, 2]


def test_wrong_calls(run, write, text, grammar):
    for call in [
        ("analyse", "--grammar", write("wrong.lfg", GRAMMAR.replace("PP -->", "PP --> {"))),
        ("analyse", "--grammar", "missing.lfg"),
        ("analyse", "--grammar", grammar, "--root", "XP"),
        ("analyse", "--grammar", grammar, "--from", "prose"),
        ("analyse", "--grammar", grammar, "--why", "some"),
        ("analyse", "--grammar", grammar, "-o", grammar),
        ("convert", "--grammar", grammar, "-o", grammar),
        ("convert", "--grammar", grammar, "--text", text),
        ("convert", "--root", "NP"),
    ]:
        done = run(*call, text)
        assert (done.status, done.out) == (2, ""), call


def test_a_name_that_is_not_there_gets_advice(run, write, text, grammar):
    assert "is shipped; name a grammar's root file" in run("analyse", text, "--grammar", "x").err
    assert "did you mean NP?" in run("analyse", text, "--grammar", grammar, "--root", "Np").err
    rootless = write("rootless.lfg", GRAMMAR.replace("ROOTCAT S", "ROOTCAT TOP"))
    assert "rootless.lfg:2: error: the grammar" in run("analyse", text, "--grammar", rootless).err


def test_another_root(write, grammar):
    lines = written(
        transfer.analyse, write("np.txt", "the dog"), grammar=grammar, root="NP", as_json=True
    )
    assert [(record["optimal"], record["fragments"]) for record in records(lines)] == [(1, False)]


def test_workers_give_the_same_bytes_and_need_no_grammar_files(text, grammar, by_lines):
    alone = written(transfer.analyse, [text] * 3, jobs=1, **by_lines)
    parser = TextParser.load(grammar, None, print, NO_OPTIONS)
    parser.exported(Utterance(LINES[0], Place("in")), None)
    shutil.rmtree(grammar.parent)
    by_lines["grammar"] = pickle.loads(pickle.dumps(parser))
    assert written(transfer.analyse, [text] * 3, jobs=2, **by_lines) == alone


@pytest.mark.parametrize(
    ("function", "output"),
    [(transfer.analyse, "out.pl"), (transfer.analyse, "out/"), (transfer.convert, "out.export")],
)
def test_resuming(text, grammar, by_lines, tmp_path, monkeypatch, function, output):
    def interrupt(done, _share):
        if done == len(LINES):
            raise KeyboardInterrupt

    output = f"{tmp_path}/{output}"
    with pytest.raises(KeyboardInterrupt):
        function(text, output, jobs=1, progress=interrupt, **by_lines)
    assert not list(tmp_path.glob("out*"))
    for change, name in [({"root": "NP"}, "--root"), ({"form": "tokens"}, "--from")]:
        with pytest.raises(UsageError, match=f"{name} changed"):
            function(text, output, resume=True, **by_lines | change)
    grammar.write_text(GRAMMAR.replace("park", "pond"))
    with pytest.raises(UsageError, match="grammar changed"):
        function(text, output, resume=True, **by_lines)
    grammar.write_text(GRAMMAR)
    expected = written(transfer.convert, text, **by_lines)
    monkeypatch.setattr("transfer.batch.job.Job.run", None)
    function(text, output, resume=True, jobs=1, **by_lines)
    monkeypatch.undo()
    assert written(transfer.convert, output) == expected


def test_decisions_and_gold_choose_a_reading(run, text, grammar, by_lines, write, tmp_path):
    listed = run("readings", text, "--grammar", grammar, "--from", "lines").out
    outcomes = set()
    for sign in "+-":
        decisions = write("decisions", listed.replace("\n? ", f"\n{sign} ", 1))
        gold = tmp_path / "gold.export"
        transfer.convert(text, gold, decisions=decisions, **by_lines)
        decided = str(next(transfer.trees(gold)))
        assert str(next(transfer.trees(text, gold=gold, **by_lines))) == decided
        outcomes.add(decided)
    assert len(outcomes) == 2


def test_trace_and_show_parse_the_wanted_sentence(text, by_lines):
    traced = transfer.trace(text, io.StringIO(), sentence=70, **by_lines)
    assert traced["sentence"] == LINES[2]
    assert traced["firings"]
    assert "SUBJ" in written(transfer.show, text, sentences=70, lfg=True, **by_lines)
    assert "York" in written(transfer.show, text, sentences=70, **by_lines)
