"""The terms of the fuzzy lessons, each in one plain sentence."""

TERMS = {
    "crisp": "All or nothing: a value either meets a crisp limit or does not.",
    "fuzzy set": "A set to which each value belongs to a degree from 0 to 1.",
    "membership": "How well a value meets a goal or a constraint, from 0 (not at all) to 1 (fully).",
    "goal": "A value that we should like to reach, such as a low cost.",
    "constraint": "A limit that must be kept; a fuzzy one may be stretched, up to its tolerance.",
    "criterion": "A goal or a constraint.",
    "tolerance": "How far a value may miss its target before its membership reaches 0.",
    "α-cut": "All the values whose membership is at least α.",
    "max-min": "Choosing the solution whose lowest membership is highest.",
    "satisfaction": "The sum of weight × membership over all goals and constraints; 0 if a constraint is broken.",
    "AHP": "The analytic hierarchy process: it finds weights from judgements of one criterion against another.",
    "geometric mean": "The n-th root of the product of n numbers.",
    "consistency ratio": "How much pairwise judgements contradict each other; up to 0.1 is usually accepted.",
    "ideal": "The best value that one goal can reach if the other goals are ignored.",
    "linear programme": (
        "A problem whose objective and limits are all weighted sums, which a solver solves exactly."
    ),
    "TOPSIS": "A way to rank solutions: near the ideal point and far from the worst is best.",
    "closeness": "A solution's distance from the worst, over the sum of its distances from worst and ideal.",
    "risk": "Minus the logarithm of the reliability: about the chance of failure, and it adds up over parts.",
    "γ": "An option's values added up, each as a share of its limit or worst value; the lowest γ has rank 1.",
    "band": "The range that the ranking heuristic steers a value into: for a constraint, from target to limit.",
    "residual": "How far a value lies outside its band.",
    "exchange": "Replacing one subsystem's option by another.",
    "S-type": "A standby group with one shared switch: if the switch fails, the group stops.",
    "M-type": "A standby group with a switch for each spare: if one fails, the next spare is tried.",
    "failure mode": "One of the ways in which a unit can fail.",
    "O failure": "A failure that stops a subsystem if any one unit has it, such as a leak.",
    "A failure": "A failure that stops a subsystem only if all its units have it, such as a blockage.",
    "crisp limit": "A limit with no tolerance: a design either keeps it or is infeasible.",
}
