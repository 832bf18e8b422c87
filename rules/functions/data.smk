# How the studies name datasets as inputs.


def dataset(id):
    """All the rows of a dataset in the register, a user's additions included."""
    return f"results/data/{without_traceback(planner.register.__getitem__)(id).id}.csv"


def document_rows(id):
    """The rows that a reproduction uses: the document's own, with a user's corrections."""
    return dataset(id).replace("results/data/", "results/data/document/")


@without_traceback
def goes_beyond(*ids):
    """Whether a user's files add, drop or change rows of these datasets beyond the document's."""
    return any(planner.goes_beyond(id) for id in ids)


@without_traceback
def stand_in_inputs(wildcards):
    """The datasets from which a stand-in is simulated, where one is needed."""
    if planner.registered(wildcards.dataset).kind != "stand_in":
        return {}
    return {id: document_rows(id) for id in planner.register[wildcards.dataset].stand_in_from}
