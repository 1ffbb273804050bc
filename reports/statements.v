(* ewcheck proof, format 1 *)
(* What Coq checks of the paper. `ewcheck export CLAIM --format coq` adds a claim's proof. *)
From Coq Require Import Bool List ZArith.
Module Statement.
Local Open Scope Z_scope.
Local Open Scope bool_scope.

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
Notation "'every' u .. v , p" := (for_all (fun u => .. (for_all (fun v => p)) ..))
  (at level 200, u binder).
Notation "'some' u .. v , p" := (for_some (fun u => .. (for_some (fun v => p)) ..))
  (at level 200, u binder).

(* A finite sequence of steps, perhaps of none, leads from one state to another. *)
Inductive leads {State : Type} (step : State -> State -> bool) : State -> State -> Prop :=
| no_step s : leads step s s
| one_more_step s t u : step s t -> leads step t u -> leads step s u.

(* Every sequence of steps from a state ends, since that is so of each state that can follow it. *)
Inductive ends {State : Type} (step : State -> State -> bool) (s : State) : Prop :=
| all_steps_end : (forall t, step s t -> ends step t) -> ends step s.

(* Section 2.1: the border starts with a row and ends with a column. *)
Definition is_ferrers : bool := row 0 && negb (row n).
(* Section 2.3: no height is negative. There is no upper bound. *)
Definition is_configuration (c : Numbers) : bool := every v, (v =? 0) || (0 <=? c v).
(* Section 2.1: row i and column j meet in the shape. *)
Definition cell (i j : Z) : bool := (i <? j) && row i && negb (row j).
(* Section 2.1: the edges of the Ferrers graph. *)
Definition adjacent (u v : Z) : bool := cell u v || cell v u.
(* Section 2.3: the number of neighbours. *)
Definition degree (v : Z) : Z := count (fun u => adjacent v u).
(* Section 2.3: x is unstable in c, and d results when it gives a grain to each neighbour. *)
Definition topples_at (c : Numbers) (d : Numbers) (x : Z) : bool :=
  negb (x =? 0)
  && (degree x <=? c x)
  && (every v, (v =? 0) || (d v =? c v - choose (v =? x) (degree x) 0 + choose (adjacent x v) 1 0)).
(* Section 2.3: one toppling, of any unstable vertex. *)
Definition topples (c : Numbers) (d : Numbers) : bool := some x, topples_at c d x.
(* Section 2.3: each vertex has fewer grains than neighbours. *)
Definition is_stable (c : Numbers) : bool :=
  every v, (v =? 0) || ((0 <=? c v) && (c v <? degree v)).
(* Section 2.3: equal configurations, decorations or bounds. They have no entry at the sink. *)
Definition same_numbers (a : Numbers) (b : Numbers) : bool := every v, (v =? 0) || (a v =? b v).
(* Proposition 2.5: a listing of all vertices that starts with the sink. *)
Definition is_ordering (before : Relation) : bool :=
  (every v, negb (before v v))
  && (every u v, u <? v implies before u v <=> negb (before v u))
  && (every v, (v =? 0) || before 0 v)
  && (every u v, u <? v implies every w, negb ((u <? w) && before u v && before v w && before w u)).
(* Proposition 2.5: toppling the vertices before v makes v unstable. *)
Definition burns_in_order (c : Numbers) (before : Relation) : bool :=
  is_ordering before
  && (every v, (v =? 0) || (degree v - count (fun u => adjacent v u && before u v) <=? c v)).
(* Section 2.3: every vertex is one grain short of toppling. *)
Definition maximal_stable (v : Z) : Z := degree v - 1.
(* Theorem 4.12: the sum, entry by entry. *)
Definition plus (c : Numbers) (a : Numbers) (v : Z) : Z := c v + a v.
(* Section 2.3: any grains are added, or one vertex topples. *)
Definition gains_or_topples (c : Numbers) (d : Numbers) : bool :=
  (every v, (v =? 0) || (c v <=? d v)) || topples c d.
(* Proposition 2.5: the set {0}. *)
Definition only_the_sink (v : Z) : bool := v =? 0.
(* Proposition 2.5: the heights once each vertex of a set has toppled, unstable or not. *)
Definition after_toppling (c : Numbers) (toppled : Vertices) (v : Z) : Z :=
  c v - choose (toppled v) (degree v) 0 + count (fun u => adjacent v u && toppled u).
(* Proposition 2.5: the set {0, ..., n}. *)
Definition all_vertices (v : Z) : bool := true.
(* Section 2.3: c is recurrent if adding grains to the maximal stable configuration, and toppling
   until no vertex is unstable, can give c. *)
Definition recurrent (configuration : Numbers) : Prop :=
  exists (grains : Numbers) (result : Numbers),
  is_configuration grains
  /\ leads topples (plus maximal_stable grains) result
  /\ is_stable result
  /\ same_numbers result configuration.
(* Definition 3.3: whether v has toppled by round r. The sink starts; then the unstable columns
   and the unstable rows topple by turns, each vertex once. *)
Definition has_toppled (c : Numbers) : Z -> Z -> bool :=
  by_rounds
    (fun v => v =? 0)
    (fun r so_far v =>
      so_far v
      || ((is_even (r + 1) <=> row v)
          && (degree v - c v <=? count (fun u => adjacent v u && so_far u)))).
(* Definition 3.3: the first round at which a process holds of each vertex; n + 1 for never. *)
Definition arrival (process : Z -> Z -> bool) (v : Z) : Z := first_round (fun r => process r v).
(* Definition 3.3: CanonTop(c), as the round in which each vertex topples; n + 1 for never. *)
Definition toppling (c : Numbers) : Numbers := arrival (has_toppled c).
(* Lemma 3.5: neighbours in later blocks. *)
Definition later_neighbours (block : Numbers) (v : Z) : Z :=
  count (fun u => adjacent v u && (block v <? block u)).
(* Lemma 3.5: each vertex keeps one grain for each neighbour that topples after it. *)
Definition minrec (c : Numbers) : Numbers := later_neighbours (toppling c).
(* Definition 4.3: the whole rectangle, with a 1 where the row's block is the earlier. *)
Definition row_comes_first (block : Numbers) (i j : Z) : bool := block i <? block j.
(* Proposition 3.10: a cell holds a 1 when its row topples before its column. *)
Definition phi_ct (c : Numbers) : Relation := row_comes_first (toppling c).
(* Definition 4.5: the tableau of ψ(c), which is the tableau of its minrec. *)
Definition psi_tableau (c : Numbers) : Relation := phi_ct (minrec c).
(* Section 2.2: equal fillings. They have no entry outside the shape. *)
Definition same_filling (s : Relation) (t : Relation) : bool :=
  every i j, cell i j implies s i j <=> t i j.
(* Definition 4.5: the difference, entry by entry. *)
Definition minus (c : Numbers) (d : Numbers) (v : Z) : Z := c v - d v.
(* Definition 4.5: the decoration of ψ(c), which is the grains that c has above its minrec. *)
Definition psi_decoration (c : Numbers) : Numbers := minus c (minrec c).
(* Definition 2.2, rule 1: every cell of the top row holds a 1. *)
Definition top_row_is_ones (t : Relation) : bool := row 0 && (every j, cell 0 j implies t 0 j).
(* Definition 2.2, rule 2: each row below the top one has a cell with a 0. *)
Definition other_rows_have_a_zero (t : Relation) : bool :=
  every v, (v =? 0) || negb (row v) || (some j, cell v j && negb (t v j)).
(* Definition 2.2, rule 3: no rectangle of cells has 1s on one diagonal and 0s on the other. The
   rows come in either order, which covers both patterns. *)
Definition has_no_forbidden_rectangle (t : Relation) : bool :=
  every i j,
    cell i j
    implies every i_2 j_2,
              cell i_2 j_2
              implies negb (cell i j_2
                            && cell i_2 j
                            && t i j
                            && t i_2 j_2
                            && negb (t i j_2)
                            && negb (t i_2 j)).
(* Definition 2.2: a top row of 1s, a 0 in each other row, and no forbidden rectangle. *)
Definition is_ew_tableau (t : Relation) : bool :=
  top_row_is_ones t && other_rows_have_a_zero t && has_no_forbidden_rectangle t.
(* Definition 3.1: the 1s of a row, the 0s of a column. *)
Definition phi_tc (t : Relation) (v : Z) : Z :=
  count (fun u => (cell v u && t v u) || (cell u v && negb (t u v))).
(* Definition 4.3: S(T) fills T's whole rectangle, with a 1 where the row topples before the
   column in CanonTop(T). *)
Definition supplementary (t : Relation) : Relation := phi_ct (phi_tc t).
(* Definition 4.7: the cell is a corner of a rectangle in S(T) in which the opposite corner alone
   has the other entry. *)
Definition cornersupport (t : Relation) (j k : Z) : bool :=
  cell j k
  && (some j2 k2,
        row j2
        && negb (row k2)
        && negb (j2 =? j)
        && negb (k2 =? k)
        && ((t j k && negb (supplementary t j2 k2) && supplementary t j2 k && supplementary t j k2)
            || (negb (t j k)
                && supplementary t j2 k2
                && negb (supplementary t j2 k)
                && negb (supplementary t j k2)))).
(* Lemma 4.11: the 0s of a row, or the 1s of a column, outside `support`. *)
Definition unsupported_entries (t : Relation) (support : Relation) (v : Z) : Z :=
  count (fun u =>
    (cell v u && negb (t v u) && negb (support v u)) || (cell u v && t u v && negb (support u v))).
(* Lemma 4.11: ν counts the 0s of a row, or the 1s of a column, that are no cornersupport. *)
Definition nu (t : Relation) : Numbers := unsupported_entries t (cornersupport t).
(* Definitions 4.1 and 5.3: each entry is at least 0, and less than its bound. *)
Definition is_below (a : Numbers) (bound : Numbers) : bool :=
  every v, (v =? 0) || ((0 <=? a v) && (a v <? bound v)).
(* Proposition 2.5: c is recurrent when this holds for some burning order. *)
Definition is_recurrent (c : Numbers) (burning_order : Relation) : bool :=
  is_stable c && burns_in_order c burning_order.
(* Section 5.3: the place of a vertex among the parents that its block offers, from 0. *)
Definition rank (block : Numbers) (u : Z) : Z :=
  count (fun w =>
    (block w =? block u)
    && ((negb (is_even (block u)) && (u <? w)) || (is_even (block u) && (w <? u)))).
(* Section 5.3: v's parent is the vertex of rank a(v) in the block before. *)
Definition parent_by_rank (block : Numbers) (a : Numbers) (v u : Z) : bool :=
  (block u + 1 =? block v) && (rank block u =? a v).
(* Section 2.3: the grains above minrec pick each parent from the block that toppled before. *)
Definition spanning_tree_of (c : Numbers) : Relation :=
  parent_by_rank (toppling c) (psi_decoration c).
(* Section 5.3: whether v is at most r edges below the root. *)
Definition is_within (parent : Relation) : Z -> Z -> bool :=
  by_rounds (fun v => v =? 0) (fun r so_far v => so_far v || (some u, parent v u && so_far u)).
(* Section 5.3: 0 has no parent, no vertex has two, and all lead to 0. *)
Definition is_tree (parent : Relation) : bool :=
  (every u, negb (parent 0 u))
  && (every v u w, u <? w implies negb (parent v u && parent v w))
  && (every v, is_within parent n v).
(* Section 2.3: a tree on all vertices, whose edges are edges of the graph. *)
Definition is_spanning_tree (parent : Relation) : bool :=
  is_tree parent && (every v u, parent v u implies adjacent v u).
(* Sections 3.2 and 5.3: equal orders, trees or other relations. *)
Definition same_order (a : Relation) (b : Relation) : bool := every u v, a u v <=> b u v.
(* Section 5.3: the level of each vertex, which is its distance from the root. *)
Definition depth (parent : Relation) : Numbers := arrival (is_within parent).
(* Section 5.3, corrected: the rank of v's parent on the parent's whole level. *)
Definition tree_decoration (parent : Relation) (v : Z) : Z :=
  count (fun w =>
    some u,
      parent v u
      && (depth parent w =? depth parent u)
      && ((negb (is_even (depth parent u)) && (u <? w)) || (is_even (depth parent u) && (w <? u)))).
(* Section 2.3: the inverse of `spanning_tree_of`. A vertex has a grain for each deeper
   neighbour, and as many more as its parent's rank. *)
Definition configuration_of (parent : Relation) : Numbers :=
  plus (later_neighbours (depth parent)) (tree_decoration parent).
(* Corollary 3.13: the word that lists the blocks in order. *)
Definition listing (block : Numbers) (u v : Z) : bool :=
  (block u <? block v)
  || ((block u =? block v)
      && ((negb (is_even (block v)) && (u <? v)) || (is_even (block v) && (v <? u)))).
(* Section 2.3: the sum of the heights. *)
Definition total_height (c : Numbers) : Z := total (fun v => choose (v =? 0) 0 (c v)).
(* Section 2.1: the graph has an edge for each cell. *)
Definition edge_count : Z := total (fun i => count (fun j => cell i j)).
(* Section 2.3: the sum of the heights and the sink's degree, less the number of edges. *)
Definition level (c : Numbers) : Z := total_height c + degree 0 - edge_count.
(* Section 2.3: a recurrent c is minimal when this holds for every rival and order. *)
Definition is_no_heavier (c : Numbers) (rival : Numbers) (rival_order : Relation) : bool :=
  is_recurrent rival rival_order implies total_height c <=? total_height rival.
(* Section 2.2: a 1 points from the column to the row, a 0 from the row to the column. *)
Definition orientation_of (t : Relation) (u v : Z) : bool :=
  (cell v u && t v u) || (cell u v && negb (t u v)).
(* Section 2.2: each edge points one way, and there are no other arrows. *)
Definition is_orientation (arrow : Relation) : bool :=
  every u v, arrow u v <=> adjacent u v && negb (arrow v u).
(* Section 2.2. An orientation is acyclic when every arrow leads backwards in some order. *)
Definition is_acyclic_with_only_sink_0 (arrow : Relation) (before : Relation) : bool :=
  is_orientation arrow
  && is_ordering before
  && (every u v, arrow u v implies before v u)
  && (every v, (v =? 0) || (some v_2, arrow v v_2)).
(* Section 2.2: the inverse of `orientation_of`. A cell holds a 1 when its edge points to the
   row. *)
Definition tableau_of_arrows (arrow : Relation) (i j : Z) : bool := arrow j i.
(* Section 3.2, Ψ: whether the letter v is written by round r. A row waits for the columns in
   which it has a 0, and a column for the rows in which it has a 1. *)
Definition is_written (t : Relation) : Z -> Z -> bool :=
  by_rounds
    (fun v => v =? 0)
    (fun r so_far v =>
      so_far v || (every u, (cell v u && negb (t v u)) || (cell u v && t u v) implies so_far u)).
(* Section 3.2: Ψ(T) from the entries alone. Each round's letters go up and down by turns. *)
Definition word_of (t : Relation) : Relation := listing (arrival (is_written t)).
(* Section 2.2, excedances: u stands before v, or is the least letter from v on. *)
Definition is_open_at (p : Relation) (v u : Z) : bool := p u v || (every w, w <? u implies p w v).
(* Section 2.2, excedances: v goes to the one letter that is open at v and no sooner. That is the
   letter before v; or, if that one is less than all later ones, the least from v on. *)
Definition cycles_of (p : Relation) (v u : Z) : bool :=
  is_open_at p v u && (every w, negb (p w v && is_open_at p w u)).
(* Section 2.2: a permutation of 1..n that exceeds its place exactly at the rows. `sends(i, j)`
   says that it has the letter j in place i. *)
Definition has_rows_as_excedances (sends : Relation) : bool :=
  (every v, sends 0 v <=> (v =? 0))
  && (every i, count (fun j => sends i j) =? 1)
  && (every j, count (fun i => sends i j) =? 1)
  && (every v, (v =? 0) || (row v <=> (some j, (v <? j) && sends v j))).
(* Section 2.2, excedances: each round writes the letter whose image has just become open. *)
Definition is_listed (sends : Relation) : Z -> Z -> bool :=
  by_rounds
    (fun v => v =? 0)
    (fun r so_far v =>
      so_far v || (some u, sends v u && (so_far u || (every w, w <? u implies so_far w)))).
(* Section 2.2: the inverse of `cycles_of`. As a filling, it is the tableau of that word. *)
Definition word_of_cycles (sends : Relation) : Relation :=
  row_comes_first (arrival (is_listed sends)).
(* Definition 3.3: equal ordered partitions. *)
Definition same_blocks (a : Numbers) (b : Numbers) : bool := every v, a v =? b v.
(* Definition 3.8: T' before step r. Even steps clear full rows, odd ones fill empty columns. *)
Definition working_copy (t : Relation) : Z -> Z -> Z -> bool :=
  by_rounds
    (fun i j => t i j)
    (fun r so_far i j =>
      (is_even r && so_far i j && negb (row i && (every j_2, cell i j_2 implies so_far i j_2)))
      || (negb (is_even r)
          && (so_far i j
              || (negb (row j) && (every i_2, cell i_2 j implies negb (so_far i_2 j)))))).
(* Definition 3.8: step r finds the row v full, or the column v empty. *)
Definition is_due (t : Relation) (r v : Z) : bool :=
  (is_even r && row v && (every j, cell v j implies working_copy t r v j))
  || (negb (is_even r) && negb (row v) && (every i, cell i v implies negb (working_copy t r i v))).
(* Definition 3.8: before step r the top row is all 1s again. *)
Definition loop_ends (t : Relation) (r : Z) : bool := (0 <? r) && is_due t r 0.
(* Definition 3.8, corrected: when the loop ends, the other full rows are recorded too. *)
Definition is_recorded (t : Relation) (r v : Z) : bool :=
  is_due t r v && (every s, negb ((s <? r) && loop_ends t s)) && negb (loop_ends t r && (v =? 0)).
(* Section 5.1: v stands directly after u. *)
Definition is_next (p : Relation) (u v : Z) : bool := p u v && (every w, negb (p u w && p w v)).
(* Section 5.1: v stands directly after a greater letter. The leading 0 counts as one: it is the
   block D^(0). *)
Definition is_descent_bottom (p : Relation) (v : Z) : bool :=
  (v =? 0) || (some u, (v <? u) && is_next p u v).
(* Section 3.3: a permutation whose descent bottoms are the rows of the shape. *)
Definition is_permutation (p : Relation) : bool :=
  is_ordering p && (every v, (v =? 0) || (is_descent_bottom p v <=> row v)).
(* Section 3.2: of v and the letter before it, just one is a descent bottom. *)
Definition starts_run (p : Relation) (v : Z) : bool :=
  some u, is_next p u v && (is_descent_bottom p u <=> negb (is_descent_bottom p v)).
(* Section 3.2: RunDec(π) cuts the word into runs of ascent tops and of descent bottoms by turns.
   This is the number of each letter's run. *)
Definition runs (p : Relation) (v : Z) : Z := count (fun w => negb (p v w) && starts_run p w).
(* Definition 3.8: the round in which each label is recorded. *)
Definition procedure_blocks (t : Relation) : Numbers := arrival (is_recorded t).
(* Ψ(T), from the procedure of Definition 3.8. Theorem 3.9 shows that it is `word_of(t)`. *)
Definition permutation_of (t : Relation) : Relation := listing (procedure_blocks t).
(* Corollary 3.13: ζ(c) is the permutation of c's tableau. *)
Definition zeta (c : Numbers) : Relation := permutation_of (phi_ct c).
(* Definition 4.1: the 0s of a row, the 1s of a column. *)
Definition stable_bounds (t : Relation) (v : Z) : Z :=
  count (fun u => (cell v u && negb (t v u)) || (cell u v && t u v)).
(* Definition 4.10: neighbours in the block just before. *)
Definition previous_neighbours (block : Numbers) (v : Z) : Z :=
  count (fun u => adjacent v u && (block u + 1 =? block v)).
(* Definition 4.10: how many neighbours of a vertex topple in the round just before it. *)
Definition mu (c : Numbers) : Numbers := previous_neighbours (toppling c).
(* Remark 4.13, inequality (3): neighbours in all earlier blocks. *)
Definition earlier_neighbours (block : Numbers) (v : Z) : Z :=
  count (fun u => adjacent v u && (block u <? block v)).
(* Remark 4.13, inequality (6): neighbours in the earlier blocks, less the one just before. *)
Definition old_neighbours (block : Numbers) (v : Z) : Z :=
  count (fun u => adjacent v u && (block u + 1 <? block v)).
(* Remark 4.13: the earlier blocks make a vertex unstable, but not without the last of them. *)
Definition is_on_time (c : Numbers) (block : Numbers) : bool :=
  every v,
    (v =? 0)
    || ((degree v - c v <=? earlier_neighbours block v)
        && (old_neighbours block v <? degree v - c v)).
(* Definition 3.3: the sink alone, then blocks of columns and of rows by turns. *)
Definition alternates (block : Numbers) : bool :=
  every v,
    (0 <=? block v)
    && (block v <=? n)
    && ((block v =? 0) <=> (v =? 0))
    && (is_even (block v) <=> row v).
(* Proposition 4.15: the test for a row j and a column k outside the shape. Row j has a 0 in some
   column whose 0s all carry over to column k, in the rows that reach it. *)
Definition has_zero_witness (t : Relation) (j k : Z) : bool :=
  some k2,
    cell j k2 && negb (t j k2) && (every j2, cell j2 k && negb (t j2 k2) implies negb (t j2 k)).
(* Corollary 4.18: the test that reads only one corner of the rectangle from S. *)
Definition has_three_cell_witness (t : Relation) (j k : Z) : bool :=
  cell j k
  && (some j2 k2,
        cell j2 k2
        && negb (j2 =? j)
        && negb (k2 =? k)
        && ((cell j k2 && negb (t j k) && t j2 k2 && negb (t j k2) && negb (supplementary t j2 k))
            || (cell j2 k && t j k && negb (t j2 k2) && t j2 k && supplementary t j k2))).
(* Proposition 4.15: T inside the shape, and outside it the entries that the test gives. *)
Definition completed (t : Relation) (j k : Z) : bool :=
  (cell j k && t j k) || (negb (cell j k) && negb (has_zero_witness t j k)).
(* Corollary 4.18, the procedure after it: the fourth corner too comes from T alone. *)
Definition is_found_without_toppling (t : Relation) (j k : Z) : bool :=
  cell j k
  && (some j2 k2,
        cell j2 k2
        && negb (j2 =? j)
        && negb (k2 =? k)
        && ((cell j k2 && negb (t j k) && t j2 k2 && negb (t j k2) && negb (completed t j2 k))
            || (cell j2 k && t j k && negb (t j2 k2) && t j2 k && completed t j k2))).
(* Definition 5.1: a letter's opposite letters in all earlier runs. They are the greater ascent
   tops for a descent bottom, and the smaller descent bottoms for an ascent top. *)
Definition permutation_stable_bounds (p : Relation) (i : Z) : Z :=
  count (fun j =>
    ((is_even (runs p i) && negb (is_even (runs p j)) && (i <? j))
     || (negb (is_even (runs p i)) && is_even (runs p j) && (j <? i)))
    && (runs p j <? runs p i)).
(* Definition 5.3: a letter's opposite letters in the run just before its own. *)
Definition permutation_mu (p : Relation) (i : Z) : Z :=
  count (fun j =>
    ((is_even (runs p i) && negb (is_even (runs p j)) && (i <? j))
     || (negb (is_even (runs p i)) && is_even (runs p j) && (j <? i)))
    && (runs p j + 1 =? runs p i)).
(* Lemma 5.6: a letter's opposite letters in all later runs, which is its height. *)
Definition permutation_minrec (p : Relation) (i : Z) : Z :=
  count (fun j =>
    ((is_even (runs p i) && negb (is_even (runs p j)) && (i <? j))
     || (negb (is_even (runs p i)) && is_even (runs p j) && (j <? i)))
    && (runs p i <? runs p j)).
(* Algorithm 5.7: the empty set, with which U starts. *)
Definition no_vertex (v : Z) : bool := negb true.
(* Section 5.2: a letter whose decoration has reached μ. *)
Definition is_overfull (block : Numbers) (a : Numbers) (v : Z) : bool :=
  negb (v =? 0) && (previous_neighbours block v <=? a v).
(* Section 5.2: an overfull letter is unstable in A^(1) or D^(1), and unsettled after them. *)
Definition has_unsettled (block : Numbers) (a : Numbers) : bool :=
  some v, is_overfull block a v && (2 <? block v).
(* Algorithm 5.7, steps 9, 1 and 3: U, or else the unsettled letters, or else the unstable. *)
Definition waiting (block : Numbers) (a : Numbers) (pending : Vertices) (v : Z) : bool :=
  pending v
  || ((every x, negb (pending x))
      && is_overfull block a v
      && (has_unsettled block a implies 2 <? block v)).
(* Algorithm 5.7, step 3: no letter is left to move, so the algorithm returns. *)
Definition has_returned (block : Numbers) (a : Numbers) (pending : Vertices) : bool :=
  every x, negb (waiting block a pending x).
(* Algorithm 5.7, steps 9 and 1: U is empty and some letter is unsettled, so step 2 is next. *)
Definition settles (block : Numbers) (a : Numbers) (pending : Vertices) : bool :=
  (every x, negb (pending x)) && has_unsettled block a.
(* Algorithm 5.7, steps 1 and 4: the first of the letters in the word, as a set of one; or none. *)
Definition leftmost (word : Relation) (letters : Vertices) (v : Z) : bool :=
  letters v && (every u, negb (letters u && word u v)).
(* Algorithm 5.7, step 7: v is the rightmost neighbour of x. *)
Definition is_last_neighbour (word : Relation) (x v : Z) : bool :=
  adjacent x v && (every u, negb (adjacent x u && word v u)).
(* Algorithm 5.7, step 7: the block after the rightmost neighbour's. The sum has one term. *)
Definition past_neighbours (block : Numbers) (x : Z) : Z :=
  total (fun v => choose (is_last_neighbour (listing block) x v) (block v) 0) + 1.
(* Algorithm 5.7, step 7: the letter goes to the block after its rightmost neighbour's. *)
Definition moved_right (block : Numbers) (letter : Vertices) (v : Z) : Z :=
  choose (letter v) (past_neighbours block v) (block v).
(* Algorithm 5.7, step 8: if D^(1) is empty, all later blocks move two places forward. *)
Definition merged (block : Numbers) (v : Z) : Z :=
  block v - choose ((every u, negb (block u =? 2)) && (2 <? block v)) 2 0.
(* Algorithm 5.7: an unsettled letter goes two blocks back (step 2); an unstable one goes right,
   and the blocks close up (steps 7 and 8). *)
Definition next_blocks (block : Numbers) (a : Numbers) (pending : Vertices) (v : Z) : Z :=
  choose
    (settles block a pending)
    (block v - choose (leftmost (listing block) (waiting block a pending) v) 2 0)
    (merged (moved_right block (leftmost (listing block) (waiting block a pending))) v).
(* Algorithm 5.7, steps 5 and 6, and step 2 as corrected: the letter loses μ, and each of its
   neighbours in the block before gains 1. *)
Definition next_decoration (block : Numbers) (a : Numbers) (letter : Vertices) (v : Z) : Z :=
  a v - choose (letter v) (previous_neighbours block v) 0
  + choose (some u, adjacent v u && letter u && (block v + 1 =? block u)) 1 0.
(* Algorithm 5.7, steps 3 and 9: U is the waiting letters but for the one that moved, and is
   empty after step 2. *)
Definition next_pending (block : Numbers) (a : Numbers) (pending : Vertices) (v : Z) : bool :=
  negb (settles block a pending)
  && waiting block a pending v
  && negb (leftmost (listing block) (waiting block a pending) v).
(* Algorithm 5.7, corrected: it has not returned, and one move leads from the first state to the
   second. *)
Definition moves_a_letter (block : Numbers) (a : Numbers) (pending : Vertices) (new_block : Numbers) (new_a : Numbers) (new_pending : Vertices) : bool :=
  negb (has_returned block a pending)
  && same_blocks new_block (next_blocks block a pending)
  && same_numbers
       new_a
       (next_decoration block a (leftmost (listing block) (waiting block a pending)))
  && (every v, new_pending v <=> next_pending block a pending v).
(* Algorithm 5.7, corrected: it has not returned, and one move leads from the first state to the
   second. Each state is one tuple here. *)
Definition moves_a_letter_step '(block, a, pending) '(new_block, new_a, new_pending) :=
  moves_a_letter block a pending new_block new_a new_pending.
(* Section 5.3: a letter's decoration picks its parent from the block before, from 0 on. *)
Definition tree_of (p : Relation) (a : Numbers) : Relation := parent_by_rank (runs p) a.
(* Section 5.3: a row is smaller than all its neighbours, and a column greater. *)
Definition is_intransitive_tree (parent : Relation) : bool :=
  is_tree parent
  && (every v u, parent v u || parent u v implies negb (u =? v) && (row v <=> (v <? u))).
(* Section 5.3: the word that lists the levels. *)
Definition tree_permutation (parent : Relation) : Relation := listing (depth parent).
(* Section 5.3: a local binary search tree on 1..n, hung below 0. A smaller child is a left one
   and a greater child a right one, so a vertex has at most one of each, and 0 has a single
   child: the root. *)
Definition is_local_search_tree (parent : Relation) : bool :=
  is_tree parent
  && (every u v w, negb ((v <? w) && ((v <? u) <=> (w <? u)) && parent v u && parent w u)).
(* Section 5.3, search trees: v is a left child. 0 counts as one. *)
Definition is_left (binary : Relation) (v : Z) : bool :=
  (v =? 0) || (some u, binary v u && (v <? u)).
(* Section 5.3, search trees: w is v's parent, or a sibling with a label nearer to that. *)
Definition is_elder (parent : Relation) (v w : Z) : bool :=
  some u,
    parent v u && ((w =? u) || (parent w u && (((u <? w) && (w <? v)) || ((v <? w) && (w <? u))))).
(* Section 5.3, search trees: each vertex hangs below the elder with the nearest label. *)
Definition search_tree_of (parent : Relation) (v w : Z) : bool :=
  is_elder parent v w
  && (every x, negb (is_elder parent v x && (((w <? x) && (x <? v)) || ((v <? x) && (x <? w))))).
(* Section 5.3, search trees: one belongs to the shape whose rows are its left children. *)
Definition has_rows_on_the_left (binary : Relation) : bool := every v, row v <=> is_left binary v.
(* Section 5.3, search trees: u is v's nearest ancestor of the other side, within r edges. *)
Definition turns_within (binary : Relation) : Z -> Z -> Z -> bool :=
  by_rounds
    (fun v u => negb true)
    (fun r so_far v u =>
      some w,
        binary v w
        && (((is_left binary v <=> is_left binary w) && so_far w u)
            || (negb (is_left binary v <=> is_left binary w) && (w =? u)))).
(* Section 5.3, search trees: the inverse of `search_tree_of`. A vertex's parent is its nearest
   ancestor of the other side. *)
Definition tree_of_search_tree (binary : Relation) (v u : Z) : bool := turns_within binary n v u.

Definition abelian_ends : Prop :=
  forall (configuration : Numbers),
  is_ferrers
  -> is_configuration configuration
  -> exists (result : Numbers),
     ends topples configuration /\ leads topples configuration result /\ is_stable result.

Definition abelian_goes_on : Prop :=
  forall (configuration : Numbers) (other_configuration : Numbers),
  is_ferrers
  -> is_configuration configuration
  -> leads topples configuration other_configuration
  -> exists (result : Numbers), leads topples other_configuration result /\ is_stable result.

Definition abelian_unique : Prop :=
  forall (configuration : Numbers) (result : Numbers) (other_result : Numbers),
  is_ferrers
  -> leads topples configuration result
  -> is_stable result
  -> leads topples configuration other_result
  -> is_stable other_result
  -> same_numbers result other_result.

Definition prop_2_5_if : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_stable configuration
  -> burns_in_order configuration order
  -> exists (grains : Numbers) (result : Numbers),
     is_configuration grains
     /\ leads topples (plus maximal_stable grains) result
     /\ is_stable result
     /\ same_numbers result configuration.

Definition prop_2_5_only_if : Prop :=
  forall (configuration : Numbers) (grains : Numbers) (result : Numbers),
  is_ferrers
  -> is_configuration grains
  -> leads topples (plus maximal_stable grains) result
  -> is_stable result
  -> same_numbers result configuration
  -> exists (order : Relation), is_stable configuration /\ burns_in_order configuration order.

Definition prop_2_5_only_if_by_turns : Prop :=
  forall (configuration : Numbers),
  is_ferrers
  -> leads gains_or_topples maximal_stable configuration
  -> exists (order : Relation), burns_in_order configuration order.

Definition prop_2_5_returns : Prop :=
  forall (configuration : Numbers) (order : Relation) (result : Numbers),
  is_ferrers
  -> is_stable configuration
  -> burns_in_order configuration order
  -> leads topples (after_toppling configuration only_the_sink) result
  -> is_stable result
  -> same_numbers result configuration
     /\ same_numbers (after_toppling configuration all_vertices) configuration.

(* (T, a) is ψ(c) for some recurrent c exactly when T is an EW-tableau and each entry of a is
   less than that of ν(T). *)
Definition image_of_recurrent : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> ((exists (configuration : Numbers),
       recurrent configuration
       /\ same_filling (psi_tableau configuration) tableau
       /\ same_numbers (psi_decoration configuration) decoration)
      <-> is_ew_tableau tableau /\ is_below decoration (nu tableau)).

(* Adding a to φ_TC(T) gives c back from ψ(c) = (T, a), so that ψ is injective. *)
Definition psi_is_undone : Prop :=
  forall (configuration : Numbers),
  is_ferrers
  -> recurrent configuration
  -> same_numbers
       (plus (phi_tc (psi_tableau configuration)) (psi_decoration configuration))
       configuration.

Definition spanning_trees_well_defined : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_spanning_tree (spanning_tree_of configuration).

Definition spanning_trees_injective : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_recurrent other_configuration other_order
  -> same_order (spanning_tree_of configuration) (spanning_tree_of other_configuration)
  -> same_numbers configuration other_configuration.

Definition spanning_trees_onto : Prop :=
  forall (tree : Relation),
  is_ferrers
  -> is_spanning_tree tree
  -> is_recurrent (configuration_of tree) (listing (toppling (configuration_of tree)))
     && same_order (spanning_tree_of (configuration_of tree)) tree.

Definition level_never_negative : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers -> is_recurrent configuration order -> 0 <=? level configuration.

Definition level_least : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> level configuration =? 0.

Definition level_decoration : Prop :=
  forall (tableau : Relation) (configuration : Numbers) (order : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_recurrent configuration order
  -> same_filling (psi_tableau configuration) tableau
  -> same_numbers (psi_decoration configuration) decoration
  -> level configuration =? total_height decoration.

Definition orientations_well_defined : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_acyclic_with_only_sink_0 (orientation_of tableau) (listing (toppling (phi_tc tableau))).

Definition orientations_injective : Prop :=
  forall (tableau : Relation) (other_tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_ew_tableau other_tableau
  -> same_order (orientation_of tableau) (orientation_of other_tableau)
  -> same_filling tableau other_tableau.

Definition orientations_onto : Prop :=
  forall (orientation : Relation) (order : Relation),
  is_ferrers
  -> is_acyclic_with_only_sink_0 orientation order
  -> is_ew_tableau (tableau_of_arrows orientation)
     && same_order (orientation_of (tableau_of_arrows orientation)) orientation.

Definition excedances_well_defined : Prop :=
  forall (tableau : Relation),
  is_ferrers -> is_ew_tableau tableau -> has_rows_as_excedances (cycles_of (word_of tableau)).

Definition excedances_injective : Prop :=
  forall (tableau : Relation) (other_tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_ew_tableau other_tableau
  -> same_order (cycles_of (word_of tableau)) (cycles_of (word_of other_tableau))
  -> same_filling tableau other_tableau.

Definition excedances_onto : Prop :=
  forall (excedance_permutation : Relation),
  is_ferrers
  -> has_rows_as_excedances excedance_permutation
  -> is_ew_tableau (word_of_cycles excedance_permutation)
     && same_order
          (cycles_of (word_of (word_of_cycles excedance_permutation)))
          excedance_permutation.

Definition def_3_1_minimal : Prop :=
  forall (tableau : Relation) (other_configuration : Numbers) (other_order : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_recurrent (phi_tc tableau) (listing (toppling (phi_tc tableau)))
     && is_no_heavier (phi_tc tableau) other_configuration other_order.

Definition def_3_1_injective : Prop :=
  forall (tableau : Relation) (other_tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_ew_tableau other_tableau
  -> same_numbers (phi_tc tableau) (phi_tc other_tableau)
  -> same_filling tableau other_tableau.

Definition def_3_1_onto : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> is_ew_tableau (phi_ct configuration)
     && same_numbers (phi_tc (phi_ct configuration)) configuration.

Definition def_3_3 : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> (every v,
        (toppling configuration v <=? n)
        && ((toppling configuration v =? 0) <=> (v =? 0))
        && (is_even (toppling configuration v) <=> row v)
        && ((v =? 0) || (some u, toppling configuration u + 1 =? toppling configuration v))).

Definition lem_3_5_minrec : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_recurrent (minrec configuration) (listing (toppling (minrec configuration)))
     && is_no_heavier (minrec configuration) other_configuration other_order
     && same_blocks (toppling (minrec configuration)) (toppling configuration).

Definition lem_3_5_fixed : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> same_numbers (minrec configuration) configuration.

Definition thm_3_6 : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> is_recurrent other_configuration other_order
  -> is_no_heavier
       other_configuration
       (minrec other_configuration)
       (listing (toppling (minrec other_configuration)))
  -> same_blocks (toppling configuration) (toppling other_configuration)
     <=> same_numbers configuration other_configuration.

Definition def_3_8 : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> (some r, loop_ends tableau (r + 1))
     && (every r v, is_recorded tableau r v <=> (toppling (phi_tc tableau) v =? r))
     && (every v, (toppling (phi_tc tableau) v <=? n) && negb (is_recorded tableau (n + 1) v)).

Definition thm_3_9_runs : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_permutation (word_of tableau)
     && same_blocks (runs (word_of tableau)) (toppling (phi_tc tableau)).

Definition thm_3_9_procedure : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> same_blocks (procedure_blocks tableau) (toppling (phi_tc tableau))
     && same_order (permutation_of tableau) (word_of tableau).

Definition prop_3_10_tableaux : Prop :=
  forall (tableau : Relation),
  is_ferrers -> is_ew_tableau tableau -> same_filling (supplementary tableau) tableau.

Definition prop_3_10_configurations : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> is_ew_tableau (phi_ct configuration)
     && same_numbers (phi_tc (phi_ct configuration)) configuration.

Definition rem_3_12 : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> has_no_forbidden_rectangle (phi_ct configuration).

Definition cor_3_13_form : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> same_order (zeta configuration) (listing (toppling configuration))
     && is_permutation (zeta configuration).

Definition cor_3_13_injective : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_no_heavier configuration (minrec configuration) (listing (toppling (minrec configuration)))
  -> is_recurrent other_configuration other_order
  -> is_no_heavier
       other_configuration
       (minrec other_configuration)
       (listing (toppling (minrec other_configuration)))
  -> same_order (zeta configuration) (zeta other_configuration)
  -> same_numbers configuration other_configuration.

Definition cor_3_13_onto : Prop :=
  forall (permutation : Relation) (other_configuration : Numbers) (other_order : Relation),
  is_ferrers
  -> is_permutation permutation
  -> is_recurrent (phi_tc permutation) (listing (toppling (phi_tc permutation)))
     && is_no_heavier (phi_tc permutation) other_configuration other_order
     && same_order (zeta (phi_tc permutation)) permutation.

Definition def_4_1_stable : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_below decoration (stable_bounds tableau)
     <=> is_stable (plus (phi_tc tableau) decoration)
         && (every v, (v =? 0) || (phi_tc tableau v <=? plus (phi_tc tableau) decoration v)).

Definition def_4_1_recurrent : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_below decoration (stable_bounds tableau)
  -> is_recurrent (plus (phi_tc tableau) decoration) (listing (toppling (phi_tc tableau))).

Definition def_4_3 : Prop :=
  forall (tableau : Relation),
  is_ferrers -> is_ew_tableau tableau -> same_filling (supplementary tableau) tableau.

Definition def_4_5_decorated : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_ew_tableau (psi_tableau configuration)
     && is_below (psi_decoration configuration) (stable_bounds (psi_tableau configuration)).

Definition def_4_5_injective : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_recurrent other_configuration other_order
  -> same_filling (psi_tableau configuration) (psi_tableau other_configuration)
  -> same_numbers (psi_decoration configuration) (psi_decoration other_configuration)
  -> same_numbers configuration other_configuration.

Definition lem_4_9_a : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> (every i j,
        cell i j
        implies (toppling (phi_tc tableau) j + 1 =? toppling (phi_tc tableau) i)
                <=> negb (supplementary tableau i j) && negb (cornersupport tableau i j)).

Definition lem_4_9_b : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> (every i j,
        cell i j
        implies (toppling (phi_tc tableau) i + 1 =? toppling (phi_tc tableau) j)
                <=> supplementary tableau i j && negb (cornersupport tableau i j)).

Definition lem_4_11 : Prop :=
  forall (tableau : Relation),
  is_ferrers -> is_ew_tableau tableau -> same_numbers (nu tableau) (mu (phi_tc tableau)).

Definition thm_4_12_if : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_below decoration (stable_bounds tableau)
  -> is_below decoration (nu tableau)
  -> is_recurrent
       (plus (phi_tc tableau) decoration)
       (listing (toppling (plus (phi_tc tableau) decoration)))
     && same_filling (psi_tableau (plus (phi_tc tableau) decoration)) tableau
     && same_numbers (psi_decoration (plus (phi_tc tableau) decoration)) decoration.

Definition thm_4_12_only_if : Prop :=
  forall (tableau : Relation) (decoration : Numbers) (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_below decoration (stable_bounds tableau)
  -> is_recurrent configuration order
  -> same_filling (psi_tableau configuration) tableau
  -> same_numbers (psi_decoration configuration) decoration
  -> is_below decoration (nu tableau).

(* (T, a) is ψ(c) for some recurrent c exactly when T is an EW-tableau and each entry of a is
   less than that of ν(T). *)
Definition image_of_psi : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> ((exists (configuration : Numbers) (order : Relation),
       is_recurrent configuration order
       && same_filling (psi_tableau configuration) tableau
       && same_numbers (psi_decoration configuration) decoration)
      <-> is_ew_tableau tableau && is_below decoration (nu tableau)).

Definition rem_4_13_inequalities : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_on_time configuration (toppling configuration).

Definition rem_4_13_converse : Prop :=
  forall (blocks : Numbers) (configuration : Numbers),
  is_ferrers
  -> alternates blocks
  -> is_on_time configuration blocks
  -> is_recurrent configuration (listing (toppling configuration))
     && same_blocks (toppling configuration) blocks.

Definition prop_4_15 : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> (some j k, row j && negb (row k) && (k <? j))
  -> (every j k,
        row j && negb (row k) && (k <? j)
        implies negb (supplementary tableau j k) <=> has_zero_witness tableau j k).

Definition lem_4_17 : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> (some j k, cornersupport tableau j k)
  -> (every j k,
        cornersupport tableau j k
        implies some j2 k2,
                  cell j2 k2
                  && row j2
                  && negb (row k2)
                  && negb (j2 =? j)
                  && negb (k2 =? k)
                  && ((tableau j k
                       && negb (supplementary tableau j2 k2)
                       && supplementary tableau j2 k
                       && supplementary tableau j k2)
                      || (negb (tableau j k)
                          && supplementary tableau j2 k2
                          && negb (supplementary tableau j2 k)
                          && negb (supplementary tableau j k2)))
                  && ((negb (tableau j k) && cell j k2) || (tableau j k && cell j2 k))).

Definition cor_4_18 : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> same_filling (cornersupport tableau) (has_three_cell_witness tableau).

Definition procedure_4_18 : Prop :=
  forall (tableau : Relation),
  is_ferrers
  -> is_ew_tableau tableau
  -> same_filling (cornersupport tableau) (is_found_without_toppling tableau).

Definition lem_5_2_there : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_permutation (permutation_of tableau)
     && same_filling (permutation_of tableau) tableau
     && (is_below decoration (stable_bounds tableau)
         <=> is_below decoration (permutation_stable_bounds (permutation_of tableau))).

Definition lem_5_2_back : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_ew_tableau permutation
     && same_order (permutation_of permutation) permutation
     && (is_below decoration (permutation_stable_bounds permutation)
         <=> is_below decoration (stable_bounds permutation)).

Definition cor_5_5_only_if : Prop :=
  forall (tableau : Relation) (configuration : Numbers) (order : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_recurrent configuration order
  -> same_filling (psi_tableau configuration) tableau
  -> same_numbers (psi_decoration configuration) decoration
  -> is_permutation (permutation_of tableau)
     && is_below decoration (permutation_mu (permutation_of tableau))
     && is_below decoration (permutation_stable_bounds (permutation_of tableau)).

Definition cor_5_5_if : Prop :=
  forall (tableau : Relation) (decoration : Numbers),
  is_ferrers
  -> is_ew_tableau tableau
  -> is_permutation (permutation_of tableau)
  -> is_below decoration (permutation_mu (permutation_of tableau))
  -> is_recurrent
       (plus (phi_tc tableau) decoration)
       (listing (toppling (plus (phi_tc tableau) decoration)))
     && same_filling (psi_tableau (plus (phi_tc tableau) decoration)) tableau
     && same_numbers (psi_decoration (plus (phi_tc tableau) decoration)) decoration.

Definition cor_5_5_onto : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_below decoration (permutation_mu permutation)
  -> is_ew_tableau permutation && same_order (permutation_of permutation) permutation.

Definition lem_5_6 : Prop :=
  forall (permutation : Relation),
  is_ferrers
  -> is_permutation permutation
  -> same_numbers (phi_tc permutation) (permutation_minrec permutation).

Definition prop_5_8_ends : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_configuration decoration
  -> exists (blocks : Numbers) (other_decoration : Numbers) (pending : Vertices),
     ends moves_a_letter_step (runs permutation, decoration, no_vertex)
     /\ leads
          moves_a_letter_step
          (runs permutation, decoration, no_vertex)
          (blocks, other_decoration, pending)
     /\ has_returned blocks other_decoration pending.

Definition prop_5_8_output : Prop :=
  forall (permutation : Relation)
         (decoration : Numbers)
         (blocks : Numbers)
         (other_decoration : Numbers)
         (pending : Vertices),
  is_ferrers
  -> is_permutation permutation
  -> is_configuration decoration
  -> leads
       moves_a_letter_step
       (runs permutation, decoration, no_vertex)
       (blocks, other_decoration, pending)
  -> has_returned blocks other_decoration pending
  -> exists (result : Numbers),
     leads topples (plus (phi_tc permutation) decoration) result
     /\ is_stable result
     /\ is_permutation (listing blocks)
     /\ is_below other_decoration (permutation_mu (listing blocks))
     /\ same_order (listing blocks) (zeta (minrec result))
     /\ same_numbers other_decoration (psi_decoration result).

Definition trees_intransitive : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_below decoration (permutation_mu permutation)
  -> is_intransitive_tree (tree_of permutation decoration).

Definition trees_injective : Prop :=
  forall (permutation : Relation)
         (decoration : Numbers)
         (other_permutation : Relation)
         (other_decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_below decoration (permutation_mu permutation)
  -> is_permutation other_permutation
  -> is_below other_decoration (permutation_mu other_permutation)
  -> same_order (tree_of permutation decoration) (tree_of other_permutation other_decoration)
  -> same_order permutation other_permutation && same_numbers decoration other_decoration.

Definition trees_onto : Prop :=
  forall (tree : Relation),
  is_ferrers
  -> is_intransitive_tree tree
  -> is_permutation (tree_permutation tree)
     && is_below (tree_decoration tree) (permutation_mu (tree_permutation tree))
     && same_order (tree_of (tree_permutation tree) (tree_decoration tree)) tree.

Definition trees_inverse_permutations : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_below decoration (permutation_mu permutation)
  -> same_order (tree_permutation (tree_of permutation decoration)) permutation
     && same_numbers (tree_decoration (tree_of permutation decoration)) decoration.

Definition trees_inverse_trees : Prop :=
  forall (tree : Relation),
  is_ferrers
  -> is_intransitive_tree tree
  -> is_permutation (tree_permutation tree)
     && is_below (tree_decoration tree) (permutation_mu (tree_permutation tree))
     && same_order (tree_of (tree_permutation tree) (tree_decoration tree)) tree.

Definition trees_bfs : Prop :=
  forall (permutation : Relation) (decoration : Numbers),
  is_ferrers
  -> is_permutation permutation
  -> is_below decoration (permutation_mu permutation)
  -> same_blocks
       (depth (tree_of permutation decoration))
       (toppling (plus (phi_tc permutation) decoration)).

Definition lbs_trees_shape : Prop :=
  forall (search_tree : Relation),
  is_ferrers
  -> is_local_search_tree search_tree
  -> is_left search_tree 0 && negb (is_left search_tree n).

Definition lbs_trees_well_defined : Prop :=
  forall (configuration : Numbers) (order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_local_search_tree (search_tree_of (spanning_tree_of configuration))
     && has_rows_on_the_left (search_tree_of (spanning_tree_of configuration)).

Definition lbs_trees_injective : Prop :=
  forall (configuration : Numbers)
         (order : Relation)
         (other_configuration : Numbers)
         (other_order : Relation),
  is_ferrers
  -> is_recurrent configuration order
  -> is_recurrent other_configuration other_order
  -> same_order
       (search_tree_of (spanning_tree_of configuration))
       (search_tree_of (spanning_tree_of other_configuration))
  -> same_numbers configuration other_configuration.

Definition lbs_trees_onto : Prop :=
  forall (search_tree : Relation),
  is_ferrers
  -> is_local_search_tree search_tree
  -> has_rows_on_the_left search_tree
  -> is_recurrent
       (configuration_of (tree_of_search_tree search_tree))
       (listing (toppling (configuration_of (tree_of_search_tree search_tree))))
     && same_order
          (search_tree_of (spanning_tree_of (configuration_of (tree_of_search_tree search_tree))))
          search_tree.
End OnAnyShape.
(* Section 2.3, stabilization. *)
Definition abelian_statement : Prop :=
  forall F : Shape, @abelian_ends F /\ @abelian_goes_on F /\ @abelian_unique F.
(* Proposition 2.5. *)
Definition prop_2_5_statement : Prop :=
  forall F : Shape,
  @prop_2_5_if F /\ @prop_2_5_only_if F /\ @prop_2_5_only_if_by_turns F /\ @prop_2_5_returns F.
(* Theorem 4.12, with recurrence as the paper defines it. *)
Definition classification_by_toppling_statement : Prop :=
  forall F : Shape, @image_of_recurrent F /\ @psi_is_undone F.
(* Section 2.3. *)
Definition spanning_trees_statement : Prop :=
  forall F : Shape,
  @spanning_trees_well_defined F /\ @spanning_trees_injective F /\ @spanning_trees_onto F.
(* Section 2.3, the level. *)
Definition level_statement : Prop :=
  forall F : Shape, @level_never_negative F /\ @level_least F /\ @level_decoration F.
(* Section 2.2. *)
Definition orientations_statement : Prop :=
  forall F : Shape,
  @orientations_well_defined F /\ @orientations_injective F /\ @orientations_onto F.
(* Section 2.2. *)
Definition excedances_statement : Prop :=
  forall F : Shape, @excedances_well_defined F /\ @excedances_injective F /\ @excedances_onto F.
(* Definition 3.1. *)
Definition def_3_1_statement : Prop :=
  forall F : Shape, @def_3_1_minimal F /\ @def_3_1_injective F /\ @def_3_1_onto F.
(* Definition 3.3. *)
Definition def_3_3_statement : Prop := forall F : Shape, @def_3_3 F.
(* Lemma 3.5. *)
Definition lem_3_5_statement : Prop := forall F : Shape, @lem_3_5_minrec F /\ @lem_3_5_fixed F.
(* Theorem 3.6. *)
Definition thm_3_6_statement : Prop := forall F : Shape, @thm_3_6 F.
(* Definition 3.8, corrected. *)
Definition def_3_8_statement : Prop := forall F : Shape, @def_3_8 F.
(* Theorem 3.9. *)
Definition thm_3_9_statement : Prop := forall F : Shape, @thm_3_9_runs F /\ @thm_3_9_procedure F.
(* Proposition 3.10. *)
Definition prop_3_10_statement : Prop :=
  forall F : Shape, @prop_3_10_tableaux F /\ @prop_3_10_configurations F.
(* Remark 3.12. *)
Definition rem_3_12_statement : Prop := forall F : Shape, @rem_3_12 F.
(* Corollary 3.13. *)
Definition cor_3_13_statement : Prop :=
  forall F : Shape, @cor_3_13_form F /\ @cor_3_13_injective F /\ @cor_3_13_onto F.
(* Definition 4.1. *)
Definition def_4_1_statement : Prop := forall F : Shape, @def_4_1_stable F /\ @def_4_1_recurrent F.
(* Definition 4.3. *)
Definition def_4_3_statement : Prop := forall F : Shape, @def_4_3 F.
(* Definition 4.5. *)
Definition def_4_5_statement : Prop :=
  forall F : Shape, @def_4_5_decorated F /\ @def_4_5_injective F.
(* Lemma 4.9. *)
Definition lem_4_9_statement : Prop := forall F : Shape, @lem_4_9_a F /\ @lem_4_9_b F.
(* Lemma 4.11. *)
Definition lem_4_11_statement : Prop := forall F : Shape, @lem_4_11 F.
(* Theorem 4.12. *)
Definition thm_4_12_statement : Prop := forall F : Shape, @thm_4_12_if F /\ @thm_4_12_only_if F.
(* Theorem 4.12, as the paper states it. *)
Definition classification_statement : Prop := forall F : Shape, @image_of_psi F.
(* Remark 4.13. *)
Definition rem_4_13_statement : Prop :=
  forall F : Shape, @rem_4_13_inequalities F /\ @rem_4_13_converse F.
(* Proposition 4.15. *)
Definition prop_4_15_statement : Prop := forall F : Shape, @prop_4_15 F.
(* Lemma 4.17. *)
Definition lem_4_17_statement : Prop := forall F : Shape, @lem_4_17 F.
(* Corollary 4.18. *)
Definition cor_4_18_statement : Prop := forall F : Shape, @cor_4_18 F.
(* Corollary 4.18, the procedure after it. *)
Definition procedure_4_18_statement : Prop := forall F : Shape, @procedure_4_18 F.
(* Lemma 5.2. *)
Definition lem_5_2_statement : Prop := forall F : Shape, @lem_5_2_there F /\ @lem_5_2_back F.
(* Corollary 5.5. *)
Definition cor_5_5_statement : Prop :=
  forall F : Shape, @cor_5_5_only_if F /\ @cor_5_5_if F /\ @cor_5_5_onto F.
(* Lemma 5.6. *)
Definition lem_5_6_statement : Prop := forall F : Shape, @lem_5_6 F.
(* Proposition 5.8, corrected. *)
Definition prop_5_8_statement : Prop := forall F : Shape, @prop_5_8_ends F /\ @prop_5_8_output F.
(* Section 5.3. *)
Definition trees_statement : Prop :=
  forall F : Shape, @trees_intransitive F /\ @trees_injective F /\ @trees_onto F.
(* Section 5.3, corrected. *)
Definition trees_inverse_statement : Prop :=
  forall F : Shape, @trees_inverse_permutations F /\ @trees_inverse_trees F.
(* Section 5.3. *)
Definition trees_bfs_statement : Prop := forall F : Shape, @trees_bfs F.
(* Section 5.3. *)
Definition lbs_trees_statement : Prop :=
  forall F : Shape,
  @lbs_trees_shape F /\ @lbs_trees_well_defined F /\ @lbs_trees_injective F /\ @lbs_trees_onto F.
End Statement.
