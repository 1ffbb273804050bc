import z3

from cli.harness import results


def test_the_report_gives_the_chain_and_the_facts_under_it(ewcheck):
    assert ewcheck("verify", "lem-5.6", "--method=prove", "--jobs=1").code == 0
    result = results(method="prove")["lem-5.6"]
    assert (result["verdict"], result["max_size"]) == ("holds", None)
    assert result["lemmas"][-1]["name"] == "lem-5.6"
    assert set(result["facts"]) == {x for lemma in result["lemmas"] for x in lemma["facts"]}

    scripts = ewcheck("export", "lem-5.6", "--format=smt2").out.split("(reset)\n")
    assert len(scripts) == len(result["lemmas"])
    solver = z3.SimpleSolver()
    solver.from_string(scripts[-1])
    assert solver.check() == z3.unsat
