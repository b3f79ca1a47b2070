"""The terms of the scheduling lessons, each in one plain sentence."""

TERMS = {
    "job shop": "A workshop in which each product visits the machines in an order of its own.",
    "operation": "One step of one product, on one machine; G2 is product G's second.",
    "route": "A product's steps, in the order that it needs them.",
    "Gantt chart": "A picture of a schedule: a row for each machine, a bar for each step, and time to the right.",
    "jig": "What holds the work on a machine; changing it for another takes time.",
    "transfer": "Carrying a product from one machine to the next.",
    "priority": "How much each minute of a product's finish time counts in the total.",
    "makespan": "The time at which the last product is done.",
    "due date": "When a product was promised; it is shown, but not scored.",
    "decoder": "The rule that turns an order of products into start times, booking each step as early as it can.",
    "critical path": "A chain of steps, each waiting for the one before, that decides a finish time.",
    "tabu search": "A local search that may accept a worse neighbour, and may not undo its latest moves.",
    "frozen": "Finished or under way when a machine fails, so that replanning cannot move it.",
    "pushing later": "Mending a plan by keeping each machine's order and delaying what must wait; a right shift.",
}
