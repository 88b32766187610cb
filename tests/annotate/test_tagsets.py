"""The labels to complete from."""


def test_the_corpus_own_tag_set_comes_before_the_scheme(desk, write):
    head = "#FORMAT 4\n#BOT WORDTAG\n1 N Y Nomen\n#EOT WORDTAG\n"
    at = desk(write("c.export", head + "#BOS 1\nJa -- ITJ -- -- 0\n#EOS 1\n"))
    tagsets = at.session.overview({})["tagsets"]
    assert tagsets["tag"] == {"ITJ": "interjection", "N": "Nomen"}
    assert tagsets["edge"]["SB"] == tagsets["secondary"]["SB"] == "subject"
