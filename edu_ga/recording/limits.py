"""How large a run and its recording may be. Whatever can be saved can be opened again."""

from edu_ga.errors import UserError

MOST_BIRTHS = 2_000_000  # population × generations
MOST_GENES = 250_000_000  # births × the genome's length; a real-valued gene counts as four
MOST_BYTES = 2 * 2**30  # of all arrays, unpacked
MOST_MANIFEST_BYTES = 32 * 2**20
MOST_ARRAYS = 2_000

# A file may unpack to this allowance plus so many times its own size. Large arrays are saved at zlib's
# level 1, which packs even a run of zeros only 229 times; a zip bomb packs 1,000 times.
ALLOWANCE, MOST_PACKING = 64 * 2**20, 250


def check_births(population: int, generations: int) -> None:
    if population * generations > MOST_BIRTHS:
        raise UserError(
            f"population × generations is {population * generations:,} births, and the limit is {MOST_BIRTHS:,}. "
            f"With this population, set generations to {MOST_BIRTHS // population:,} or fewer."
        )


def check_genes(births: int, genes: int, real: bool) -> None:
    most = MOST_GENES // max(1, genes * (4 if real else 1))
    if births > most:
        raise UserError(
            f"{births:,} births of {genes:,} genes each are too many to record; the limit is {most:,} such births. "
            "Lower population or generations."
        )
