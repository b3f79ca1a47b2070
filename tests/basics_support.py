"""The crossovers for permutations on plain lists, written apart from the project's own."""


def pmx(a, b, inside):
    child = []
    for position, gene in enumerate(b):
        while position not in inside and a.index(gene) in inside:
            gene = b[a.index(gene)]
        child.append(a[position] if position in inside else gene)
    return child


def filled_from_b(a, b, kept, start=0):
    order = [(start + step) % len(a) for step in range(len(a))]
    needed = (b[position] for position in order if a.index(b[position]) not in kept)
    child = {position: a[position] if position in kept else next(needed) for position in order}
    return [child[position] for position in range(len(a))]


def cx(a, b, position):
    cycle = set()
    while position not in cycle:
        cycle.add(position)
        position = a.index(b[position])
    return mixed(a, b, cycle)


def mixed(a, b, from_a):
    return [(a if position in from_a else b)[position] for position in range(len(a))]
