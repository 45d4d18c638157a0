"""The command `join`."""


def test_join_counts_the_data_that_reach_no_node(cli):
    found = cli("join - --grid -0.5,-0.5,1,1,2,2 --c 0.5 --format csv", stdin="x,y,z\n0.1,0,7\n0.5,0.5,9\n")
    assert found.out.splitlines() == [
        "x,y,value,points",
        "0.0,0.0,7.0,1",
        "1.0,0.0,,0",
        "0.0,1.0,,0",
        "1.0,1.0,,0",
    ]
    assert "1 datum reaches no node: line 3" in found.err
