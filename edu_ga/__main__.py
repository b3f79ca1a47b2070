"""`python -m edu_ga` is the `edu-ga` command."""

from edu_ga.cli import main

if __name__ == "__main__":
    main()
