(* The recurrent configurations of a shape are as many as its spanning trees. An intransitive tree
   is a spanning tree of exactly one shape. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Families Lists Counting Shapes Labels Recurrence Blocks.
From EW Require Claims Classification.
Import Claims.Proofs.

Definition parents s (t : list nat) (parent : Z -> Z -> bool) := forall v, v <= size s ->
  get t v <= size s
  /\ forall u, u <= size s -> parent (z v) (z u) = negb (v =? 0) && (get t v =? u).

Lemma iter_first {A} (f : A -> A) k x : Nat.iter (S k) f x = Nat.iter k f (f x).
Proof. induction k as [|k IH]; [easy|]. exact (f_equal f IH). Qed.

Lemma iter_root t k : Nat.iter k (get t) 0 = 0.
Proof. induction k as [|k IH]; [easy|]. now rewrite iter_first. Qed.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

(** * Spanning trees *)

Lemma one_edge_more parent r v : G.is_within parent (z (S r)) v =
  G.is_within parent (z r) v || G.for_some (fun u => parent v u && G.is_within parent (z r) u).
Proof. unfold G.is_within, G.by_rounds. now rewrite !Nat2Z.id. Qed.

Lemma is_within_agrees {t parent} r : parents s t parent ->
  forall v, v <= n -> G.is_within parent (z r) (z v) = true <-> Nat.iter r (get t) v = 0.
Proof.
  intros Parents. induction r as [|r IH]; intros v V; [now destruct v|].
  destruct (Parents v V) as [Label Parent].
  rewrite one_edge_more, orb_true_iff, some_iff, IH by easy. split.
  - intros [Root|(u & U & [Edge Within]%andb_prop)]; [exact (f_equal (get t) Root)|].
    rewrite Parent in Edge by easy. rewrite iter_first. replace (get t v) with u by lia.
    now apply IH.
  - destruct (Nat.eq_dec v 0) as [->|Vertex]; [auto using iter_root|].
    rewrite iter_first, <- IH by easy. right. exists (get t v). rewrite Parent by easy. lia.
Qed.

Lemma spanning_tree_agrees {t parent} : parents s t parent ->
  spanning_tree s t <-> length t = n /\ G.is_spanning_tree parent = true.
Proof.
  intros Parents. unfold G.is_spanning_tree, G.is_tree.
  rewrite !andb_true_iff, !every_pair_iff, !every_iff. split.
  - intros [[Length Tree] Edges]. repeat split; [easy|..].
    + intros u U. now rewrite (proj2 (Parents 0 (Nat.le_0_l n))).
    + intros v u V U. apply every_iff. intros w W. rewrite !(proj2 (Parents v V)) by easy. lia.
    + intros v V. now apply (is_within_agrees n Parents), Tree.
    + intros v u V U. rewrite (proj2 (Parents v V)), adjacent_agrees by easy.
      destruct (Nat.eqb_spec (get t v) u) as [<-|]; [specialize (Edges v)|]; lia.
  - intros (Length & (_ & Within) & Edges). split; [split; [easy|]|].
    + intros v V. split; [now apply Parents|now apply (is_within_agrees n Parents), Within].
    + intros v Range. destruct (Parents v) as [Label Parent]; [lia|].
      specialize (Edges v (get t v)).
      rewrite Parent, adjacent_agrees in Edges by (easy || lia). lia.
Qed.

Lemma spanning_tree_as_list {parent} :
  G.is_spanning_tree parent = true -> exists t, spanning_tree s t /\ parents s t parent.
Proof.
  intros Spanning. pose proof Spanning as [[[Root Single]%andb_prop Within]%andb_prop _]%andb_prop.
  rewrite every_iff in Root, Within. rewrite every_pair_iff in Single.
  setoid_rewrite every_iff in Single.
  destruct (list_of_relation (s := s) (fun v u => parent (z v) (z u))) as (t & Length & Chosen).
  { intros v Range. generalize (Within v (proj2 Range)). change G.n with (z n). generalize n at 1.
    intros r. induction r as [|r IH]; [destruct v; [lia|easy]|].
    rewrite one_edge_more, orb_true_iff, some_iff. intros [|(u & U & [Edge _]%andb_prop)]; eauto. }
  assert (Parents : parents s t parent).
  { intros v V. destruct (Nat.eq_dec v 0) as [->|Vertex].
    - split; [apply Nat.le_0_l|]. intros u U. now apply negb_true_iff, Root.
    - destruct (Chosen v) as [Label Edge]; [lia|]. split; [easy|]. intros u U.
      pose proof (Single v u V U _ Label). pose proof (Single v _ V Label u U).
      destruct (Nat.eqb_spec (get t v) u) as [<-|]; lia. }
  exists t. split; [now apply (spanning_tree_agrees Parents)|easy].
Qed.

Lemma same_parents {t t' parent parent'} : parents s t parent -> parents s t' parent' ->
  length t = n -> length t' = n -> G.same_order parent parent' = true <-> t = t'.
Proof.
  intros Parents Parents' Length Length'. rewrite same_order_iff. split.
  - intros Same. apply get_ext; [congruence|]. intros v Range. assert (V : v <= n) by lia.
    destruct (Parents v V) as [Label Parent]. specialize (Same v _ V Label).
    rewrite Parent, (proj2 (Parents' v V)) in Same by easy. lia.
  - intros <- v u V U. now rewrite (proj2 (Parents v V)), (proj2 (Parents' v V)).
Qed.

(* The tree of a configuration depends only on its heights at 1..n. *)
Lemma tree_of_same_heights {c f g} v u : numbers s c f -> numbers s c g -> v <= n -> u <= n ->
  G.spanning_tree_of f (z v) (z u) = G.spanning_tree_of g (z v) (z u).
Proof.
  intros F G V U. pose proof (toppling_agrees Valid F) as Bf.
  pose proof (toppling_agrees Valid G) as Bg.
  unfold G.spanning_tree_of, G.parent_by_rank. rewrite !Bf, !Bg by easy. apply and_ext. intros Next.
  assert (Range : 1 <= v <= n)
    by (destruct v; [change (get (toppling s c) 0) with 0 in Next|]; lia).
  f_equal.
  - unfold G.rank. erewrite !count_agrees; [reflexivity|..]; intros w W.
    + rewrite !Bg by easy. reflexivity.
    + now rewrite !Bf.
  - unfold G.psi_decoration, G.minus.
    now rewrite (minrec_agrees Valid F), (minrec_agrees Valid G), F, G.
Qed.

Lemma recurrents_and_spanning_trees : as_many (recurrent s) (spanning_tree s).
Proof.
  destruct (Classification.number_of_recurrents s Valid) as (tableaux & _ & Number).
  eexists. split; [exact Number|]. revert Number.
  apply (number_by_relation (fun c t => parents s t (G.spanning_tree_of (as_numbers c)))).
  - intros c [order Burns]%(burning_order Valid (own_numbers s c)).
    exact (spanning_tree_as_list (spanning_trees_well_defined' _ _ _ (ferrers Valid) Burns)).
  - intros t Spanning. set (parent := as_relation (fun v u => negb (v =? 0) && (get t v =? u))).
    assert (Parents : parents s t parent).
    { intros v V. split; [now apply Spanning|intros u _; apply as_relation_at]. }
    destruct (proj1 (spanning_tree_agrees Parents) Spanning) as [_ Spanning'].
    pose proof (spanning_trees_onto' _ _ (ferrers Valid) Spanning')
      as [(c & Recurrent & C)%(burnt_list Valid) Same]%andb_prop.
    exists c. split; [easy|]. intros v V. split; [now apply Parents|]. intros u U.
    rewrite (tree_of_same_heights v u (own_numbers s c) C), (proj1 (same_order_iff _ _) Same)
      by easy.
    now apply Parents.
  - intros c c' t t' C C' [[Length _] _] [[Length' _] _] Parents Parents'.
    rewrite <- (same_parents Parents Parents' Length Length').
    split; [intros <-; now apply same_order_iff|]. intros Same.
    destruct (burning_order Valid (own_numbers s c) C) as [order Burns].
    destruct (burning_order Valid (own_numbers s c') C') as [order' Burns'].
    apply (same_numbers_agrees (own_numbers s c) (own_numbers s c'));
      [now apply recurrent_length..|].
    exact (spanning_trees_injective' _ _ _ _ _ (ferrers Valid) Burns Burns' Same).
Qed.

(** * Intransitive trees *)

Lemma rows_are_smaller u v : adjacent s u v = true -> if is_row s u then u < v else v < u.
Proof.
  unfold adjacent.
  intros [Cell|Cell]%orb_prop; pose proof (cell_labels _ _ Cell); unfold cell in Cell;
    rewrite is_column_not_row in Cell by (easy || lia); destruct (is_row s u); lia.
Qed.

Lemma spanning_is_intransitive t : spanning_tree s t -> intransitive_tree n t.
Proof.
  intros [Tree Edges]. split; [easy|]. intros v.
  assert (Neighbours : forall u, joined t u v -> if is_row s v then v < u else u < v).
  { unfold joined. rewrite (proj1 Tree). intros u [[Range <-]|[Range <-]]; apply rows_are_smaller.
    - rewrite <- (Edges u Range). apply orb_comm.
    - now apply Edges. }
  destruct (is_row s v); auto.
Qed.

Lemma rows_of_a_tree t v : spanning_tree s t -> v <= n -> is_row s v = (v =? 0) || (v <? get t v).
Proof.
  intros [_ Edges] V. destruct (Nat.eq_dec v 0) as [->|Vertex]; [now apply sink_is_row|].
  pose proof (rows_are_smaller v _ (Edges v ltac:(lia))). destruct (is_row s v); lia.
Qed.
End OnAShape.

Lemma intransitive_is_spanning n t : 1 <= n -> intransitive_tree n t ->
  exists s, (is_shape s /\ size s = n) /\ spanning_tree s t.
Proof.
  intros Positive [[Length Tree] Extreme].
  destruct (shape_with_rows n (fun v => (v =? 0) || (v <? get t v))) as (s & Valid & <- & Rows);
    [easy|specialize (Tree n); lia|].
  exists s. do 2 (split; [easy|]). intros v Range. destruct (Tree v) as [Label _]; [lia|].
  unfold adjacent, cell. rewrite !is_column_not_row, !Rows by (easy || lia).
  unfold joined in Extreme.
  destruct (Extreme (get t v)) as [Side|Side];
    pose proof (Side v); pose proof (Side (get t (get t v))); lia.
Qed.

Theorem recurrents_and_trees : recurrents_and_trees_statement.
Proof.
  split; [exact @recurrents_and_spanning_trees|]. intros n Positive.
  destruct (shapes_are_listed n) as [shapes Shapes].
  destruct (as_many_pairs _ recurrent spanning_tree _ Shapes) as (k & Recurrents & Trees).
  { intros s [Valid _]. now apply recurrents_and_spanning_trees. }
  exists k. split; [easy|]. revert Trees. apply (number_bijection snd). split; [|split].
  - intros [s t] [[Valid <-] Spanning]. now apply spanning_is_intransitive.
  - intros [s t] [s' t'] [[Valid Size] Spanning] [[Valid' Size'] Spanning'] Same. cbn in Same.
    subst t'. f_equal. apply same_rows; [easy|easy|congruence|]. intros v V.
    now rewrite (rows_of_a_tree Valid t), (rows_of_a_tree Valid' t) by (easy || lia).
  - intros t [s Spanning]%(intransitive_is_spanning n t Positive). now exists (s, t).
Qed.
