import gzip
import re

import pytest

import transfer
from tests.support.corpora import export, terminals, xml
from transfer import UsageError


def xsd(content):
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n{content}\n</xs:schema>'


MAIN = xsd("""<xs:include schemaLocation="parts/sätze und mehr.xsd"/>
<xs:element name="corpus"><xs:complexType>
  <xs:sequence><xs:element name="body" type="sentences"/></xs:sequence>
  <xs:attribute name="id"/>
</xs:complexType></xs:element>""").replace("sätze und mehr", "s%C3%A4tze%20und%20mehr")
INCLUDED = xsd("""<xs:element name="subcorpus" type="sentences"/>
<xs:complexType name="sentences">
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element ref="subcorpus"/>
    <xs:element name="s"><xs:complexType>
      <xs:sequence><xs:any processContents="lax"/></xs:sequence>
      <xs:attribute name="id" type="xs:ID"/>
    </xs:complexType></xs:element>
  </xs:choice>
  <xs:attribute name="external"/>
</xs:complexType>
<xs:element name="t"><xs:complexType>
  <xs:attribute name="id" type="xs:ID"/><xs:attribute name="word"/><xs:attribute name="pos"/>
</xs:complexType></xs:element>""")
VALID = xml((terminals("a"), ""), (terminals("b"), "")).replace('pos="T"', 'pos="NN"')
INVALID = VALID.replace('word="b"', 'word="b"\n größe="1"')
VIOLATION = "error: against the XML schema: Element 't', attribute 'größe': The attribute 'größe'"


@pytest.fixture
def xsd_file(write):
    write("xsd ä/parts/sätze und mehr.xsd", INCLUDED.encode("utf-16"))
    return write("xsd ä/main.xsd", MAIN)


@pytest.fixture
def findings(write, xsd_file, tmp_path):
    def findings(content, name="in"):
        messages = []
        transfer.validate(write(name, content), xml_schema=xsd_file, report=messages.append)
        return [str(it).removeprefix(f"{tmp_path}/") for it in messages]

    return findings


def test_a_valid_file(findings):
    assert findings(VALID) == []


@pytest.mark.parametrize(
    "content",
    [
        INVALID,
        INVALID.encode("utf-16"),
        INVALID.replace("\n", "\r\n").encode("cp1252"),
        f'<?xml version="1.0" encoding="ISO-8859-1"?>{INVALID}',
        gzip.compress(INVALID.encode(), mtime=0),
    ],
    ids=["utf-8", "utf-16", "windows", "wrong declaration", "gzip"],
)
def test_a_violation_has_the_line_where_its_tag_begins(findings, content):
    violations = [it for it in findings(content) if "other tools" not in it]
    assert violations == [f"in:3: {VIOLATION} is not allowed."]


@pytest.mark.parametrize("blank_lines", [59_996, 59_997, 65_532, 200_000])
def test_lines_in_a_long_file(findings, blank_lines):
    text = INVALID.replace('word="a"', 'word="a" x="1"')
    found = findings(text.replace('<s id="s2"', "\n" * blank_lines + '<s id="s2"'))
    assert [it.split(":")[1] for it in found] == ["2", str(blank_lines + 3)]


def test_an_id_may_not_come_again_in_another_sentence(findings):
    text = VALID.replace('id="b"', 'id="a"').replace("<body>", "<body>" + "\n" * 70_000)
    [message] = findings(text)
    assert message.startswith(
        "in:70003: error: against the XML schema: Element 't', attribute 'id'"
    )


def test_a_prefix_must_be_declared(findings):
    [message] = findings(VALID.replace("<graph>", '<graph my:note="1">', 1))
    assert message.startswith("in:2: error: Namespace prefix my")


def test_external_parts_are_checked(findings, write):
    write("part", re.sub("<corpus.*|</body.*", "", INVALID).join(["<subcorpus>", "</subcorpus>"]))
    [message] = findings('<corpus><body><subcorpus external="file:part"/></body></corpus>')
    assert message.startswith(f"part:3: {VIOLATION}")


def test_what_cannot_be_checked_is_named(findings):
    unchecked = "not checked against the XML schema"
    assert findings(export("a NN -- -- 0")) == [f"in: warning: {unchecked}: this is no TIGER-XML"]
    damaged = findings(VALID.replace('word="b"', 'word="&b;"'))
    assert damaged[0] == f"in:3: error: {unchecked}: damaged XML: undefined entity"
    assert "entities or an external DTD" in findings(f'<!DOCTYPE corpus SYSTEM "x">{VALID}')[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "bad.xsd: error: .* cannot read the file"),
        ("", "bad.xsd:1: error: .* damaged XML"),
        (xsd("<xs:element>"), "bad.xsd:3: error: .* mismatched tag"),
        (VALID, "bad.xsd: error: .* not a schema"),
        (xsd('<xs:element name="a" type="b"/>'), "bad.xsd:2: error: .* does not resolve"),
        (xsd('<xs:include schemaLocation="gone.xsd"/>'), "gone.xsd: error: .* cannot read"),
        (xsd('<xs:include schemaLocation="dtd.xsd"/>'), "dtd.xsd:1: error: .* is refused"),
        (
            xsd('<xs:import namespace="urn:a" schemaLocation="none://a/a.xsd"/>'),
            "nothing is fetched",
        ),
    ],
)
def test_a_bad_schema_is_a_usage_error(write, tmp_path, text, message):
    write("dtd.xsd", '<!DOCTYPE schema [<!ENTITY a "b">]>' + xsd(""))
    if text is not None:
        write("bad.xsd", text)
    with pytest.raises(UsageError) as raised:
        transfer.validate(write("in", VALID), xml_schema=tmp_path / "bad.xsd")
    assert "the XML schema cannot be used" in str(raised.value)
    assert re.search(message, str(raised.value))


def test_the_command_checks_a_pipe(run, xsd_file):
    result = run("validate", "-", "--xml-schema", xsd_file, stdin=INVALID)
    assert result.out.startswith(f"<stdin>:3: {VIOLATION}")
    assert (result.status, result.err) == (1, "2 sentences, 1 error, 0 warnings\n")
    assert run("validate", "-", "--xml-schema", "gone.xsd", stdin=VALID).status == 2


def test_the_tiger_schemas(data, tmp_path):
    def violations(path):
        messages = []
        schema = data / "tigerxml-schema/TigerXML.xsd"
        transfer.validate(path, xml_schema=schema, report=messages.append)
        return [it for it in messages if "XML schema" in it.cause]

    original = data / "pcc-dev/maz-8288.xml"
    assert "attribute 'art_id'" in violations(original)[0].cause
    transfer.convert(original, tmp_path / "ours.xml", report=str)
    assert violations(tmp_path / "ours.xml") == []


BODY = VALID[VALID.index("<corpus") :].replace('word="a"', 'word="ä"')


@pytest.mark.parametrize(
    ("declaration", "encoding", "fault"),
    [
        ('\n<?xml version="1.0"?>', "utf-8", "nothing may stand before"),
        ("<?xml version=1.0?>", "utf-8", "malformed"),
        ('<?xml version="1.0" encoding="klingon"?>', "utf-8", "klingon is unknown"),
        ('<?xml version="1.0" encoding="UTF-16"?>', "utf-8", "declares UTF-16, and is in utf-8"),
        ('<?xml version="1.0" encoding="latin1"?>', "utf-8", "declares latin1, and is in utf-8"),
        ("", "latin-1", "must declare"),
    ],
)
def test_a_declaration_that_misleads_other_tools(findings, declaration, encoding, fault):
    [finding] = findings((declaration + BODY).encode(encoding))
    assert finding.startswith("in:1: error: other tools")
    assert fault in finding


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1", "ISO-8859-15"])
def test_a_true_declaration(findings, encoding):
    assert findings(f"<?xml version='1.0' encoding='{encoding}'?>{BODY}".encode(encoding)) == []


def test_a_repeated_id_is_called_so(findings):
    assert findings(VALID.replace('id="s2"', 'id="s1"'))[0].endswith("The id is used twice.")


def test_sentences_inherit_a_default_namespace(write):
    namespace = 'targetNamespace="urn:t" xmlns="urn:t" elementFormDefault="qualified" xmlns:xs'
    schema = write("own.xsd", INCLUDED.replace("xmlns:xs", namespace))
    text = re.sub("<corpus.*|</body.*", "", INVALID).join(
        ['<subcorpus xmlns="urn:t">', "</subcorpus>"]
    )
    messages = []
    transfer.validate(write("in", text), xml_schema=schema, report=messages.append)
    assert [(it.place.line, "größe" in it.cause) for it in messages] == [(3, True)]
