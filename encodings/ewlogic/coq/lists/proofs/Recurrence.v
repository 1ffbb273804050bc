(* Toppling and recurrence on lists are those of the generated statements. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Lists Shapes Labels.
From EW Require Claims.
Import Claims.Proofs.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma stable_agrees {c f} : numbers s c f -> stable s c <-> length c = n /\ G.is_stable f = true.
Proof.
  intros C. apply (is_below_agrees (g := G.degree) C). intros v Range.
  rewrite get_vector by easy. apply degree_agrees; [easy|lia].
Qed.

Lemma topples_at_agrees {c f} g x : numbers s c f -> x <= n ->
  G.topples_at f g (z x) = true <-> 1 <= x /\ degree s x <= get c x /\ numbers s (topple s c x) g.
Proof.
  intros C X. unfold G.topples_at. rewrite !andb_true_iff, every_vertex_iff, degree_agrees by easy.
  assert (After : degree s x <= get c x -> forall v, 1 <= v <= n ->
    (f (z v) - G.choose (z v =? z x) (z (degree s x)) 0 + G.choose (G.adjacent (z x) (z v)) 1 0)%Z
    = z (get (topple s c x) v)).
  { intros Unstable v Range. unfold topple. rewrite get_vector, C, adjacent_agrees by (easy || lia).
    destruct (Nat.eqb_spec v x) as [->|Other].
    - replace (adjacent s x x) with false by (unfold adjacent, cell; lia).
      rewrite Z.eqb_refl. cbn [G.choose]. lia.
    - replace (z v =? z x)%Z with false by lia. destruct (adjacent s x v); cbn [G.choose]; lia. }
  setoid_rewrite Z.eqb_eq. split.
  - intros [[Vertex Unstable] Result]. rewrite C in Unstable by lia. repeat split; [lia..|].
    intros v Range. rewrite Result, After; lia.
  - intros (Vertex & Unstable & Result). rewrite C by lia. repeat split; [lia..|].
    intros v Range. now rewrite Result, After.
Qed.

Lemma topples_to_leads {c d} : topples_to s c d ->
  forall f, numbers s c f -> exists g, numbers s d g /\ G.leads G.topples f g.
Proof.
  induction 1 as [c|c x d Vertex Unstable _ IH]; intros f C; [eauto using G.no_step|].
  destruct (IH _ (own_numbers s _)) as (g & D & Rest). exists g. split; [easy|].
  refine (G.one_more_step _ _ _ _ _ Rest). apply some_iff. exists x. split; [lia|].
  apply (topples_at_agrees _ _ C); [lia|]. repeat split; [easy..|apply own_numbers].
Qed.

Lemma leads_topples_to {f g} : G.leads G.topples f g ->
  forall c, numbers s c f -> length c = n ->
  exists d, topples_to s c d /\ numbers s d g /\ length d = n.
Proof.
  induction 1 as [f|f g h Step _ IH]; intros c C Length; [eauto using no_toppling|].
  apply some_iff in Step as (x & X & Step).
  apply (topples_at_agrees _ _ C X) in Step as (Vertex & Unstable & Next).
  destruct (IH _ Next (length_vector _)) as (d & Rest & D). exists d. split; [|easy].
  now apply (one_more_toppling s c x).
Qed.

(* The stable configuration shows that no degree is 0, so that the subtraction is exact. *)
Lemma start_agrees {f grains g} : G.is_stable f = true -> numbers s grains g ->
  numbers s (vector s (fun v => degree s v - 1 + get grains v)) (G.plus G.maximal_stable g).
Proof.
  intros Stable Grains v Range. pose proof (proj1 (is_below_iff f G.degree) Stable v Range) as Room.
  unfold G.plus, G.maximal_stable. rewrite get_vector, Grains, degree_agrees in * by (easy || lia).
  lia.
Qed.

Lemma recurrent_length {c} : recurrent s c -> length c = n.
Proof. now intros [[Length _]%(stable_agrees (own_numbers s c)) _]. Qed.

Lemma recurrent_as_function {c f} : numbers s c f -> recurrent s c -> G.recurrent f.
Proof.
  intros C [Stable [grains Topplings]].
  destruct (proj1 (stable_agrees C) Stable) as [Length Stable'].
  destruct (topples_to_leads Topplings _ (start_agrees Stable' (own_numbers s grains)))
    as (g & End & Leads).
  exists (as_numbers grains), g. repeat split; [|easy|now apply (stable_agrees End)|].
  - apply every_vertex_iff. unfold as_numbers. lia.
  - now apply (same_numbers_agrees End C).
Qed.

Lemma recurrent_as_list {f} : G.recurrent f -> exists c, recurrent s c /\ numbers s c f.
Proof.
  intros (g & result & Natural & Leads & Stable & Same).
  destruct (list_of_numbers (s := s) g) as (grains & _ & Grains).
  { intros v Range. apply Z.leb_le. exact (proj1 (every_vertex_iff _) Natural v Range). }
  destruct (leads_topples_to Leads _ (start_agrees Stable Grains) (length_vector _))
    as (c & Topplings & C & Length).
  exists c. split; [|now apply (numbers_ext Same)]. split; [now apply (stable_agrees C)|eauto].
Qed.

(** * The same with a burning order, by Proposition 2.5 *)

Lemma burning_order {c f} :
  numbers s c f -> recurrent s c -> exists order, G.is_recurrent f order = true.
Proof.
  intros C (g & result & Natural & Leads & Stable & Same)%(recurrent_as_function C).
  destruct (prop_2_5_only_if' _ _ _ _ (ferrers Valid) Natural Leads Stable Same) as [order Burns].
  exists order. now apply andb_true_iff.
Qed.

Lemma burnt_list {f order} :
  G.is_recurrent f order = true -> exists c, recurrent s c /\ numbers s c f.
Proof.
  intros [Stable Burns]%andb_prop. apply recurrent_as_list.
  exact (prop_2_5_if' _ _ _ (ferrers Valid) Stable Burns).
Qed.

Lemma burnt_is_recurrent {c f order} :
  numbers s c f -> length c = n -> G.is_recurrent f order = true -> recurrent s c.
Proof.
  intros C Length (d & Recurrent & D)%burnt_list. replace c with d; [easy|].
  apply (same_numbers_agrees D C (recurrent_length Recurrent) Length). now apply same_numbers_iff.
Qed.
End OnAShape.
