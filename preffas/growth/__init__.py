"""Crack growth: rate laws, geometries, interaction models and the integrator.

`analysis/growth/setup.py` turns a case into a `Problem`, and `engine.grow` runs it.

- `laws/`, `geometries/`, `models/`: The kinds that a case chooses from.
- `loading.py`: The load's histories, and the mix of `Loads` that each stands for.
- `stresses.py`, `weights.py`, `path_stress.py`: Gradients and residual stress; their weight
  functions; their K as a table.
- `part.py`, `body.py`, `diagram.py`: K at each tip, and whether the part fails: for Python, and
  for compiled code.
- `stepping.py`, `block_rate.py`: The fast loops: one applies cycles, and one gives a block's
  growth.
- `combined/`: The same two for any problem, with each tip's own count.
- `solving.py`: Replaces a geometry by a `Computed` one, where its K comes from `plates`.
- `several/`: Unequal cracks and continuing damage, as a chain of runs with one crack each.
- `integration.py`: Skips blocks, with the growth from either.
- `jumping.py`, `sampling.py`: Skip blocks under a model with memory, with the growth from trial
  steps.
- `lumping.py`: Lets a block stand for several, between two updates of such a memory.
- `smoothness.py`: Whether a few samples can stand for K, so that no feature of it is skipped.
- `lower_bound.py`: Whether a life is clearly long, without a run.
- `cycle.py`, `memory.py`: What a model is given, and what it remembers.

Every geometry, law and model keeps this contract for K:

- A geometry gives `intensity(size, depth, tip, loads, constants)`. Tip 0 is that of the size, and
  tip 1 that of the depth. `loads` has `tension`, `bending`, `bearing` and `wedge`.
- K must be linear in the loads, and keep its sign. Never cut it off at 0. The engine finds K under
  a unit of each history, and adds those up. What is not linear needs a load of its own: `wedge` is
  the pin's load without its sign.
- `net_stress` is never negative, and need not be linear.
- A geometry lists its further loads in `channels`. For a weight function, it sets `positions_run`
  and gives `weigh`.
- A geometry with a `drawing` needs no formula. If its `needs_solver` is true, `problem_of` solves
  the drawing.
- A law and a model's `grow` see only K, with the residual K included. They do not know which loads
  made it. Kmax may be 0 or negative in a model, but `rate_of` never passes such a cycle to a law.

`Problem.is_proportional` says that each tip's K is `[load]` times one factor. `Problem.is_plain`
adds that the assessment diagram is off, and is the one predicate that chooses the fast loops.
Everything else goes through `combined/`. If your feature breaks that proportion, change the
predicate, and do not test for the feature in a loop.
"""
