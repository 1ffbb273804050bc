(* A finite sequence of steps, perhaps of none, leads from one state to another. *)
Inductive leads {State : Type} (step : State -> State -> bool) : State -> State -> Prop :=
| no_step s : leads step s s
| one_more_step s t u : step s t -> leads step t u -> leads step s u.

(* Every sequence of steps from a state ends, since that is so of each state that can follow it. *)
Inductive ends {State : Type} (step : State -> State -> bool) (s : State) : Prop :=
| all_steps_end : (forall t, step s t -> ends step t) -> ends step s.
