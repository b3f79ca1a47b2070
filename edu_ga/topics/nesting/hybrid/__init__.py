"""Fujita, Akagi and Hirokawa (1993): a GA over strings of parts, with a continuous minimiser inside."""
