"""The terms of the Pareto lessons, each in one plain sentence."""

TERMS = {
    "objective space": "A plot with one objective along each axis, in which every solution is a point.",
    "dominates": "One solution dominates another if it is no worse in either objective, and better in one.",
    "Pareto optimal": "Dominated by no other solution.",
    "weakly optimal": "No other solution is strictly better in both objectives.",
    "front": "The points that nothing dominates: the best compromises.",
    "exact front": "The front of all possible solutions, and not just of one population.",
    "hypervolume": "The area that a front dominates, out to a poor reference point; more is better.",
    "candidate": "One of the two individuals drawn for a tournament.",
    "comparison set": "Individuals drawn at random, against which both candidates are tested.",
    "sharing": "Breaking a tie in favour of the candidate with fewer earlier winners near it.",
    "niche": "All that lies within the sharing radius of a candidate.",
    "niche count": "The sum of 1 − distance / radius over the earlier winners in a candidate's niche.",
    "capacity": "The most that a knapsack's load may weigh.",
    "repair": "Changing a chromosome that breaks a constraint until it keeps it.",
}
