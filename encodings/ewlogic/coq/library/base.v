(* A shape of size n has the labels 0..n, and says which of them are rows (Section 2.1).
   Vertices and rounds both range over the labels. Every definition below can be computed. *)
Class Shape := { size : nat; row : Z -> bool }.
Notation Vertices := (Z -> bool) (only parsing).
Notation Numbers := (Z -> Z) (only parsing).
Notation Relation := (Z -> Z -> bool) (only parsing).
Coercion is_true : bool >-> Sortclass.
Notation "a 'implies' b" := (implb a b) (at level 85, right associativity).
Notation "a <=> b" := (Bool.eqb a b) (at level 80, no associativity).
Definition is_even (x : Z) : bool := x mod 2 =? 0.
Definition choose (p : bool) (x y : Z) : Z := if p then x else y.
Fixpoint after {A} (start : A) (step : Z -> A -> A) (rounds : nat) : A :=
  match rounds with O => start | S r => step (Z.of_nat r) (after start step r) end.
Definition by_rounds {A} (start : A) (step : Z -> A -> A) (r : Z) := after start step (Z.to_nat r).

Section OnAnyShape.
Context {F : Shape}.
Definition n : Z := Z.of_nat size.
Definition labels : list Z := map Z.of_nat (seq 0 (S size)).
Definition for_all (p : Vertices) : bool := forallb p labels.
Definition for_some (p : Vertices) : bool := existsb p labels.
Definition total (f : Numbers) : Z := fold_right Z.add 0 (map f labels).
Definition count (p : Vertices) : Z := total (fun v => choose (p v) 1 0).
Definition first_round (p : Vertices) : Z := fold_right (fun r => choose (p r) r) (n + 1) labels.
