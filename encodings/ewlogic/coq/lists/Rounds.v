(* The canonical toppling is a toppling. Statements.v defines `has_toppled` by counting neighbours;
   this says that its rounds are what Definition 3.3 means. Paper.v proves it. *)
From Coq Require Import Bool ZArith.
From EW Require Import Statements.
Import Statement.
Local Open Scope Z_scope.

Definition canonical_toppling_topples_statement := forall (F : Shape) (c : Numbers) (r : Z),
  is_ferrers -> is_stable c -> 0 <= r ->
  let heights := after_toppling c (has_toppled c r) in
  (* Once the sink has toppled, topplings of unstable vertices lead to the heights after round r. *)
  (exists d, leads topples (after_toppling c only_the_sink) d /\ same_numbers d heights)
  (* The vertices of the next round are exactly those that are unstable then. *)
  /\ (forall v, 1 <= v <= n ->
        has_toppled c (r + 1) v && negb (has_toppled c r v) = (degree v <=? heights v))
  (* Further topplings lead from there to the heights after that round. *)
  /\ (exists d, leads topples heights d
                /\ same_numbers d (after_toppling c (has_toppled c (r + 1)))).
