(* Permutations, trees and orientations, and how many there are. Read Sandpiles.v first.
   Paper.v proves what this file states. *)
From Coq Require Import Arith Bool List Permutation Relations.
From EW Require Import Sandpiles.
Import ListNotations.

Definition as_many {A B} (P : A -> Prop) (Q : B -> Prop) := exists k, number P k /\ number Q k.

(* Section 5.1. A permutation is the list of its letters, and we imagine a 0 before them. *)
Definition place p v := index (Nat.eqb v) (0 :: p).
Definition previous p v := get p (place p v - 1).
Definition descent_bottom p v := (v =? 0) || (v <? previous p v).
Definition starts_run p v := xorb (descent_bottom p (previous p v)) (descent_bottom p v).

(* Section 5.3. A tree on 0..n is the list of the parents of 1, ..., n, which all lead to 0. *)
Definition tree n t := length t = n /\ forall v, v <= n -> get t v <= n /\ Nat.iter n (get t) v = 0.
Definition joined t u v := 1 <= u <= length t /\ get t u = v \/ 1 <= v <= length t /\ get t v = u.
Definition intransitive_tree n t := tree n t /\
  forall v, (forall u, joined t u v -> v < u) \/ (forall u, joined t u v -> u < v).

Section OnAShape.
Variable shape : list nat.
Notation n := (size shape).

(* Section 3.2, Ψ. A row is written once the columns of its 0s are, and a column once the rows of
   its 1s are. The letters of a round go up and down by turns. *)
Definition is_ready T (round : nat) written v :=
  forallb (fun u => member u written || negb (zero shape T v u || one shape T u v)) (labels shape).
Definition letters_of round r :=
  let letters := filter (fun v => get round v =? r) (seq 1 n) in
  if Nat.even r then rev letters else letters.
Definition word T := flat_map (letters_of (rounds shape (is_ready T))) (seq 1 (1 + n)).
(* Section 5.1: Ψ after ψ, with the decoration unchanged. *)
Definition to_permutation c := let '(T, a) := psi shape c in (word T, a).

(* Definition 5.3, μ: of the letters in the run before v's, the greater ones if v is in a run of
   descent bottoms, and else the smaller ones. *)
Definition run p v := count shape (fun w => (place p w <=? place p v) && starts_run p w).
Definition mu p := vector shape (fun v => count shape (fun u =>
  (run p u + 1 =? run p v) && (if Nat.even (run p v) then v <? u else u <? v))).
Definition has_rows_as_descent_bottoms p :=
  Permutation p (seq 1 n) /\ forall v, 1 <= v <= n -> descent_bottom p v = is_row shape v.
Definition canonical_permutation '(p, a) := has_rows_as_descent_bottoms p /\ Forall2 lt a (mu p).

(* Section 2.3. *)
Definition spanning_tree t :=
  tree n t /\ forall v, 1 <= v <= n -> adjacent shape v (get t v) = true.
Definition minimal c :=
  recurrent shape c /\ forall d, recurrent shape d -> list_sum c <= list_sum d.

(* Section 2.2. An orientation lists the edges, each as an arrow (from, to) in either direction. *)
Definition edges :=
  filter (fun '(i, j) => cell shape i j) (list_prod (labels shape) (labels shape)).
Definition oriented (up : nat -> nat -> bool) :=
  map (fun '(i, j) => if up i j then (j, i) else (i, j)) edges.
Definition acyclic_with_only_sink_0 arrows :=
  (exists up, arrows = oriented up)
  /\ (forall v, ~ clos_trans nat (fun from to => In (from, to) arrows) v v)
  /\ (forall v, v <= n -> (exists u, In (v, u) arrows) <-> v <> 0).
Definition has_rows_as_excedances p :=
  Permutation p (seq 1 n) /\ forall i, 1 <= i <= n -> (i <? get p i) = is_row shape i.
End OnAShape.

(* Corollary 5.5. *)
Definition recurrents_and_permutations_statement := forall shape, is_shape shape ->
  bijection (to_permutation shape) (recurrent shape) (canonical_permutation shape).

(* Sections 2.3 and 5.3. *)
Definition recurrents_and_trees_statement :=
  (forall shape, is_shape shape -> as_many (recurrent shape) (spanning_tree shape))
  /\ forall n, 1 <= n ->
       as_many (fun '(shape, c) => (is_shape shape /\ size shape = n) /\ recurrent shape c)
               (intransitive_tree n).

(* Sections 2.2 and 3.1. *)
Definition number_of_tableaux_statement := forall shape, is_shape shape ->
  as_many (ew_tableau shape) (minimal shape)
  /\ as_many (ew_tableau shape) (acyclic_with_only_sink_0 shape)
  /\ as_many (ew_tableau shape) (has_rows_as_excedances shape).
