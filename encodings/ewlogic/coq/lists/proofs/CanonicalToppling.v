(* The rounds of `has_toppled` are topplings of unstable vertices. *)
From Coq Require Import Bool List ZArith Lia ZifyBool.
From EW Require Import Library Rounds.
Import Statement.
Local Open Scope Z_scope.

Lemma leads_on {State} (step : State -> State -> bool) a b c :
  leads step a b -> leads step b c -> leads step a c.
Proof. induction 1; eauto using one_more_step. Qed.

Section OnAShape.
Context {F : Shape}.

Lemma every_vertex p :
  for_all (fun v => (v =? 0) || p v) = true <-> forall v, 1 <= v <= n -> p v = true.
Proof. rewrite for_all_true. split; intros All v; specialize (All v); lia. Qed.

Lemma same_iff a b : same_numbers a b = true <-> forall v, 1 <= v <= n -> a v = b v.
Proof. unfold same_numbers. rewrite every_vertex. now setoid_rewrite Z.eqb_eq. Qed.

(** * The grains that a vertex gains when a set topples *)

Definition gain (set : Vertices) v := count (fun u => adjacent v u && set u).

Lemma gain_grows (a b : Vertices) v :
  (forall u, 0 <= u <= n -> adjacent v u = true -> a u = true -> b u = true)
    -> gain a v <= gain b v.
Proof.
  intros Subset. apply count_le, for_all_true. intros u Label. specialize (Subset u Label). lia.
Qed.

Lemma gain_at_most_degree set v : gain set v <= degree v.
Proof. apply count_le, for_all_true. lia. Qed.

Lemma gain_one_more (a b : Vertices) x v : 0 <= x <= n -> a x = false ->
  (forall u, b u = a u || (u =? x)) -> gain b v = gain a v + choose (adjacent x v) 1 0.
Proof.
  intros Label New More.
  replace (choose (adjacent x v) 1 0) with (total (fun u => choose ((u =? x) && adjacent x v) 1 0)).
  - unfold gain, count. rewrite total_add. apply total_eq. intros u _. rewrite More.
    destruct (Z.eqb_spec u x) as [->|]; [|now destruct (adjacent v u), (a u)].
    rewrite New. unfold adjacent. now destruct (cell v x), (cell x v).
  - rewrite (total_single _ x Label); [now rewrite Z.eqb_refl|now intros u _ ->%Z.eqb_neq].
Qed.

(** * Toppling a set of unstable vertices, one at a time *)

Definition topples_into (a b : Numbers) :=
  forall a', same_numbers a' a = true -> exists b', leads topples a' b' /\ same_numbers b' b = true.

Lemma topples_into_same a b : same_numbers a b = true -> topples_into a b.
Proof.
  intros Same a' Same'. exists a'. split; [constructor|]. rewrite same_iff in *.
  intros v Range. now rewrite Same', Same.
Qed.

Lemma topples_into_on a b c : topples_into a b -> topples_into b c -> topples_into a c.
Proof.
  intros First Second a' (b' & Start & (c' & Rest & Same)%Second)%First. eauto using leads_on.
Qed.

Variable c : Numbers.

Lemma same_set (a b : Vertices) : (forall v, 0 <= v <= n -> a v = b v) ->
  topples_into (after_toppling c a) (after_toppling c b).
Proof.
  intros Same. apply topples_into_same, same_iff. intros v Range. unfold after_toppling.
  rewrite Same by lia. f_equal. apply total_eq. intros u Label. now rewrite Same.
Qed.

Lemma one_vertex (a b : Vertices) x : 1 <= x <= n -> a x = false -> degree x <= c x + gain a x ->
  (forall u, b u = a u || (u =? x)) -> topples_into (after_toppling c a) (after_toppling c b).
Proof.
  intros Vertex New Unstable More a' Same. rewrite same_iff in Same.
  exists (after_toppling c b). split; [|now apply same_iff].
  refine (one_more_step _ _ _ _ _ (no_step _ _)). apply for_some_true. exists x. split; [lia|].
  unfold topples_at. rewrite !andb_true_iff, every_vertex, Same by easy.
  unfold after_toppling in *. fold (gain a x). rewrite New. cbn [choose]. split; [lia|].
  intros v Range. rewrite Same by easy. fold (gain a v) (gain b v).
  rewrite (gain_one_more a b x v), More by (easy || lia).
  destruct (Z.eqb_spec v x) as [->|]; [rewrite New|rewrite orb_false_r]; cbn [choose orb]; lia.
Qed.

Lemma many_vertices (a b : Vertices) : (forall v, a v = true -> b v = true) ->
  (forall v, 0 <= v <= n -> b v = true -> a v = false -> 1 <= v /\ degree v <= c v + gain a v) ->
  topples_into (after_toppling c a) (after_toppling c b).
Proof.
  intros Subset Unstable. set (up_to k v := a v || b v && (v <? k)).
  assert (Partly : forall k, 0 <= k -> k <= n + 1 ->
            topples_into (after_toppling c a) (after_toppling c (up_to k))).
  { refine (natlike_ind _ _ _); [intros _; apply same_set; unfold up_to; lia|].
    intros k Natural IH Label. eapply topples_into_on; [apply IH; lia|].
    destruct (b k && negb (a k)) eqn:Due.
    - destruct (Unstable k) as [Vertex Full]; [lia..|].
      assert (gain a k <= gain (up_to k) k) by (apply gain_grows; unfold up_to; lia).
      apply (one_vertex _ _ k); [lia|unfold up_to; lia|lia|].
      intros u. unfold up_to. destruct (Z.eq_dec u k) as [->|]; lia.
    - apply same_set. intros u _. unfold up_to. destruct (Z.eq_dec u k) as [->|]; lia. }
  eapply topples_into_on; [apply (Partly (n + 1)); unfold n; lia|].
  apply same_set. intros v Label. specialize (Subset v). unfold up_to. lia.
Qed.

(** * The rounds *)

Notation toppled := (has_toppled c).

Lemma next_round r v : 0 <= r -> toppled (r + 1) v =
  toppled r v || eqb (is_even (r + 1)) (row v) && (degree v - c v <=? gain (toppled r) v).
Proof.
  intros Natural. unfold has_toppled, by_rounds.
  replace (Z.to_nat (r + 1)) with (S (Z.to_nat r)) by lia. cbn [after]. now rewrite Z2Nat.id.
Qed.

Lemma sink_has_toppled r : toppled r 0 = true.
Proof.
  unfold has_toppled, by_rounds. induction (Z.to_nat r) as [|k IH]; cbn [after]; now rewrite ?IH.
Qed.

Lemma one_round r : 0 <= r ->
  topples_into (after_toppling c (toppled r)) (after_toppling c (toppled (r + 1))).
Proof.
  intros Natural. apply many_vertices; intros v; rewrite next_round by easy; [now intros ->|].
  intros Label Due Waiting. pose proof (sink_has_toppled r).
  assert (v <> 0) by congruence. lia.
Qed.

Lemma all_rounds r : 0 <= r ->
  topples_into (after_toppling c only_the_sink) (after_toppling c (toppled r)).
Proof.
  revert r. apply natlike_ind; [now apply same_set|]. intros r Natural IH.
  exact (topples_into_on _ _ _ IH (one_round r Natural)).
Qed.

Hypothesis Stable : is_stable c = true.

(* A round topples one side of the graph, so only the other side can become unstable in it. *)
Lemma only_one_side_is_unstable r v : 0 <= r -> 1 <= v <= n -> toppled r v = false ->
  degree v - c v <= gain (toppled r) v -> is_even (r + 1) = row v.
Proof.
  intros Natural Vertex Waiting Unstable.
  destruct (bool_dec (is_even (r + 1)) (row v)) as [|Other]; [easy|exfalso].
  assert (Parity : is_even r = row v) by (unfold is_even in *; Z.div_mod_to_equations; lia).
  destruct (Z.eq_dec r 0) as [->|Later].
  - pose proof (proj1 (every_vertex _) Stable v Vertex) as Room. cbv beta in Room.
    enough (gain (toppled 0) v <= total (fun _ => 0)) by (rewrite total_constant in *; lia).
    apply total_le. intros u _. change (toppled 0 u) with (u =? 0).
    replace (adjacent v u && (u =? 0)) with false; [easy|].
    unfold adjacent, cell. rewrite <- Parity. change (is_even 0) with true. lia.
  - replace r with (r - 1 + 1) in Waiting, Unstable, Parity by lia.
    rewrite next_round, Parity, eqb_reflx in Waiting by lia.
    enough (gain (toppled (r - 1 + 1)) v <= gain (toppled (r - 1)) v) by lia.
    apply gain_grows. intros u _. rewrite next_round, Parity by lia.
    unfold adjacent, cell. destruct (row v), (row u); cbn [eqb]; lia.
Qed.

Lemma next_round_is_the_unstable r v : 0 <= r -> 1 <= v <= n ->
  toppled (r + 1) v && negb (toppled r v) = (degree v <=? after_toppling c (toppled r) v).
Proof.
  intros Natural Vertex. rewrite next_round by easy. unfold after_toppling.
  fold (gain (toppled r) v).
  destruct (toppled r v) eqn:Done; cbn [choose].
  - pose proof (proj1 (every_vertex _) Stable v Vertex) as Room. cbv beta in Room.
    pose proof (gain_at_most_degree (toppled r) v). lia.
  - destruct (Z.leb_spec (degree v - c v) (gain (toppled r) v)) as [Unstable|]; [|lia].
    rewrite (only_one_side_is_unstable r v), eqb_reflx by easy. lia.
Qed.
End OnAShape.

Theorem canonical_toppling_topples : canonical_toppling_topples_statement.
Proof.
  intros F c r Ferrers Stable Natural. repeat split.
  - now apply (all_rounds c r Natural), same_iff.
  - intros v. now apply next_round_is_the_unstable.
  - now apply (one_round c r Natural), same_iff.
Qed.
