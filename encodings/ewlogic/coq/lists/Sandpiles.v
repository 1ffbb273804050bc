(* The recurrent configurations of a Ferrers graph: the definitions, and the two main results.
   This file rests on nothing but Coq's standard library. Paper.v proves what it states. *)
From Coq Require Import Arith Bool List Sorted.
Import ListNotations.

(* The list l has each object with the property P once, and no other. Then there are k of them. *)
Definition lists {A} (P : A -> Prop) (l : list A) := NoDup l /\ forall x, In x l <-> P x.
Definition number {A} (P : A -> Prop) (k : nat) := exists l, lists P l /\ length l = k.
Definition bijection {A B} (f : A -> B) (P : A -> Prop) (Q : B -> Prop) :=
  (forall x, P x -> Q (f x))
  /\ (forall x y, P x -> P y -> f x = f y -> x = y)
  /\ (forall y, Q y -> exists x, P x /\ f x = y).
Definition product (l : list nat) := fold_right Nat.mul 1 l.
Definition member (v : nat) (l : list nat) := existsb (Nat.eqb v) l.
(* How many elements of l stand before the first that passes the test. *)
Fixpoint index {A} (test : A -> bool) (l : list A) : nat :=
  match l with [] => 0 | x :: rest => if test x then 0 else 1 + index test rest end.
(* Entry v of the list [x_1; ...; x_n]. We take x_0 to be 0. *)
Definition get (x : list nat) (v : nat) := nth v (0 :: x) 0.

(* Section 2.1. A shape is its row lengths from the top down, such as [5; 3; 3; 2]. *)
Definition is_shape (shape : list nat) := shape <> [] /\ ~ In 0 shape /\ Sorted ge shape.
(* The steps of its south-east border from the top right: true ends a row, and false a column. *)
Fixpoint border (shape : list nat) : list bool :=
  match shape with [] => [] | k :: rest => true :: repeat false (k - hd 0 rest) ++ border rest end.

Section OnAShape.
Variable shape : list nat.
(* The steps are labelled 0, ..., size. The graph has an edge for each cell; 0 is its sink. *)
Definition size := length (border shape) - 1.
Definition labels := seq 0 (1 + size).
Definition is_row v := nth v (border shape) false.
Definition is_column v := negb (nth v (border shape) true).
Definition cell i j := (i <? j) && is_row i && is_column j.
Definition adjacent u v := cell u v || cell v u.
Definition count (test : nat -> bool) := length (filter test labels).
Definition degree v := count (adjacent v).
Definition vector (f : nat -> nat) := map f (seq 1 size).

(* Section 2.3. A configuration is a list of heights, one for each vertex but the sink. *)
Definition stable c := Forall2 lt c (vector degree).
Definition topple c x := vector (fun v =>
  if v =? x then get c v - degree v else if adjacent x v then get c v + 1 else get c v).
Inductive topples_to : list nat -> list nat -> Prop :=
| no_toppling c : topples_to c c
| one_more_toppling c x d :
    1 <= x <= size -> degree x <= get c x -> topples_to (topple c x) d -> topples_to c d.
(* c is recurrent if it is stable, and results from the maximal stable one by adding grains. *)
Definition recurrent c :=
  stable c /\ exists grains, topples_to (vector (fun v => degree v - 1 + get grains v)) c.

(* Definition 2.2. A tableau is a list of rows, each from left to right, with true for a 1. *)
Definition rows := filter is_row labels.
Definition columns_of i := rev (filter (cell i) labels).
Definition filling (f : nat -> nat -> bool) := map (fun i => map (f i) (columns_of i)) rows.
Definition entry (T : list (list bool)) i j :=
  nth (index (Nat.eqb j) (columns_of i)) (nth (index (Nat.eqb i) rows) T []) false.
Definition one T i j := cell i j && entry T i j.
Definition zero T i j := cell i j && negb (entry T i j).
Definition ew_tableau T :=
  map (@length bool) T = shape
  /\ (forall j, zero T 0 j = false)
  /\ (forall i, i <> 0 -> is_row i = true -> exists j, zero T i j = true)
  /\ (forall i j i' j', one T i j && one T i' j' && zero T i j' && zero T i' j = false).
(* Definition 3.1, φ_TC: a row gets a grain for each of its 1s, and a column for each of its 0s. *)
Definition phi_tc T := vector (fun v => count (fun u => one T v u || zero T u v)).

(* A set starts as {0}, and grows by a rule. `rounds` says in which round each vertex joins it. *)
Fixpoint reached (joins : nat -> list nat -> nat -> bool) (round : nat) : list nat :=
  match round with
  | 0 => [0]
  | S r => let old := reached joins r in filter (fun v => member v old || joins round old v) labels
  end.
Definition rounds joins :=
  let sets := map (reached joins) labels in vector (fun v => index (member v) sets).
(* Definition 3.3. After the sink, the unstable columns and the unstable rows topple by turns. *)
Definition is_due c round toppled v :=
  eqb (Nat.even round) (is_row v)
  && (degree v <=? get c v + count (fun u => member u toppled && adjacent v u)).
Definition toppling c := rounds (is_due c).
Definition earlier c := let round := toppling c in fun u v => get round u <? get round v.
(* Lemma 3.5: a grain for each neighbour that topples later. Then Definition 4.5, ψ. *)
Definition minrec c :=
  let before := earlier c in vector (fun v => count (fun u => adjacent v u && before v u)).
Definition psi c :=
  let least := minrec c in (filling (earlier least), vector (fun v => get c v - get least v)).

(* Definition 4.7. The entry x at (j, k) is a cornersupport if a rectangle of the supplementary
   tableau has the opposite of x in the far corner, and x in the two others. *)
Definition cornersupport (supplementary : nat -> nat -> bool) x j k :=
  existsb (fun j' => negb (j' =? j) && eqb (supplementary j' k) x &&
    existsb (fun k' => negb (k' =? k) && eqb (supplementary j k') x
                       && eqb (supplementary j' k') (negb x)) (filter is_column labels)) rows.
(* Lemma 4.11, ν: the 0s of a row, or the 1s of a column, that are not cornersupports. *)
Definition nu T :=
  let support := cornersupport (earlier (phi_tc T)) in
  vector (fun v => count (fun u =>
    zero T v u && negb (support false v u) || one T u v && negb (support true u v))).
End OnAShape.

(* Theorem 4.12. `Forall2 lt a b` says that a is as long as b, and less than b in each entry. *)
Definition classification_of_recurrents_statement := forall shape, is_shape shape ->
  bijection (psi shape) (recurrent shape)
    (fun '(T, a) => ew_tableau shape T /\ Forall2 lt a (nu shape T)).

Definition number_of_recurrents_statement := forall shape, is_shape shape ->
  exists tableaux, lists (ew_tableau shape) tableaux
    /\ number (recurrent shape) (list_sum (map (fun T => product (nu shape T)) tableaux)).
