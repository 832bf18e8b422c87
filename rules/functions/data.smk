# How the studies name datasets as inputs.


def dataset(id):
    """The tidy table of a dataset in the register."""
    return f"results/data/{without_traceback(planner.register.__getitem__)(id).id}.csv"


@without_traceback
def stand_in_inputs(wildcards):
    """The datasets from which a stand-in is simulated, where one is needed."""
    if planner.source(wildcards.dataset).kind != "stand_in":
        return {}
    return {id: dataset(id) for id in planner.register[wildcards.dataset].stand_in_from}
