import csv


def test_status_narrows_the_list(cli):
    def statuses(*args):
        lines = cli("export", "tsv", "--lang", "en", *args).out.splitlines()
        return {row["status"] for row in csv.DictReader(lines, delimiter="\t")}

    assert statuses() == {"attested", "derived", "model-labelled"}
    assert statuses("--status", "attested") == {"attested"}
    assert cli("export", "tsv", "--status", "atested")[0] == 2
