"""Reads a time-expanded cover problem as JSON, solves it with CP-SAT on one thread, and writes the result as JSON."""
import json
import sys
import time
from collections import defaultdict

from ortools.sat.python import cp_model

job = json.load(sys.stdin)
vertices, horizon = range(job["size"]), job["horizon"]
onward, before = defaultdict(list), defaultdict(list)
for move in job["moves"]:
    onward[move["step"], move["from"]].append(move["to"])
    before[move["step"], move["to"]].append(move["from"])

# At each step the agent is at one vertex or has stopped; each position follows from one and leads to another.
model = cp_model.CpModel()
at = [[model.NewBoolVar("") for _ in vertices] for _ in range(horizon + 1)]
stopped = [model.NewBoolVar("") for _ in at]
model.AddBoolOr([at[0][0]])
for positions, has_stopped in zip(at, stopped):
    model.AddExactlyOne([*positions, has_stopped])
for step in range(horizon):
    now, then = at[step], at[step + 1]
    model.AddImplication(stopped[step], stopped[step + 1])
    for vertex in vertices:
        model.AddBoolOr([now[vertex].Not(), then[vertex], stopped[step + 1], *(then[v] for v in onward[step, vertex])])
        model.AddBoolOr([then[vertex].Not(), now[vertex], *(now[v] for v in before[step, vertex])])
for vertex in vertices:
    model.AddBoolOr([positions[vertex] for positions in at])
model.Maximize(sum(stopped))

solver = cp_model.CpSolver()
solver.parameters.num_workers = 1
solver.parameters.max_time_in_seconds = job["limitMs"] / 1000
started = time.perf_counter()
status = solver.Solve(model)
ms = 1000 * (time.perf_counter() - started)
value = horizon - round(solver.ObjectiveValue()) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
json.dump({"isProved": status == cp_model.OPTIMAL, "value": value, "ms": ms}, sys.stdout)
