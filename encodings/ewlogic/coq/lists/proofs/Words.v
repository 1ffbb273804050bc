(* A generated statement takes a permutation as the relation "stands before". Here its descent
   bottoms, its runs, μ and the word Ψ(T) are shown to be those on lists. *)
From Coq Require Import Arith Bool List Permutation Sorted ZArith Lia ZifyBool.
From EW Require Import Sandpiles Families Lists Shapes Labels Blocks Tableaux.

Definition ordering s (p : list nat) (before : Z -> Z -> bool) :=
  forall u v, u <= size s -> v <= size s -> before (z u) (z v) = (place p u <? place p v).

(** * Places and letters *)

Section Places.
Context {n : nat} {p : list nat} (Letters : Permutation p (seq 1 n)).
Set Default Proof Using "All".

Lemma length_word : length p = n.
Proof. now rewrite (Permutation_length Letters), length_seq. Qed.

Lemma in_word v : In v (0 :: p) <-> v <= n.
Proof. rewrite Letters. cbn. rewrite in_seq. lia. Qed.

Lemma distinct_letters : NoDup (0 :: p).
Proof. rewrite Letters. apply (seq_NoDup (S n) 0). Qed.

Lemma letter_at_place v : v <= n -> place p v <= n /\ get p (place p v) = v.
Proof.
  intros [Less Found]%in_word%nth_index. cbn [length] in Less. rewrite length_word in Less.
  split; [unfold place; lia|easy].
Qed.

Lemma place_of_letter k : k <= n -> get p k <= n /\ place p (get p k) = k.
Proof.
  intros Range. assert (Less : k < length (0 :: p)) by (cbn; rewrite length_word; lia).
  split; [now apply in_word, nth_In|now apply (index_nth _ _ distinct_letters)].
Qed.

Lemma same_place u v : u <= n -> v <= n -> place p u = place p v <-> u = v.
Proof. intros [_ U]%letter_at_place [_ V]%letter_at_place. split; congruence. Qed.

Lemma previous_is_label v : v <= n -> previous p v <= n.
Proof. intros [Place _]%letter_at_place. apply place_of_letter. lia. Qed.
End Places.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Section OnePermutation.
Context {p : list nat} {before : Z -> Z -> bool}.
Context (Letters : Permutation p (seq 1 n)) (Order : ordering s p before).

Lemma is_next_agrees u v : u <= n -> v <= n ->
  G.is_next before (z u) (z v) = negb (v =? 0) && (u =? previous p v).
Proof.
  intros U V. pose proof (letter_at_place Letters v V) as [Place _].
  pose proof (place_of_letter Letters (place p v - 1) ltac:(lia)) as [Previous Just].
  fold (previous p v) in Previous, Just.
  pose proof (same_place Letters u _ U Previous) as IsPrevious.
  pose proof (same_place Letters v 0 V (Nat.le_0_l n)) as IsSink.
  change (place p 0) with 0 in IsSink.
  apply eq_true_iff_eq. unfold G.is_next. rewrite andb_true_iff, every_iff, Order by easy. split.
  - intros [Before Between]. specialize (Between _ Previous). rewrite !Order in Between by easy.
    lia.
  - intros Next. split; [lia|]. intros w W. rewrite !Order by easy. lia.
Qed.

Lemma some_next test v : v <= n ->
  G.for_some (fun u => G.is_next before u (z v) && test u)
    = negb (v =? 0) && test (z (previous p v)).
Proof.
  intros V. pose proof (previous_is_label Letters v V). apply eq_true_iff_eq. rewrite some_iff.
  split.
  - intros (u & U & Next). rewrite is_next_agrees in Next by easy.
    assert (u = previous p v) as -> by lia. lia.
  - intros Holds. exists (previous p v). rewrite is_next_agrees by easy. lia.
Qed.

Lemma descent_bottom_agrees v : v <= n -> G.is_descent_bottom before (z v) = descent_bottom p v.
Proof.
  intros V. unfold G.is_descent_bottom, descent_bottom.
  replace (G.for_some _) with (G.for_some (fun u => G.is_next before u (z v) && (z v <? u)%Z)).
  - rewrite some_next by easy. lia.
  - apply eq_true_iff_eq. rewrite !some_iff. now setoid_rewrite andb_comm at 1.
Qed.

Lemma starts_run_agrees v : v <= n -> G.starts_run before (z v) = starts_run p v.
Proof.
  intros V. unfold G.starts_run, starts_run.
  rewrite some_next, !descent_bottom_agrees by auto using (previous_is_label Letters).
  destruct v as [|v]; [easy|].
  now destruct (descent_bottom p (previous p (S v))), (descent_bottom p (S v)).
Qed.

Lemma run_agrees v : v <= n -> G.runs before (z v) = z (run s p v).
Proof. intros V. apply count_agrees. intros w W. rewrite Order, starts_run_agrees by easy. lia. Qed.

Lemma mu_agrees : numbers s (mu s p) (G.permutation_mu before).
Proof.
  intros v Range. unfold mu. rewrite get_vector by easy. apply count_agrees. intros u U.
  rewrite !run_agrees, !even_agrees by lia.
  destruct (Nat.eqb_spec (run s p u + 1) (run s p v)) as [<-|Apart]; [|cbn [andb]; lia].
  rewrite Nat.add_1_r, Nat.even_succ, <- Nat.negb_even.
  destruct (Nat.even (run s p u)); cbn [andb orb negb]; lia.
Qed.

Lemma is_an_ordering : G.is_ordering before = true.
Proof.
  unfold G.is_ordering. rewrite !andb_true_iff, every_vertex_iff, !every_pair_iff, every_iff.
  repeat split.
  - intros v V. rewrite Order by easy. lia.
  - intros u v U V. pose proof (same_place Letters u v U V). rewrite !Order by easy. lia.
  - intros [|v] Range; [lia|]. now rewrite (Order 0) by lia.
  - intros u v U V. apply implb_true_iff. intros _. apply every_iff. intros w W.
    rewrite !Order by easy. lia.
Qed.

Lemma is_permutation_agrees : has_rows_as_descent_bottoms s p <-> G.is_permutation before = true.
Proof.
  unfold G.is_permutation. rewrite is_an_ordering. cbn [andb]. rewrite every_vertex_iff.
  setoid_rewrite eqb_true_iff. setoid_rewrite row_agrees. split.
  - intros [_ Rows] v Range. rewrite descent_bottom_agrees by lia. auto.
  - intros Rows. split; [easy|]. intros v Range. rewrite <- descent_bottom_agrees by lia. auto.
Qed.
End OnePermutation.

Lemma same_ordering p q before : Permutation p (seq 1 n) -> Permutation q (seq 1 n) ->
  ordering s p before -> ordering s q before -> p = q.
Proof.
  intros Letters Letters' Order Order'. enough (0 :: p = 0 :: q) by congruence.
  apply same_order_same_list; [apply (distinct_letters Letters)|now rewrite Letters, Letters'|].
  intros u v U%(in_word Letters) V%(in_word Letters).
  specialize (Order u v U V). specialize (Order' u v U V). unfold place in *. lia.
Qed.

(** * The word that lists the rounds *)

Section Listing.
Variable joins : nat -> list nat -> nat -> bool.
Notation round := (rounds s joins).
Notation listing := (flat_map (letters_of s round) (seq 1 (1 + n))).

Definition listed_before u v := get round u < get round v
  \/ get round u = get round v /\ if Nat.even (get round v) then v < u else u < v.

Lemma listed_one_way u v : listed_before u v -> ~ listed_before v u.
Proof. unfold listed_before. intros [|[-> Within]]; [|destruct (Nat.even _)]; lia. Qed.

Lemma in_letters r v : In v (letters_of s round r) <-> 1 <= v <= n /\ get round v = r.
Proof. unfold letters_of. destruct (Nat.even r); rewrite <- ?in_rev, filter_In, in_seq; lia. Qed.

Lemma in_listing v : In v listing <-> 1 <= v <= n.
Proof.
  rewrite in_flat_map. setoid_rewrite in_letters. setoid_rewrite in_seq.
  split; [now intros (r & ?)|].
  intros Range. exists (get round v). pose proof (rounds_range Valid joins v Range). lia.
Qed.

Lemma letters_are_sorted r : StronglySorted listed_before (letters_of s round r).
Proof.
  unfold letters_of. generalize 1 as v. generalize n as k.
  destruct (Nat.even r) eqn:Parity; (induction k as [|k IH]; intros v; [constructor|]);
    cbn [seq filter]; destruct (Nat.eqb_spec (get round v) r) as [Own|]; auto.
  - apply sorted_app; [apply IH|repeat constructor|].
    intros u ? [Later%in_seq Same]%in_rev%filter_In [<-|[]]. right. rewrite Own, Parity. lia.
  - constructor; [apply IH|]. apply Forall_forall.
    intros u [Later%in_seq Same%Nat.eqb_eq]%filter_In. right. rewrite Same, Parity. lia.
Qed.

Lemma listing_is_sorted : StronglySorted listed_before (0 :: listing).
Proof.
  constructor.
  - generalize (1 + n) as k. generalize 1 as r. intros r k. revert r.
    induction k as [|k IH]; intros r; [constructor|].
    apply sorted_app; [apply letters_are_sorted|apply IH|].
    intros u v U%in_letters (r' & Later%in_seq & V%in_letters)%in_flat_map. left. lia.
  - apply Forall_forall. intros v Range%in_listing%(rounds_range Valid joins). now left.
Qed.

Lemma listing_has_every_letter : Permutation listing (seq 1 n).
Proof.
  apply NoDup_Permutation; [|apply seq_NoDup|intros v; rewrite in_listing, in_seq; lia].
  apply (sorted_NoDup listed_before); [|apply (StronglySorted_inv listing_is_sorted)].
  intros v Loop. exact (listed_one_way v v Loop Loop).
Qed.

Lemma listing_agrees block : blocks s round block -> ordering s listing (G.listing block).
Proof.
  intros Blocks u v U V. apply eq_true_iff_eq. unfold G.listing, place.
  rewrite Nat.ltb_lt, (sorted_index _ _ u v listed_one_way listing_is_sorted)
    by now apply (in_word listing_has_every_letter).
  rewrite !Blocks, even_agrees by easy. unfold listed_before. destruct (Nat.even _); lia.
Qed.
End Listing.

Lemma word_has_every_letter T : Permutation (word s T) (seq 1 n).
Proof. apply listing_has_every_letter. Qed.

Lemma word_agrees {T t} : entries s T t -> ordering s (word s T) (G.word_of t).
Proof.
  intros Entries. apply listing_agrees, (rounds_agree Valid). intros r old so_far v Old Range.
  apply every_agrees. intros u U.
  rewrite (zero_agrees Valid Entries), (one_agrees Valid Entries), Old by lia. lia.
Qed.
End OnAShape.
