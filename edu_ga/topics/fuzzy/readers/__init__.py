"""Where the problems come from: a user's file, or the thesis's examples."""
