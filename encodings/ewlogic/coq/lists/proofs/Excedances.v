(* The EW-tableaux are as many as the permutations whose excedances are the rows. *)
From Coq Require Import Arith Bool List Permutation ZArith Lia ZifyBool.
From EW Require Import Sandpiles Families Lists Counting Shapes Labels Tableaux Words.
From EW Require Claims.
Import Claims.Proofs ListNotations.

(* Here a generated statement takes a permutation as the relation "place i has the letter j". *)
Definition graph s (p : list nat) (sends : Z -> Z -> bool) :=
  forall i j, i <= size s -> j <= size s -> sends (z i) (z j) = (j =? get p i).

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma count_is_one test :
  (G.count test =? 1)%Z = true <-> exists v, v <= n /\ forall u, u <= n -> test (z u) = (u =? v).
Proof.
  rewrite (count_agrees _ (fun u => test (z u))) by easy. unfold count.
  assert (Passing :
    lists (fun u => u <= n /\ test (z u) = true) (filter (fun u => test (z u)) (labels s))).
  { apply lists_filter. split; [apply seq_NoDup|apply in_labels]. }
  revert Passing. generalize (filter (fun u => test (z u)) (labels s)). intros l [Distinct All].
  split.
  - destruct l as [|v [|]]; cbn [length In] in *; [lia| |lia]. intros _. exists v.
    split; [apply All; auto|]. intros u. specialize (All u). lia.
  - intros (v & V & Only). replace l with [v]; [easy|]. symmetry. apply Permutation_length_1_inv.
    apply NoDup_Permutation; [now repeat constructor|easy|]. intros u. rewrite All.
    specialize (Only u). cbn. lia.
Qed.

Lemma excedance_agrees {p sends} i : graph s p sends -> i <= n -> get p i <= n ->
  G.for_some (fun j => (z i <? j)%Z && sends (z i) j) = (i <? get p i).
Proof.
  intros Graph I Letter. apply eq_true_iff_eq. rewrite some_iff. split.
  - intros (j & J & Exceeds). rewrite Graph in Exceeds by easy. lia.
  - exists (get p i). rewrite Graph by easy. lia.
Qed.

Lemma excedances_as_relation {p sends} :
  graph s p sends -> has_rows_as_excedances s p -> G.has_rows_as_excedances sends = true.
Proof.
  intros Graph [Letters Rows]. unfold G.has_rows_as_excedances.
  rewrite !andb_true_iff, every_vertex_iff, !every_iff. setoid_rewrite count_is_one. repeat split.
  - intros v V. rewrite (Graph 0) by lia. now destruct v.
  - intros i I. exists (get p i). split; [now apply (place_of_letter Letters)|auto].
  - intros j J. destruct (letter_at_place Letters j J) as [Place Letter]. exists (place p j).
    split; [easy|]. intros i I. destruct (place_of_letter Letters i I) as [_ Back].
    rewrite Graph by easy. apply eq_true_iff_eq. rewrite !Nat.eqb_eq. split; congruence.
  - intros v Range. rewrite (excedance_agrees v Graph), row_agrees, Rows;
      [apply eqb_reflx|lia|lia|apply (place_of_letter Letters); lia].
Qed.

Lemma excedances_as_list {sends} : G.has_rows_as_excedances sends = true ->
  exists p, has_rows_as_excedances s p /\ graph s p sends.
Proof.
  unfold G.has_rows_as_excedances. rewrite !andb_true_iff, every_vertex_iff, !every_iff.
  setoid_rewrite count_is_one. setoid_rewrite eqb_true_iff. intros [[[Sink Images] Preimages] Rows].
  destruct (list_of_relation (s := s) (fun i j => sends (z i) (z j))) as (p & Length & Chosen).
  { intros i [_ (j & J & Only)%Images]. exists j. now rewrite Only, Nat.eqb_refl. }
  assert (Graph : graph s p sends).
  { intros i j I J. destruct (Nat.eq_dec i 0) as [->|]; [destruct j; exact (Sink _ J)|].
    destruct (Images i I) as (image & _ & Only), (Chosen i) as [Letter Sent]; [lia|].
    rewrite Only in * by easy. lia. }
  exists p. split; [split|easy].
  - symmetry. apply NoDup_Permutation_bis; [apply seq_NoDup|rewrite length_seq; lia|].
    intros j Range%in_seq. destruct (Preimages j) as (i & I & Only); [lia|].
    specialize (Only i I). rewrite Graph, Nat.eqb_refl, Nat.eqb_eq in Only by lia.
    destruct i as [|i]; [cbn in Only; lia|]. rewrite Only. apply (nth_In p). lia.
  - intros i Range. rewrite <- row_agrees, Rows, (excedance_agrees i Graph); try easy.
    now apply Chosen.
Qed.

Lemma same_graph {p q sends sends'} : graph s p sends -> graph s q sends' ->
  Permutation p (seq 1 n) -> Permutation q (seq 1 n) -> G.same_order sends sends' = true <-> p = q.
Proof.
  intros Graph Graph' Letters Letters'. rewrite same_order_iff. split.
  - intros Same. apply get_ext; rewrite (length_word Letters);
      [now rewrite (length_word Letters')|].
    intros i [_ I]. destruct (place_of_letter Letters i I) as [Letter _].
    specialize (Same i _ I Letter).
    rewrite Graph, Graph' in Same by easy. lia.
  - intros <- i j I J. now rewrite Graph, Graph'.
Qed.

(* The cycles of a word depend only on the order of the labels in it. *)
Lemma cycles_of_same_word {p before before'} v u : ordering s p before -> ordering s p before' ->
  v <= n -> u <= n -> G.cycles_of before (z v) (z u) = G.cycles_of before' (z v) (z u).
Proof.
  intros Order Order' V U.
  assert (Open : forall w,
    w <= n -> G.is_open_at before (z w) (z u) = G.is_open_at before' (z w) (z u)).
  { intros w W. unfold G.is_open_at. rewrite Order, Order' by easy. f_equal.
    apply every_ext. intros x X. now rewrite Order, Order'. }
  unfold G.cycles_of. rewrite Open by easy. f_equal.
  apply every_ext. intros w W. now rewrite Open, Order, Order'.
Qed.

Lemma tableaux_and_excedances k : number (ew_tableau s) k -> number (has_rows_as_excedances s) k.
Proof.
  pose proof (fun T => ew_as_function Valid (own_entries s T)) as Tableau.
  apply (number_by_relation
    (fun T p => graph s p (G.cycles_of (G.word_of (as_relation (entry s T)))))).
  - intros T EW.
    exact (excedances_as_list (excedances_well_defined' _ _ (ferrers Valid) (Tableau T EW))).
  - intros p Fits. set (sends := as_relation (fun i j => j =? get p i)).
    assert (Graph : graph s p sends)
      by (intros i j _ _; apply (as_relation_at (fun i j => j =? get p i))).
    pose proof (excedances_onto' _ _ (ferrers Valid) (excedances_as_relation Graph Fits))
      as [(T & EW & Entries)%(ew_as_list Valid) Same]%andb_prop.
    exists T. split; [easy|]. intros i j I J.
    rewrite <- Graph, <- (proj1 (same_order_iff _ _) Same) by easy.
    now apply (cycles_of_same_word i j (word_agrees Valid (own_entries s T))
      (word_agrees Valid Entries)).
  - intros T U p q EW EW' [Letters _] [Letters' _] Graph Graph'.
    rewrite <- (same_graph Graph Graph' Letters Letters').
    split; [intros <-; now apply same_order_iff|]. intros Same.
    apply (same_filling_agrees Valid (own_entries s T) (own_entries s U) (proj1 EW) (proj1 EW')).
    exact (excedances_injective' _ _ _ (ferrers Valid) (Tableau T EW) (Tableau U EW') Same).
Qed.
End OnAShape.
